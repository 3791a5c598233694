"""The best plan of a tiny day, by trying every plan. It shares no code with the product.

It splits an oversize order by weight alone.
"""

import functools
import itertools
import json
import math
import operator
from collections import defaultdict
from typing import NamedTuple

from tests.check_plan import Day, limit, minutes, span, wage
from tests.solvers.oracle_clock import SLACK, Step, shortest_duty_min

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
    windows: tuple  # none where the order's and the retailer's do not meet
    ready_min: float
    minutes: float
    needs: set
    worth_kg: tuple[int, ...]  # by priority


class _Trip(NamedTuple):
    """One route of one truck."""

    start: str
    end: str
    km: float
    driving_min: float
    steps: tuple[Step, ...]
    drawn_kg: tuple  # (pool, kg) for each delivery from a stock with a limit
    cost: float  # without what a vehicle costs by the day and the hour


class _Way(NamedTuple):
    """One vehicle's whole day."""

    truck: str
    start: str
    end: str
    drawn_kg: frozenset  # (pool, kg), one for each pool
    cost: float


class _Shares(NamedTuple):
    """What some routes leave of the things that all routes share."""

    idle: tuple[int, ...]  # by truck
    stock_kg: tuple[float, ...]  # by pool
    surplus: tuple[int, ...]  # the trucks that each hub of a balanced network gains


def best_plan(document, locked=(), cost_weight=1.0, co2_weight=0.0, *, second_calls=True):
    """Rule 8's kg and cost for a problem document; None if no plan keeps the locked routes.

    A locked route is (truck, start hub, visits, end hub), all as indexes, and then any number of
    its vehicle, which drives no others. Without `second_calls`, a route never comes back to a site,
    which shows whether a day needs that.
    """
    weights = cost_weight, co2_weight
    return _best_plan(json.dumps(document), tuple(locked), weights, second_calls)


def cheapest_routes(document):
    """By truck, start hub and visits: the least cost in any sequence, whatever the stock."""
    day = _day(document)
    visits, costs = _visits(day), {}
    trips = _trips(day, visits, (1, 0), second_calls=True)
    for group in _groups(range(len(visits))):
        for way in _ways(day, trips, group, 1):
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

    vehicles = defaultdict(list)
    for at, (truck, start, order, end, *number) in enumerate(locked):
        stops = [visits[visit] for visit in order]
        trip = _trip(day, trucks[truck], hubs[start], stops, hubs[end], weights)
        vehicles[trucks[truck], -at - 1 if number in ([], [None]) else number[0]].append(trip)
    kept = [_drive(day, truck, own, weights[0]) for (truck, _), own in vehicles.items()]
    free = [v for v in range(len(visits)) if not any(v in route[2] for route in locked)]
    trips = _trips(day, visits, weights, second_calls)
    ways = {group: _ways(day, trips, group, weights[0]) for group in _groups(free)}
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


def _trips(day, visits, weights, second_calls):
    """A function that gives every route of a truck from a hub through some visits."""

    @functools.cache
    def sequences(truck, group):
        every = itertools.permutations(visits[visit] for visit in group)
        allowed = (stops for stops in every if second_calls or not _comes_back(stops))
        return [stops for stops in allowed if _carries(day.trucks[truck], stops)]

    @functools.cache
    def trips(truck, start, group):
        ends = [start] if day.settings["network"] == "closed" else day.hubs
        every = itertools.product(sequences(truck, group), ends)
        tried = (_trip(day, truck, start, stops, end, weights) for stops, end in every)
        if day.trucks[truck].get("max_trips", 1) == 1:
            return [trip for trip in tried if trip]
        return [trip for trip in tried if trip and _duty_min(day, truck, [trip], True) < math.inf]

    return trips


def _chains(trips, truck, start, group, most):
    """Every way to serve these visits in at most this many routes, one after the other."""
    yield from ([trip] for trip in trips(truck, start, group))
    for first in _groups(group)[:-1] if most > 1 else ():
        later = tuple(visit for visit in group if visit not in first)
        for trip in trips(truck, start, first):
            yield from ([trip, *rest] for rest in _chains(trips, truck, trip.end, later, most - 1))


def _ways(day, trips, group, cost_weight):
    """The cheapest day through these visits, for each truck, pair of hubs and draw on stock."""
    ways = {}
    for name, truck in day.trucks.items():
        starts = [truck["start_hub"]] if "start_hub" in truck else day.hubs
        for start in starts if truck.get("count", 1) else ():
            for chain in _chains(trips, name, start, group, truck.get("max_trips", 1)):
                if way := _drive(day, name, chain, cost_weight):
                    # In an open network no other vehicle cares where this one ended.
                    key = way._replace(cost=0, end=day.settings["network"] != "open" and way.end)
                    ways[key] = min(way, ways.get(key, way), key=lambda way: way.cost)
    return list(ways.values())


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
                    windows=tuple(day.windows(entry)),
                    ready_min=minutes(order.get("ready", "0:00")),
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


def _trip(day, truck_id, start, stops, end, weights):
    """None if a leg has no road."""
    truck, settings, hub = day.trucks[truck_id], day.settings, day.hubs[start]
    legs = list(itertools.pairwise([start, *(stop.site for stop in stops), end]))
    legs_km = [day.km(*leg) for leg in legs]
    km, times = sum(legs_km), [day.drive_minutes(*leg) for leg in legs]
    if math.isinf(km + sum(times)):
        return None

    opens, closes = span(hub.get("window"))
    opens = max(opens, *(stop.ready_min for stop in stops))
    steps = [Step(None, ((opens, closes),) * (opens <= closes), hub.get("service_minutes", 0))]
    for stop, leg_min, (_, following) in zip(stops, times, legs[1:], strict=False):
        call_min = day.retailers[stop.site].get("service_minutes", 0) * (following != stop.site)
        steps.append(Step(leg_min, stop.windows, stop.minutes + call_min))
    steps.append(Step(times[-1], (span(day.hubs[end].get("window")),), 0))

    loaded = zip(legs_km, _aboard(stops), strict=True)
    co2_kg = sum(leg_km * day.co2_kg_per_km(truck, kg / 1000) for leg_km, kg in loaded)
    money = km * day.rate(truck, "cost_per_km") + settings["carbon_price"] * co2_kg / 1000
    money -= _holding_rate(hub) * sum(stop.delivery[None] for stop in stops) / 1000
    drawn = ((day.pool(start, stop.product), stop.delivery[None]) for stop in stops)
    drawn_kg = tuple((pool, kg) for pool, kg in drawn if kg and day.stock(*pool) < math.inf)
    cost = weights[0] * money + weights[1] * co2_kg
    return _Trip(start, end, km, sum(times), tuple(steps), drawn_kg, cost)


def _duty_min(day, truck_id, trips, part_of_a_day=False):
    """Infinite if they break a rule of distance or time. A part is not held to breaks or duty."""
    truck = day.trucks[truck_id]
    if sum(trip.km for trip in trips) > limit(truck.get("range_km")) + SLACK:
        return math.inf
    if sum(trip.driving_min for trip in trips) > limit(day.settings["driving_hours"], 60) + SLACK:
        return math.inf
    rule = {} if part_of_a_day else day.rate(truck, "breaks") or {}
    limits = (limit(rule.get(key), 60) for key in ("after_driving_hours", "after_work_hours"))
    most_min = math.inf if part_of_a_day else limit(truck.get("duty_hours"), 60)
    matters = most_min < math.inf or (wage(truck, 10_000) and not part_of_a_day)
    duty_min = shortest_duty_min(
        tuple(step for trip in trips for step in trip.steps),
        day.shift(truck),
        truck.get("fixed_start", False) or not matters,
        (rule.get("minutes", 0), *limits),
    )
    return duty_min if duty_min <= most_min + SLACK else math.inf


def _drive(day, truck_id, trips, cost_weight):
    """The vehicle's day, or None if it breaks a rule."""
    truck = day.trucks[truck_id]
    if truck.get("end_hub") not in (None, trips[-1].end):
        return None
    if math.isinf(duty_min := _duty_min(day, truck_id, trips)):
        return None
    drawn_kg = defaultdict(int)
    for pool, kg in (each for trip in trips for each in trip.drawn_kg):
        drawn_kg[pool] += kg
    cost = cost_weight * (truck.get("fixed_cost", 0) + wage(truck, duty_min))
    cost += sum(trip.cost for trip in trips)
    return _Way(truck_id, trips[0].start, trips[-1].end, frozenset(drawn_kg.items()), cost)


def _first_shares(day, pools):
    return _Shares(
        idle=tuple(truck.get("count", 1) for truck in day.trucks.values()),
        stock_kg=tuple(_kg(day.stock(*pool)) for pool in pools),
        surplus=(0,) * len(day.hubs),
    )


def _after(day, pools, shares, way):
    """Where a vehicle reloads, it both ends and starts a route, so only its day's ends count."""
    truck, start, end, drawn_kg = way
    idle, stock_kg, surplus = map(list, shares)
    idle[list(day.trucks).index(truck)] -= 1
    for pool, kg in drawn_kg:
        stock_kg[pools.index(pool)] -= kg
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
