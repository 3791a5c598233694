"""An ERP's file of order lines, uploaded to a grocer's network."""

import json
from contextlib import closing

from benchmarks.service.load import RETAILERS, Client, network_document, post_file_s
from benchmarks.service.stack import Service

N = "/api/v1/networks/grocer"
LINES = 100_000
DAYS = ("2027-01-11", "2027-01-12")
PRODUCTS = ("ambient", "chilled", "frozen")
FIRMS = ("north-fresh", "doi-dairy", "lanna-foods")
HEADINGS = "Order No,Delivery Date,Store,Firm,Product,Weight (kg),Cages,Volume (m3),Priority"


def put_network(service: Service) -> None:
    document = network_document() | {
        "settings": {"split_oversize": True},
        "products": [{"id": product} for product in PRODUCTS],
        "trucks": [{"id": "T", "capacity": 8, "limits": {"cages": 30, "m3": 40}, "count": 1000}],
    }
    with closing(Client(service)) as client:
        client.call("PUT", N, json.dumps(document).encode())


def upload_s(service: Service, extra_kg: int) -> float:
    """Each line is an order of its own, which is the most to store. All are read back."""
    weights_kg = [50 + n % 900 + extra_kg for n in range(LINES)]
    lines = [
        f"SO-{n:06},{DAYS[n * len(DAYS) // LINES]},R{n % RETAILERS},{FIRMS[n % 3]},"
        f"{PRODUCTS[n // 3 % 3]},{kg},{1 + n % 5},{n % 40 / 10 + 0.5:.1f},{n % 4}"
        for n, kg in enumerate(weights_kg)
    ]
    with closing(Client(service)) as client:
        took_s = post_file_s(client, f"{N}/orders", HEADINGS, lines)
        found_kg = [kg for day in DAYS for kg in _read_kg(client, day)]
    if sorted(found_kg) != sorted(weights_kg):
        raise SystemExit("The orders that were read back are not those that were uploaded.")
    return took_s


def _read_kg(client: Client, day: str) -> list[int]:
    found, url = [], f"{N}/orders?date={day}&limit=10000"
    while url:
        page = client.call("GET", url)
        found += [round(1000 * item["delivery"]) for item in page["items"]]
        url = page["next"] and page["next"][page["next"].index(N) :]
    return found
