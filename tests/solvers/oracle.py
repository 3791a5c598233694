"""The best plan of a tiny day, by trying every plan. It shares no code with the product.

It splits an oversize order by weight alone.
"""

import functools
import itertools
import json
import math
import operator
from typing import NamedTuple

from tests.check_plan import Day, limit, span

SLACK = 1e-7
PRIORITIES = range(9, -1, -1)
NO_PLAN = (math.inf,) * len(PRIORITIES)


class Best(NamedTuple):
    by_priority_kg: tuple[int, ...]  # served, from 9 down
    cost: float

    @property
    def served_kg(self):
        """An order with no weight counts as 1."""
        return sum(self.by_priority_kg)


class _Visit(NamedTuple):
    site: str
    product: str | None
    delivery: dict  # kg under None, and each unit under its name
    pickup: dict
    windows: list  # one, or none where the order's and the retailer's do not meet
    minutes: float
    needs: set
    worth_kg: tuple[int, ...]  # by priority


class _Route(NamedTuple):
    truck: str
    start: str
    end: str
    deliveries_kg: tuple  # (product, kg) for each stop, in no order that matters
    cost: float


class _Shares(NamedTuple):
    """What some routes leave of the things that all routes share."""

    idle: tuple[int, ...]  # by truck
    stock_kg: tuple[float, ...]  # by pool
    surplus: tuple[int, ...]  # the trucks that each hub of a balanced network gains


def best_plan(document, locked=(), cost_weight=1.0, co2_weight=0.0, *, second_calls=True):
    """Rule 8's kg and cost for a problem document; None if no plan keeps the locked routes.

    A locked route is (truck, start hub, visits, end hub), all as indexes. Without `second_calls`,
    a route never comes back to a site, which shows whether a day needs that.
    """
    weights = cost_weight, co2_weight
    return _best_plan(json.dumps(document), tuple(locked), weights, second_calls)


def cheapest_routes(document):
    """By truck, start hub and visits: the least cost in any sequence, whatever the stock."""
    day = _day(document)
    visits, costs = _visits(day), {}
    for group in _groups(range(len(visits))):
        for way in _ways(day, [visits[visit] for visit in group], (1, 0), second_calls=True):
            key = way.truck, way.start, group
            costs[key] = min(way.cost, costs.get(key, math.inf))
    return costs


@functools.cache  # several tests try the same days
def _best_plan(document_json, locked, weights, second_calls):
    day = _day(json.loads(document_json))
    visits = _visits(day)
    trucks, hubs = list(day.trucks), list(day.hubs)
    products = dict.fromkeys(visit.product for visit in visits)
    pools = list(dict.fromkeys(day.pool(hub, p) for hub in hubs for p in (*products, None)))

    kept = [
        _drive(day, trucks[truck], hubs[start], [visits[v] for v in order], hubs[end], weights)
        for truck, start, order, end in locked
    ]
    free = [v for v in range(len(visits)) if not any(v in order for _, _, order, _ in locked)]
    ways = {
        group: _ways(day, [visits[visit] for visit in group], weights, second_calls)
        for group in _groups(free)
    }
    after = functools.cache(functools.partial(_after, day, pools))

    @functools.cache
    def finish(left, shares):
        """The least (kg missed by priority, further cost) of all the ways to serve these visits."""
        return min(ways_on(left, shares), default=(NO_PLAN, 0))

    def ways_on(left, shares):
        if min([*shares.idle, *shares.stock_kg]) < 0:
            return
        if not left:
            if not any(shares.surplus):
                yield (0,) * len(PRIORITIES), 0
            return
        first, rest = left[0], left[1:]
        missed_kg, cost = finish(rest, shares)
        yield tuple(map(operator.add, missed_kg, visits[first].worth_kg)), cost
        for size in range(len(rest) + 1):
            for others in itertools.combinations(rest, size):
                later = tuple(visit for visit in rest if visit not in others)
                for way in ways[(first, *others)]:
                    missed_kg, cost = finish(later, after(shares, way[:4]))
                    yield missed_kg, cost + way.cost

    shares = functools.reduce(after, (way[:4] for way in kept), _first_shares(day, pools))
    missed_kg, cost = finish(tuple(free), shares)
    if missed_kg == NO_PLAN:
        return None
    cost += sum(way.cost for way in kept) + weights[0] * _holding_of_all_stock(day)
    served_kg = (sum(v.worth_kg[at] for v in visits) - kg for at, kg in enumerate(missed_kg))
    return Best(tuple(served_kg), cost)


def _day(document):
    day = Day(document)
    day.km, day.drive_minutes = functools.cache(day.km), functools.cache(day.drive_minutes)
    return day


def _groups(visits):
    sizes = range(1, len(visits) + 1)
    return [group for size in sizes for group in itertools.combinations(visits, size)]


def _ways(day, group, weights, second_calls):
    """The cheapest route through these visits, for each truck and pair of hubs."""
    sequences = [s for s in itertools.permutations(group) if second_calls or not _comes_back(s)]
    ways = []
    for name, truck in day.trucks.items():
        carried = [stops for stops in sequences if truck.get("count", 1) and _carries(truck, stops)]
        for start, end in itertools.product(day.hubs, day.hubs):
            driven = (_drive(day, name, start, stops, end, weights) for stops in carried)
            if found := [way for way in driven if way]:
                ways.append(min(found, key=lambda way: way.cost))
    if day.settings["network"] == "open":  # no rule looks at where a route ended
        worst_first = sorted(ways, key=lambda way: -way.cost)
        return list({(way.truck, way.start): way for way in worst_first}.values())
    return ways


def _comes_back(stops):
    calls = [site for site, _ in itertools.groupby(stop.site for stop in stops)]
    return len(calls) > len(set(calls))


def _kg(tonnes):
    return tonnes if math.isinf(tonnes) else round(1000 * tonnes)


def _visits(day):
    """The retailers' own figures, then the orders. The first parts of one take the odd kg."""
    fleet = [truck for truck in day.trucks.values() if truck.get("count", 1)]
    visits = []
    for (site, number, firm), order in day.orders.items():
        entry = {"id": site, "order": number, "firm": firm}
        needs = day.needs(entry)
        able = (truck for truck in fleet if needs <= set(truck.get("skills", [])))
        largest_kg = max((_kg(limit(truck.get("capacity"))) for truck in able), default=0)
        weights_kg = _kg(order.get("delivery", 0)), _kg(order.get("pickup", 0))
        units = order.get("delivery_units", {}), order.get("pickup_units", {})
        parts = int(any(weights_kg) or any(any(each.values()) for each in units))
        if day.settings["split_oversize"] and max(weights_kg) > largest_kg > 0:
            assert not any(units)
            parts = math.ceil(max(weights_kg) / largest_kg)
        priority = order.get("priority", day.retailers[site].get("priority", 0))
        for part in range(parts):
            out_kg, back_kg = (kg // parts + (part < kg % parts) for kg in weights_kg)
            visits.append(
                _Visit(
                    site=site,
                    product=order.get("product"),
                    delivery={None: out_kg, **units[0]},
                    pickup={None: back_kg, **units[1]},
                    windows=day.windows(entry),
                    minutes=order.get("service_minutes", 0),
                    needs=needs,
                    worth_kg=tuple(max(out_kg + back_kg, 1) * (p == priority) for p in PRIORITIES),
                )
            )
    return visits


def _aboard(stops, unit=None):
    """On each leg."""
    changes = (stop.pickup.get(unit, 0) - stop.delivery.get(unit, 0) for stop in stops)
    return itertools.accumulate(changes, initial=sum(stop.delivery.get(unit, 0) for stop in stops))


def _carries(truck, stops):
    limits = {None: _kg(limit(truck.get("capacity"))), **truck.get("limits", {})}
    roomy = all(max(_aboard(stops, unit)) <= most + SLACK for unit, most in limits.items())
    return roomy and all(stop.needs <= set(truck.get("skills", [])) for stop in stops)


def _drive(day, truck_id, start, stops, end, weights):
    """The route, or None if it breaks a rule of place, distance or time."""
    truck, settings = day.trucks[truck_id], day.settings
    if truck.get("start_hub") not in (None, start):
        return None
    if settings["network"] == "closed" and start != end:
        return None

    legs = list(itertools.pairwise([start, *(stop.site for stop in stops), end]))
    legs_km = [day.km(*leg) for leg in legs]
    km, times = sum(legs_km), [day.drive_minutes(*leg) for leg in legs]
    if math.isinf(km + sum(times)) or km > (truck.get("range_km") or math.inf) + SLACK:
        return None
    if sum(times) > 60 * (settings["driving_hours"] or math.inf) + SLACK:
        return None
    clock, day_ends = span(settings["day"])
    for stop, leg_min, (_, following) in zip(stops, times, legs[1:], strict=False):
        clock += leg_min
        if not stop.windows or clock > stop.windows[0][1] + SLACK:
            return None
        clock = max(clock, stop.windows[0][0]) + stop.minutes
        if following != stop.site:
            clock += day.retailers[stop.site].get("service_minutes", 0)
    if clock + times[-1] > day_ends + SLACK:
        return None

    loaded = zip(legs_km, _aboard(stops), strict=True)
    co2_kg = sum(leg_km * day.co2_kg_per_km(truck, kg / 1000) for leg_km, kg in loaded)
    money = km * day.rate(truck, "cost_per_km") + truck.get("fixed_cost", 0)
    money += settings["carbon_price"] * co2_kg / 1000
    money -= _holding_rate(day.hubs[start]) * sum(stop.delivery[None] for stop in stops) / 1000
    deliveries_kg = tuple((stop.product, stop.delivery[None]) for stop in stops)
    return _Route(truck_id, start, end, deliveries_kg, weights[0] * money + weights[1] * co2_kg)


def _first_shares(day, pools):
    return _Shares(
        idle=tuple(truck.get("count", 1) for truck in day.trucks.values()),
        stock_kg=tuple(_kg(day.stock(*pool)) for pool in pools),
        surplus=(0,) * len(day.hubs),
    )


def _after(day, pools, shares, route):
    truck, start, end, deliveries_kg = route
    idle, stock_kg, surplus = map(list, shares)
    idle[list(day.trucks).index(truck)] -= 1
    for product, kg in deliveries_kg:
        stock_kg[pools.index(day.pool(start, product))] -= kg
    if day.settings["network"] == "balanced":
        surplus[day.row[start]] -= 1
        surplus[day.row[end]] += 1
    return _Shares(tuple(idle), tuple(stock_kg), tuple(surplus))


def _holding_rate(hub):
    return hub.get("holding_cost", 0) if "stock" in hub or "stocks" in hub else 0


def _holding_of_all_stock(day):
    """Each route's cost is less by the holding that it saves."""
    return sum(
        _holding_rate(hub) * (hub.get("stock", 0) + sum(hub.get("stocks", {}).values()))
        for hub in day.hubs.values()
    )
