"""Seeded random weeks: tiny ones that can be searched whole, and rich ones under every rule."""

import datetime as dt
import itertools
import random

from tests.solvers.tiny_days import tiny_day, tiny_driver_day, tiny_order_day

MONDAY = dt.date(2027, 1, 11)


def on(day):
    return str(MONDAY + dt.timedelta(day))


def tiny_week(seed):
    """In whole tonnes, so that a best week's transfers are too."""
    rng = random.Random(seed)
    days, hubs = rng.randint(2, 3), [{"id": name} for name in "AB"]
    for hub in hubs:
        hub |= {"stock": rng.randint(0, 4), "holding_cost": rng.choice([0, 1.3, 9])}
        if rng.random() < 0.3:
            hub |= {"storage": rng.randint(0, 3), "overflow_cost": 7}
    if rng.random() < 0.15:
        del hubs[0]["stock"]
    trucks = [{"id": f"T{n}", "capacity": rng.randint(3, 6)} for n in range(rng.randint(1, 2))]
    for truck, (chance, field, value) in itertools.product(
        trucks,
        [
            (0.7, "start_hub", None),
            (0.4, "fixed_cost", 20),
            (0.2, "max_trips", 2),
            (0.1, "end_hub", None),
            (0.15, "cost_per_hour", 12),
        ],
    ):
        if rng.random() < chance:
            truck[field] = value or rng.choice("AB")
    orders = [
        {"id": f"o{n}", "site": rng.choice("xy"), "delivery": rng.randint(1, 3)}
        | {"pickup": rng.choice([0, 0, 2]), "priority": rng.choice([0, 0, 0, 1])}
        for n in range(rng.randint(2, 4))
    ]
    marks = [0, rng.randint(30, 120), *(rng.randint(-20, 140) for _ in "xy")]
    week = {
        "settings": {
            "network": rng.choice(["open", "open", "balanced", "closed"]),
            "cost_per_km": 0.5,
            "driving_hours": rng.choice([8, 2.5]),
            "carbon_price": rng.choice([0, 100]),
        },
        "hubs": hubs,
        "retailers": [{"id": "x"}, {"id": "y"}],
        "trucks": trucks,
        "orders": orders,
        "distances_km": [[abs(a - b) + (a != b) * rng.randint(0, 9) for b in marks] for a in marks],
    }
    if week["settings"]["network"] == "closed":
        for truck in trucks:
            truck.pop("end_hub", None)
    return with_days(week, rng, days, most_tonnes=3)


def rich_week(seed):
    rng = random.Random(seed)
    day = (tiny_day, tiny_order_day, tiny_driver_day)[seed % 3](seed, most_visits=4)
    goods = ("delivery", "pickup", "delivery_units", "pickup_units")
    # The checker wants every order on some day, but a plan lists none that is empty.
    day["orders"] = [order for order in day.get("orders", ()) if any(map(order.get, goods))]
    return with_days(day, rng, rng.randint(1, 3), most_tonnes=15)


def with_days(week, rng, days, most_tonnes):
    for order in week.get("orders", ()):
        first = rng.randrange(days)
        order |= {"date": on(first), "last_date": on(first + rng.choice([0, 1, 2]))}
        order["late_cost"] = rng.choice([0, 2, 30])
    stocked = [hub for hub in week["hubs"] if "stock" in hub or "stocks" in hub]
    receipts = [
        {"hub": hub["id"], "date": on(rng.randrange(days)), "tonnes": rng.randint(1, most_tonnes)}
        | ({"product": rng.choice(week["products"])["id"]} if "stocks" in hub else {})
        for hub in stocked
        if rng.random() < 0.6
    ]
    lanes = []
    for origin, end in itertools.product(week["hubs"], stocked):
        is_alike = origin not in stocked or ("stocks" in origin) == ("stocks" in end)
        if origin is not end and is_alike and rng.random() < 0.7:
            lane = {"id": f"{origin['id']}-{end['id']}", "from": origin["id"], "to": end["id"]}
            for field, value in {
                "days": 2,
                "weekdays": ["mon"],
                "capacity": rng.randint(1, most_tonnes),
                "departures": 1,
                "cost_per_departure": rng.choice([3, 25]),
                "cost_per_tonne": 2,
                "co2_kg_per_departure": 40,
                "co2_kg_per_tonne": 9,
            }.items():
                if rng.random() < (0.15 if field in ("days", "weekdays") else 0.5):
                    lane[field] = value
            lanes.append(lane)
    return week | {"period": [on(0), on(days - 1)], "receipts": receipts, "lanes": lanes}


def wide_week(hubs, products, days, orders):
    """Only H0 has goods, and no truck can drive from one hub's shops to another's."""
    rng, names = random.Random(1), [f"p{n}" for n in range(products)]
    ring = [(45 + 3 * (n // 5), 5 + 4 * (n % 5)) for n in range(hubs)]
    shops = [
        {"id": f"s{n}", "lat": lat + rng.uniform(-0.2, 0.2), "lon": lon + rng.uniform(-0.2, 0.2)}
        for n in range(10 * hubs)
        for lat, lon in [ring[n % hubs]]
    ]
    return {
        "period": [on(0), on(days - 1)],
        "settings": {"network": "closed", "driving_hours": 5},
        "products": [{"id": name} for name in names],
        "hubs": [
            {"id": f"H{n}", "lat": lat, "lon": lon, "holding_cost": 1}
            | {"stocks": dict.fromkeys(names, 0 if n else 500)}
            for n, (lat, lon) in enumerate(ring)
        ],
        "retailers": shops,
        "trucks": [
            {"id": f"T{n}", "capacity": 12, "count": 3, "start_hub": f"H{n}"} for n in range(hubs)
        ],
        "lanes": [
            {"id": f"{n}{mode}", "from": "H0", "to": f"H{n}", "mode": mode, "capacity": size}
            | {"cost_per_departure": cost}
            for n in range(1, hubs)
            for mode, size, cost in (("road", 22, 300), ("rail", 60, 600))
        ],
        "orders": [
            {"id": str(n), "site": rng.choice(shops)["id"], "date": on(rng.randrange(1, days))}
            | {"product": rng.choice(names), "delivery": rng.randint(200, 1500) / 1000}
            for n in range(orders)
        ],
    }  # fmt: skip
