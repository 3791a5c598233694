"""Further days of the two Thai kinds, of any size, each drawn from its own name.

`loads-24-1` is the first day of 24 retailers with the paper's truckloads, and `shops-24-1` the
first with small orders on long routes.
"""

import math
from random import Random

from benchmarks.routing.public import Json

# The day whose towns, settings and truck each kind takes.
SOURCES = {"loads": "bulk-100", "shops": "region-1000"}
HOLDING_COSTS = (5.2, 2.6, 1.3)
# Stock over deliveries, as in the given days.
LOADS_STOCKED, SHOPS_STOCKED = (1.07, 1.35), 1.15


def draw(name: str, source: Json) -> Json:
    kind, size, _ = name.split("-")
    hubs, retailers, trucks = (_loads if kind == "loads" else _shops)(
        Random(name), int(size), source
    )
    for index, hub in enumerate(hubs):
        hub |= {"id": f"H{index + 1}", "holding_cost": HOLDING_COSTS[index % 3]}
    return {
        "name": name,
        "settings": dict(source["settings"]),
        "hubs": hubs,
        "retailers": [shop | {"id": f"R{index + 1}"} for index, shop in enumerate(retailers)],
        "trucks": [source["trucks"][0] | {"count": trucks}],
    }


def _loads(random: Random, size: int, source: Json) -> tuple[list[Json], list[Json], int]:
    hub_count = math.ceil(size / 3)
    towns = [
        {key: site[key] for key in ("name", "lat", "lon")}
        for site in source["hubs"] + source["retailers"]
    ]
    random.shuffle(towns)
    places, towns = towns[:hub_count], _near(towns[hub_count:], towns[:hub_count], 1.8)[:size]
    while True:
        stocks = [random.randint(50, 100) for _ in range(hub_count)]
        orders = random.choices(source["retailers"], k=size)
        low, high = LOADS_STOCKED
        if low <= sum(stocks) / sum(order["delivery"] for order in orders) <= high:
            break
    hubs = [town | {"stock": stock} for town, stock in zip(places, stocks, strict=True)]
    retailers = [order | town for order, town in zip(orders, towns, strict=True)]
    return hubs, retailers, math.ceil(size / 2)


def _shops(random: Random, size: int, source: Json) -> tuple[list[Json], list[Json], int]:
    hub_count = min(len(source["hubs"]), 2 + size // 40)
    hubs = [dict(hub) for hub in random.sample(source["hubs"], hub_count)]
    retailers = random.sample(_near(source["retailers"], hubs, 1.0), size)
    # A hub's stock follows the orders that are nearest to it, but only roughly.
    shares = [
        random.uniform(0.7, 1.3)
        * sum(s["delivery"] for s in retailers if hub is min(hubs, key=lambda h: _degrees(s, h)))
        for hub in hubs
    ]
    delivery_t = sum(shop["delivery"] for shop in retailers)
    for hub, share in zip(hubs, shares, strict=True):
        hub["stock"] = round(SHOPS_STOCKED * delivery_t * share / sum(shares), 1)
    full_trucks = delivery_t / source["trucks"][0]["capacity"]
    return hubs, retailers, math.ceil(1.35 * full_trucks) + hub_count


def _degrees(site: Json, hub: Json) -> float:
    return math.hypot(site["lat"] - hub["lat"], site["lon"] - hub["lon"])


def _near(sites: list[Json], hubs: list[Json], degrees: float) -> list[Json]:
    """Those within this of a hub, so that a round trip fits the driving hours."""
    return [site for site in sites if min(_degrees(site, hub) for hub in hubs) <= degrees]
