"""A grocer's day of any size, drawn from its own name, such as `grocer-5000`.

Each store has the hours, needs and orders of a store of a smaller day, and the place of a shop of
a regional one. Hubs, stock and fleet grow in that smaller day's proportions.
"""

import math
from collections import Counter, defaultdict
from random import Random

import numpy as np

from benchmarks.routing.public import Json

MODEL, PLACES = "grocer-500", "region-10000"
# In degrees. No store of the model is much further from its nearest hub than the second.
HUB_SPACING, REACH = 0.4, 0.7
STOCKED = (1.0, 1.45)  # a hub's stock of a product, over what the stores nearest to it order


def draw(name: str, model: Json, places: list[Json]) -> Json:
    random, size = Random(name), int(name.partition("-")[2])
    places = [{key: place[key] for key in ("name", "lat", "lon")} for place in places]
    random.shuffle(places)
    hub_count = math.ceil(size * len(model["hubs"]) / len(model["retailers"]))
    hubs = [
        model["hubs"][index % len(model["hubs"])] | place | {"id": f"H{index + 1}"}
        for index, place in enumerate(_spaced(places, hub_count))
    ]
    degrees = np.hypot(*(np.subtract.outer(*_axis(key, places, hubs)) for key in ("lat", "lon")))
    near = np.flatnonzero(degrees.min(axis=1) <= REACH).tolist()

    orders_at = defaultdict(list)
    for order in model["orders"]:
        orders_at[order["site"]].append(order)
    stores: list[Json] = []
    orders: list[Json] = []
    nearest: list[list[tuple[Json, Json]]] = [[] for _ in hubs]
    for number, place in enumerate(random.sample(near, size), 1):
        like = random.choice(model["retailers"])
        stores.append(like | places[place] | {"id": f"R{number}"})
        for order in orders_at[like["id"]]:
            orders.append(order | {"id": f"SO-{len(orders) + 1:05d}", "site": f"R{number}"})
            nearest[degrees[place].argmin()].append((stores[-1], order))

    trucks = []
    for hub, own in zip(hubs, nearest, strict=True):
        tonnes: defaultdict[str, float] = defaultdict(float)
        for _, order in own:
            tonnes[order["product"]] += order["delivery"]
        hub["stocks"] = {p: round(tonnes[p] * random.uniform(*STOCKED), 1) for p in hub["stocks"]}
        trucks += _fleet(model, hub["id"], own)
    return model | {
        "name": name,
        "hubs": hubs,
        "retailers": stores,
        "trucks": trucks,
        "orders": orders,
    }


def _axis(key: str, *groups: list[Json]) -> list[list[float]]:
    return [[site[key] for site in sites] for sites in groups]


def _spaced(places: list[Json], count: int) -> list[Json]:
    chosen: list[Json] = []
    for place in places:
        gaps = (math.hypot(place["lat"] - p["lat"], place["lon"] - p["lon"]) for p in chosen)
        if all(gap >= HUB_SPACING for gap in gaps):
            chosen.append(place)
            if len(chosen) == count:
                return chosen
    raise ValueError(f"The places have room for {len(chosen)} hubs, not {count}.")


def _fleet(model: Json, hub: str, own: list[tuple[Json, Json]]) -> list[Json]:
    """The model's types, with as many for each cage that they suit as the model has."""
    store_of = {store["id"]: store for store in model["retailers"]}
    in_model = _cages([(store_of[order["site"]], order) for order in model["orders"]])
    here = _cages(own)
    counts: Counter[str] = Counter()
    kinds = {}
    for truck in model["trucks"]:
        kind = truck["id"].partition("-")[0]
        kinds[kind] = truck
        counts[kind] += truck["count"]
    fleet = []
    for kind, truck in kinds.items():
        small = "small" in truck.get("skills", ())
        count = max(1, round(counts[kind] * here[small] / in_model[small]))
        fleet.append(truck | {"id": f"{kind}-{hub}", "count": count})
        fleet[-1] |= {"start_hub": hub, "end_hub": hub}
    return fleet


def _cages(orders: list[tuple[Json, Json]]) -> Counter[bool]:
    """By whether the store takes only small trucks."""
    cages: Counter[bool] = Counter()
    for store, order in orders:
        cages["small" in store.get("needs", ())] += order["delivery_units"]["cages"]
    return cages
