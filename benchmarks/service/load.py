"""The measurements. The client is http.client, which takes little of the cores that it shares."""

import datetime as dt
import http.client
import json
import time
import uuid
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from itertools import count
from typing import Any

from benchmarks.service.stack import PATIENCE_S, Service

N = "/api/v1/networks/load"
RETAILERS = 10_000
CLIENTS = 50
MOST_POSTS_EACH = 2000

Posted = dict[tuple[str, str], float]  # tonnes to deliver, by date and site


def new_days() -> Iterator[str]:
    return (str(dt.date(2027, 1, 1) + dt.timedelta(days=number)) for number in count())


class Client:
    def __init__(self, service: Service) -> None:
        self._connection = http.client.HTTPConnection("127.0.0.1", service.port, PATIENCE_S)
        self._headers = {"Authorization": f"Bearer {service.key}"}

    def call(self, method: str, url: str, body: bytes | None = None, **headers: str) -> Any:
        try:
            self._connection.request(method, url, body, self._headers | headers)
            reply = self._connection.getresponse()
            text = reply.read()
        except (OSError, http.client.HTTPException) as error:
            self.close()
            raise OSError(f"{method} {url}: {error!r}") from error
        if reply.status != 200:
            raise OSError(f"{method} {url}: {reply.status} {text[:300]!r}")
        return json.loads(text)

    def close(self) -> None:
        self._connection.close()


def network_document() -> dict[str, Any]:
    return {
        "hubs": [{"id": f"H{n}", "lat": 14 + n / 10, "lon": 100} for n in range(20)],
        "retailers": [
            {"id": f"R{n}", "lat": 14 + n % 100 / 50, "lon": 99 + n // 100 / 50, "delivery": 1}
            for n in range(RETAILERS)
        ],
        "trucks": [{"id": "T", "capacity": 40, "count": 1000}],
    }


def put_network(service: Service) -> None:
    with closing(Client(service)) as client:
        client.call("PUT", N, json.dumps(network_document()).encode())


def upload_s(service: Service, days: Sequence[str]) -> float:
    """One CSV file, with a delivery and a pickup for every retailer on each day."""
    rows = [f"R{n},{day},{n % 97 / 4},{n % 13 / 4}" for day in days for n in range(RETAILERS)]
    with closing(Client(service)) as client:
        return post_file_s(client, f"{N}/forecasts", "site,date,delivery,pickup", rows)


def post_file_s(client: Client, url: str, headings: str, rows: Sequence[str]) -> float:
    head = '--edge\r\nContent-Disposition: form-data; name="file"; filename="f.csv"\r\n'
    body = "\r\n".join([head, headings, *rows, "--edge--\r\n"]).encode()
    headers = {"Content-Type": "multipart/form-data; boundary=edge"}
    began_s = time.perf_counter()
    stored = client.call("POST", url, body, **headers)["stored"]
    took_s = time.perf_counter() - began_s
    if stored != len(rows):
        raise SystemExit(f"{len(rows):,} rows were uploaded, but {stored:,} stored.")
    return took_s


def read_day(service: Service, day: str) -> Posted:
    found: Posted = {}
    url = f"{N}/forecasts?date={day}"
    with closing(Client(service)) as client:
        for _ in range(RETAILERS):
            page = client.call("GET", url)
            found |= {(day, item["site"]): item["delivery"] for item in page["items"]}
            if page["next"] is None:
                break
            url = page["next"][page["next"].index(N) :]
    return found


def read_s(service: Service, day: str) -> float:
    began_s = time.perf_counter()
    if len(read_day(service, day)) != RETAILERS:
        raise SystemExit(f"Rows of {day} are missing.")
    return time.perf_counter() - began_s


@dataclass(frozen=True)
class Posting:
    per_s: float
    p95_s: float
    errors: int
    lost: int  # acknowledged, but not read back
    server_cpu_ms: float | None  # for each post


def post_singly(service: Service, days: Iterator[str], seconds: float, *, keyed: bool) -> Posting:
    """Each client posts again as soon as it is answered, each time for a new site and day."""
    dates = [next(days) for _ in range(CLIENTS * MOST_POSTS_EACH // RETAILERS)]
    acknowledged: Posted = {}
    waits_s: list[float] = []

    def keep_posting(first: int) -> None:
        with closing(Client(service)) as client:
            for number in range(first, CLIENTS * MOST_POSTS_EACH, CLIENTS):
                if (sent_s := time.perf_counter()) > began_s + seconds:
                    return
                day, site = dates[number // RETAILERS], f"R{number % RETAILERS}"
                row = {"site": site, "date": day, "delivery": number / 8, "pickup": 1}
                headers = {"Idempotency-Key": str(uuid.uuid4())} if keyed else {}
                try:
                    client.call("POST", f"{N}/forecasts", json.dumps([row]).encode(), **headers)
                    acknowledged[day, site] = number / 8
                except OSError as error:
                    print(error)
                waits_s.append(time.perf_counter() - sent_s)

    cpu_before_s, began_s = service.cpu_s(), time.perf_counter()
    with ThreadPoolExecutor(CLIENTS) as pool:
        list(pool.map(keep_posting, range(CLIENTS)))
    took_s, cpu_s = time.perf_counter() - began_s, service.cpu_s()
    stored = {place: t for day in dates for place, t in read_day(service, day).items()}
    return Posting(
        per_s=len(acknowledged) / took_s,
        p95_s=sorted(waits_s)[int(0.95 * len(waits_s))],
        errors=len(waits_s) - len(acknowledged),
        lost=sum(stored.get(place) != tonnes for place, tonnes in acknowledged.items()),
        server_cpu_ms=cpu_s and cpu_before_s and 1000 * (cpu_s - cpu_before_s) / len(waits_s),
    )
