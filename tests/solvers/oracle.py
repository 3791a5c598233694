"""The best plan of a tiny day, by trying every plan. It shares no code with the product."""

import functools
import itertools
import json
import math
from typing import NamedTuple

from tests.check_plan import Day, minutes

SLACK = 1e-7


class Best(NamedTuple):
    served_kg: int
    cost: float


class _Route(NamedTuple):
    truck: str
    start: str
    end: str
    delivery_kg: int
    cost: float


class _Shares(NamedTuple):
    """What some routes leave of the things that all routes share."""

    idle: tuple[int, ...]  # by truck
    stock_kg: tuple[float, ...]  # by hub
    surplus: tuple[int, ...]  # the trucks that each hub of a balanced network gains


def best_plan(document, locked=(), cost_weight=1.0, co2_weight=0.0):
    """Rule 8's kg and cost for a problem document; None if no plan keeps the locked routes.

    A locked route is (truck, start hub, visits, end hub), all as indexes.
    """
    return _best_plan(json.dumps(document), tuple(locked), cost_weight, co2_weight)


@functools.cache  # several tests try the same days
def _best_plan(document_json, locked, cost_weight, co2_weight):
    day = Day(json.loads(document_json))
    day.km, day.drive_minutes = functools.cache(day.km), functools.cache(day.drive_minutes)
    visits = _visits(day)
    trucks, hubs = list(day.trucks), list(day.hubs)

    def route(truck, start, order, end):
        stops = [visits[visit] for visit in order]
        return _drive(day, truck, start, stops, end, cost_weight, co2_weight)

    kept = [route(trucks[t], hubs[start], order, hubs[end]) for t, start, order, end in locked]
    free = [v for v in range(len(visits)) if not any(v in order for _, _, order, _ in locked)]
    ways = {}
    for size in range(1, len(free) + 1):
        for group in itertools.combinations(free, size):
            ways[group] = []
            for truck, start, end in itertools.product(trucks, hubs, hubs):
                if sum(visits[v][1] for v in group) > _kg(day.trucks[truck]["capacity"]):
                    continue
                driven = (route(truck, start, o, end) for o in itertools.permutations(group))
                if found := [way for way in driven if way]:
                    ways[group].append(min(found, key=lambda way: way.cost))
            if day.settings["network"] == "open":  # no rule looks at where a route ended
                worst_first = sorted(ways[group], key=lambda way: -way.cost)
                ways[group] = list({(way.truck, way.start): way for way in worst_first}.values())

    after = functools.cache(functools.partial(_after, day))

    @functools.cache
    def finish(left, shares):
        """The least (kg missed, further cost) of all the ways to serve these visits."""
        return min(ways_on(left, shares), default=(math.inf, 0))

    def ways_on(left, shares):
        if min([*shares.idle, *shares.stock_kg]) < 0:
            return
        if not left:
            if not any(shares.surplus):
                yield 0, cost_weight * _holding(day, shares)
            return
        first, rest = left[0], left[1:]
        missed_kg, cost = finish(rest, shares)
        yield missed_kg + visits[first][1] + visits[first][2], cost
        for size in range(len(rest) + 1):
            for others in itertools.combinations(rest, size):
                later = tuple(visit for visit in rest if visit not in others)
                for way in ways[(first, *others)]:
                    missed_kg, cost = finish(later, after(shares, way[:4]))
                    yield missed_kg, cost + way.cost

    shares = functools.reduce(after, (way[:4] for way in kept), _first_shares(day))
    missed_kg, cost = finish(tuple(free), shares)
    if math.isinf(missed_kg):
        return None
    return Best(sum(d + p for _, d, p in visits) - missed_kg, cost + sum(r.cost for r in kept))


def _kg(tonnes):
    return round(1000 * tonnes)


def _visits(day):
    """(retailer, delivery kg, pickup kg) for each call. The first parts take the odd kg."""
    largest = max((_kg(t["capacity"]) for t in day.trucks.values() if t.get("count", 1)), default=0)
    visits = []
    for name, shop in day.retailers.items():
        amounts = _kg(shop.get("delivery", 0)), _kg(shop.get("pickup", 0))
        parts = int(max(amounts) > 0)
        if day.settings["split_oversize"] and largest:
            parts = math.ceil(max(amounts) / largest)
        for part in range(parts):
            visits.append((name, *(kg // parts + (part < kg % parts) for kg in amounts)))
    return visits


def _drive(day, truck_id, start, stops, end, cost_weight, co2_weight):
    """The route, or None if it breaks a rule on its own."""
    truck, settings = day.trucks[truck_id], day.settings
    if truck.get("start_hub") not in (None, start):
        return None
    if settings["network"] == "closed" and start != end:
        return None
    delivery_kg = sum(delivery for _, delivery, _ in stops)
    loads = itertools.accumulate((p - d for _, d, p in stops), initial=delivery_kg)
    if max(loads) > _kg(truck["capacity"]):
        return None

    legs = list(itertools.pairwise([start, *(name for name, _, _ in stops), end]))
    km = sum(day.km(*leg) for leg in legs)
    times = [day.drive_minutes(*leg) for leg in legs]
    if math.isinf(km + sum(times)) or km > (truck.get("range_km") or math.inf) + SLACK:
        return None
    if sum(times) > 60 * (settings["driving_hours"] or math.inf) + SLACK:
        return None
    clock, day_ends = map(minutes, settings["day"] or ("0:00", "0:inf"))
    for (name, _, _), leg in zip(stops, times, strict=False):
        shop = day.retailers[name]
        opens, closes = map(minutes, shop.get("window") or ("0:00", "0:inf"))
        clock = max(clock + leg, opens)
        if clock > closes + SLACK:
            return None
        clock += shop.get("service_minutes", 0)
    if clock + times[-1] > day_ends + SLACK:
        return None

    co2_kg = km * day.co2_kg_per_km(truck)
    money = km * day.rate(truck, "cost_per_km") + truck.get("fixed_cost", 0)
    money += settings["carbon_price"] * co2_kg / 1000
    return _Route(truck_id, start, end, delivery_kg, cost_weight * money + co2_weight * co2_kg)


def _first_shares(day):
    stocks = (hub.get("stock") for hub in day.hubs.values())
    return _Shares(
        idle=tuple(truck.get("count", 1) for truck in day.trucks.values()),
        stock_kg=tuple(math.inf if stock is None else _kg(stock) for stock in stocks),
        surplus=(0,) * len(day.hubs),
    )


def _after(day, shares, route):
    truck, start, end, delivery_kg = route
    idle, stock_kg, surplus = map(list, shares)
    idle[list(day.trucks).index(truck)] -= 1
    stock_kg[day.row[start]] -= delivery_kg
    if day.settings["network"] == "balanced":
        surplus[day.row[start]] -= 1
        surplus[day.row[end]] += 1
    return _Shares(tuple(idle), tuple(stock_kg), tuple(surplus))


def _holding(day, shares):
    left = zip(day.hubs.values(), shares.stock_kg, strict=True)
    return sum(hub.get("holding_cost", 0) * kg / 1000 for hub, kg in left if kg < math.inf)
