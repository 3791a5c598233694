"""Seeded random days, small enough to try every plan, that between them use every rule."""

import math
import random

# The later ones are for rules that seldom bind. test_orders.py holds that each does on some.
ORDER_SEEDS = (*range(28), 33, 39, 47, 48, 53, 54, 55, 63, 72, 104, 110, 118, 188, 193)
DRIVER_SEEDS = (*range(16), 17, 18, *range(20, 27), 34, 35, 40, 47)  # likewise in test_drivers.py
PRODUCTS = ["ice", "rice"]
SKILLS = ["reefer", "small"]


def tiny_day(seed, most_visits=6):
    """A problem document. Each feature is drawn on its own, so seeds mix them."""
    rng = random.Random(seed)

    def sometimes(chance):
        return rng.random() < chance

    # Whole tonnes make exact fits and ties common; kilograms make near misses.
    digits = rng.choice([0, 0, 3])

    def tonnes(low, high):
        return round(rng.uniform(low, high), digits)

    settings = {
        "network": rng.choice(["open", "balanced", "closed"]),
        "cost_per_km": rng.choice([0.053, 0.5, 1]),
        "driving_hours": rng.choice([None, 8, 3, 2]),
        "carbon_price": rng.choice([0, 0, 200]),
        "split_oversize": sometimes(0.2),
    }
    if sometimes(0.3):
        settings["day"] = ["06:00", _clock(rng.randrange(9 * 60, 15 * 60))]

    hubs = [{"id": f"H{number}"} for number in range(rng.randint(1, 3))]
    stocked = sometimes(0.7)
    for hub in hubs:
        hub["holding_cost"] = rng.choice([0, 1.3, 5.2])
        if stocked and sometimes(0.85):
            hub["stock"] = tonnes(0, 25)

    trucks = []
    for number in range(rng.randint(1, 3)):
        truck = {"id": f"T{number}", "capacity": tonnes(6, 22), "count": rng.choice([1, 1, 2, 3])}
        for chance, field, value in (
            (0.1 * bool(number), "count", 0),
            (0.3, "start_hub", rng.choice(hubs)["id"]),
            (0.4, "fixed_cost", rng.choice([5, 40])),
            (0.3, "range_km", rng.randrange(60, 200)),
            (0.3, "cost_per_km", rng.choice([0, 0.2, 0.8])),
            (0.2, "co2_g_per_km", rng.choice([0, 150])),
            (0.2, "fuel_l_per_km", 0.2),
        ):
            if sometimes(chance):
                truck[field] = value
        trucks.append(truck)

    largest = max(truck["capacity"] for truck in trucks if truck["count"])
    timed, retailers, room = sometimes(0.4), [], rng.randint(min(3, most_visits), most_visits)
    while room:
        shop = {
            "id": f"R{len(retailers)}",
            "delivery": tonnes(0, 9) if sometimes(0.85) else 0,
            "pickup": tonnes(0, 9) if sometimes(0.6) else 0,
        }
        if sometimes(0.07):
            shop["delivery"] = tonnes(15, 30)
        if timed and sometimes(0.7):
            opens = rng.randrange(5 * 60, 11 * 60)
            shop["window"] = [_clock(opens), _clock(opens + rng.choice([10, 45, 180]))]
        if sometimes(0.4):
            shop["service_minutes"] = rng.choice([10, 45])
        size = max(shop["delivery"], shop["pickup"])
        visits = math.ceil(size / largest) if settings["split_oversize"] else int(size > 0)
        if visits <= room:
            room -= visits
            retailers.append(shop)

    day = {"settings": settings, "hubs": hubs, "retailers": retailers, "trucks": trucks}
    sites = hubs + retailers
    if sometimes(0.5):
        day["distances_km"] = _matrix(rng, len(sites), missing=rng.choice([0, 0.1, 0.35]))
    else:
        for index, site in enumerate(sites):
            twin = rng.choice(sites[:index]) if index and sometimes(0.15) else None
            site["lat"] = twin["lat"] if twin else round(rng.uniform(15, 15.5), 4)
            site["lon"] = twin["lon"] if twin else round(rng.uniform(100, 100.5), 4)
    if sometimes(0.3):
        day["durations_min"] = _matrix(rng, len(sites), missing=0)
        # The checker reads a missing road from the durations, when there are any.
        for row, kms in zip(day["durations_min"], day.get("distances_km", []), strict=False):
            row[:] = [None if km is None else value for value, km in zip(row, kms, strict=True)]
    return day


def tiny_order_day(seed, most_visits=5):
    """A `tiny_day` of a few sites, with orders and each of the rules on them drawn on its own."""
    day, rng = tiny_day(seed, most_visits=3), random.Random(f"orders {seed}")
    if rng.random() < 0.6:  # or few routes would be long enough for their sequence to matter
        day["settings"].update(driving_hours=None, day=None)
        for truck in day["trucks"]:
            truck.update(range_km=None, capacity=truck["capacity"] + 6)
    _add_orders(rng, day, most_visits)
    for chance, add in (
        (0.55, _add_times),
        (0.5, _add_units),
        (0.5, _add_products),
        (0.4, _add_skills),
        (0.5, _add_priorities),
        (0.5, _add_fuel),
    ):
        if rng.random() < chance:
            add(rng, day)
    return day


def tiny_driver_day(seed, most_visits=5):
    """A day with or without orders, and with each rule of a driver's day drawn on its own."""
    rng = random.Random(f"drivers {seed}")
    day = (tiny_order_day if rng.random() < 0.6 else tiny_day)(seed, most_visits)
    settings = day["settings"]
    settings["network"] = ("open", "balanced", "closed")[seed % 3]
    if rng.random() < 0.7:  # or the new limits would seldom be the ones that bind
        settings.update(driving_hours=rng.choice([None, 6]), day=None)
        for truck in day["trucks"]:
            truck["range_km"] = rng.choice([None, None, 300])
        for hub in day["hubs"]:
            if "stocks" in hub:
                hub["stocks"] = {product: hub["stocks"].get(product, 0) + 4 for product in PRODUCTS}
    rules = [
        add
        for chance, add in (
            (0.75, _add_trips),
            (0.3, _add_homes),
            (0.6, _add_wages),
            (0.55, _add_breaks),
            (0.4, _add_shifts),
            (0.3, _add_duty_limits),
            (0.5, _add_hub_times),
            (0.4, _add_second_windows),
            (0.4, _add_ready_times),
        )
        if rng.random() < chance
    ]
    for add in rules or [_add_trips]:
        add(rng, day)
    return day


def _add_trips(rng, day):
    """A reload pays only where trucks are small, and few or dear."""
    largest = max([1, *(max(order["delivery"], order["pickup"]) for order in _orders(day))])
    for number, truck in enumerate(day["trucks"]):
        truck["max_trips"] = rng.choice([2, 2, 3] if number == 0 else [1, 2, 3])
        if rng.random() < 0.6:
            truck["fixed_cost"] = rng.choice([40, 200])
        if not day["settings"]["split_oversize"]:
            truck["count"] = min(truck["count"], rng.choice([1, 1, 2]))
            if "capacity" in truck and rng.random() < 0.7:
                truck["capacity"] = min(truck["capacity"], math.ceil(largest) + rng.choice([1, 2]))


def _add_homes(rng, day):
    for truck in day["trucks"]:
        if rng.random() < 0.7:
            anywhere = day["settings"]["network"] != "closed" or "start_hub" not in truck
            truck["end_hub"] = rng.choice(day["hubs"])["id"] if anywhere else truck["start_hub"]


def _add_wages(rng, day):
    for truck in day["trucks"]:
        truck["cost_per_hour"] = rng.choice([0, 12, 30, 60])
        if rng.random() < 0.45:
            truck["overtime_after_hours"] = rng.choice([1, 2, 3.5])
            truck["overtime_cost_per_hour"] = rng.choice([5, 90, 200])


def _add_breaks(rng, day):
    def rule():
        driving, work = rng.choice([(1, None), (0.75, 2), (None, 1.5), (1.5, 1.75), (2, 3)])
        limits = {"after_driving_hours": driving, "after_work_hours": work}
        return {"minutes": rng.choice([15, 45]), **{k: v for k, v in limits.items() if v}}

    day["settings"]["breaks"] = rule()
    for truck in day["trucks"][1:]:
        if rng.random() < 0.4:
            truck["breaks"] = rng.choice([{}, rule()])


def _add_shifts(rng, day):
    for truck in day["trucks"]:
        if rng.random() < 0.8:
            begins = rng.choice([5 * 60, 6 * 60 + 30, 8 * 60])
            truck["shift"] = [_clock(begins), _clock(begins + rng.choice([180, 300, 480]))]
            truck["fixed_start"] = rng.random() < 0.45


def _add_duty_limits(rng, day):
    for truck in day["trucks"]:
        if rng.random() < 0.8:
            truck["duty_hours"] = rng.choice([2, 3, 4.5])


def _add_hub_times(rng, day):
    for hub in day["hubs"]:
        hub["service_minutes"] = rng.choice([0, 10, 40])
        if rng.random() < 0.6:
            opens = rng.choice([5 * 60, 7 * 60, 8 * 60 + 30])
            hub["window"] = [_clock(opens), _clock(opens + rng.choice([120, 270, 480]))]


def _add_second_windows(rng, day):
    for shop in day["retailers"]:
        if rng.random() < 0.75:
            shop.pop("window", None)
            opens, shop["windows"] = rng.randrange(6 * 60, 9 * 60), []
            for _ in range(rng.choice([2, 2, 3])):
                closes = opens + rng.choice([10, 30, 60])
                shop["windows"].append([_clock(opens), _clock(closes)])
                opens = closes + rng.choice([20, 60, 120])


def _add_ready_times(rng, day):
    for order in day.get("orders", []):
        if rng.random() < 0.5:
            order["ready"] = _clock(rng.randrange(6 * 60, 10 * 60))


def _add_orders(rng, day, most_visits):
    """Some retailers keep their own figures, as one of their orders."""
    shops, digits = day["retailers"], rng.choice([0, 0, 3])
    for shop in shops:
        if rng.random() < 0.6 or max(shop["delivery"], shop["pickup"]) > 9:
            shop["delivery"] = shop["pickup"] = 0
    room = most_visits - sum(bool(shop["delivery"] or shop["pickup"]) for shop in shops)
    day["orders"] = [
        {
            "id": f"o{number // 2}",
            "firm": "FG"[number % 2],
            "site": rng.choice(shops)["id"],
            "delivery": round(rng.uniform(0.5, 6), digits) if rng.random() < 0.85 else 0,
            "pickup": round(rng.uniform(0.5, 6), digits) if rng.random() < 0.45 else 0,
        }
        for number in range(room)
    ]
    # Parts would be too many to try, so an oversize order stays whole on all but these days.
    smallest = min(truck["capacity"] for truck in day["trucks"])
    day["settings"]["split_oversize"] = False
    if rng.random() < 0.1 and smallest >= 9 and room > 1:
        day["settings"]["split_oversize"] = True
        day["orders"].pop()
        day["orders"][0]["delivery"] = max(t["capacity"] for t in day["trucks"] if t["count"]) + 1


def _add_times(rng, day):
    for shop in day["retailers"]:
        shop["service_minutes"] = rng.choice([0, 20, 60])
        if rng.random() < 0.7:
            shop.pop("window", None)
    for order in day["orders"]:
        order["service_minutes"] = rng.choice([0, 5, 30, 60])
        if rng.random() < 0.75:
            opens = rng.choice([7 * 60, 8 * 60 + 30, 10 * 60]) + rng.choice([0, 10])
            order["window"] = [_clock(opens), _clock(opens + rng.choice([10, 40, 120]))]


def _add_units(rng, day):
    if day["settings"]["split_oversize"]:
        return
    for truck in day["trucks"]:
        limits = {"cages": rng.randint(6, 14), "m3": rng.choice([3.3, 6])}
        truck["limits"] = {unit: most for unit, most in limits.items() if rng.random() < 0.75}
        if truck["limits"] and rng.random() < 0.2:
            del truck["capacity"]
    weightless = rng.choice([0, 0.2, 0.7])
    for order in _orders(day):
        order["delivery_units"] = {"cages": rng.randint(1, 7), "m3": rng.choice([0, 1.1, 2.2])}
        if rng.random() < 0.5:
            order["pickup_units"] = {"cages": rng.randint(1, 8)}
        if rng.random() < weightless:
            order["delivery"] = order["pickup"] = 0


def _add_products(rng, day):
    day["products"] = [{"id": product} for product in PRODUCTS]
    for order in _orders(day):
        if rng.random() < 0.9:
            order["product"] = rng.choice(PRODUCTS)
    for hub in day["hubs"]:
        if rng.random() < 0.75:
            hub.pop("stock", None)
            hub["stocks"] = {p: rng.randint(0, 12) for p in PRODUCTS if rng.random() < 0.85}


def _add_skills(rng, day):
    for truck in day["trucks"]:
        truck["skills"] = [skill for skill in SKILLS if rng.random() < 0.6]
    for part, chance in (("retailers", 0.25), ("orders", 0.2), ("products", 0.6)):
        for asker in day.get(part, []):
            if rng.random() < chance and not day["settings"]["split_oversize"]:
                asker["needs"] = [rng.choice(SKILLS)]


def _add_priorities(rng, day):
    """They decide nothing unless something is short, so trucks often are."""
    for ranked in (*day["retailers"], *day["orders"]):
        if rng.random() < 0.6:
            ranked["priority"] = rng.choice([0, 1, 5, 9])
    if rng.random() < 0.5 and not day["settings"]["split_oversize"]:
        for number, truck in enumerate(day["trucks"]):
            truck["count"] = int(number == 0)


def _add_fuel(rng, day):
    day["settings"]["carbon_price"] = rng.choice([0, 2000, 2000])
    for truck in day["trucks"]:
        if "capacity" in truck and rng.random() < 0.8:
            truck.pop("co2_g_per_km", None)
            truck["fuel_l_per_km"], truck["fuel_l_per_km_full"] = rng.choice(
                [(0.05, 0.9), (0.2, 0.5), (0.6, 0.1), (0.9, 0)]
            )


def _orders(day):
    """With the retailers that have figures of their own."""
    return [*(s for s in day["retailers"] if s["delivery"] or s["pickup"]), *day.get("orders", [])]


def _matrix(rng, size, missing):
    """One-way legs that owe nothing to the triangle inequality; some are of zero length."""

    def leg():
        if rng.random() < missing:
            return None
        return 0 if rng.random() < 0.08 else rng.randint(1, 80)

    return [[0 if a == b else leg() for b in range(size)] for a in range(size)]


def _clock(minutes):
    return f"{minutes // 60:02d}:{minutes % 60:02d}"
