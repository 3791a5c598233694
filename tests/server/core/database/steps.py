"""What a hub's system does while the database is in trouble."""

import datetime as dt

from tests.workers.solves import N

READY = "/healthz?check=database"


def day(number):
    return str(dt.date(2030, 1, 1) + dt.timedelta(number))


def post(client, number):
    rows = [{"site": site, "date": day(number), "delivery": number + 1} for site in ("R1", "R2")]
    return client.post(f"{N}/forecasts", json=rows, headers={"Idempotency-Key": str(number)})


def posted(client, number):
    reply = client.get(f"{N}/forecasts", params={"date": day(number)}).raise_for_status()
    return [item["delivery"] for item in reply.json()["items"]]


def planner_of(server, network_document):
    client = server.client(server.create_key("planner"))
    client.put(N, json=network_document).raise_for_status()
    return client


def refusal(reply):
    assert (reply.status_code, reply.headers.get("Retry-After")) == (503, "5"), reply.text
    return reply.json()["detail"]
