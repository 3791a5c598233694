"""What differs between two plans of a day. Routes are matched by their ids."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby, zip_longest
from typing import Literal, NamedTuple

from hubroute.domain.orders import OrderKey
from hubroute.domain.plan import Plan, Route, Stop, Totals
from hubroute.domain.rounding import difference
from hubroute.domain.units import clock_text, tonnes_text
from hubroute.domain.vehicles import routes_by_vehicle

Aspect = Literal[
    "truck", "vehicle", "start_hub", "end_hub", "stops", "order", "loads", "times", "breaks"
]
Way = Literal["moved", "added", "removed", "served", "unserved"]


class Headline(NamedTuple):
    """The totals that plans are compared by."""

    total_cost: float
    co2_kg: float
    distance_km: float
    trucks: int
    unserved_kg: int


@dataclass(frozen=True, slots=True)
class Effect:
    """After less before."""

    total_cost: float
    co2_kg: float
    distance_km: float
    trucks: int
    unserved_kg: int
    shown_co2_kg: float  # between the two figures as pages show them
    # What the tonnes may hide. Only `plan_effect` gives these.
    unserved_orders: int = 0
    unserved_kg_by_priority: tuple[tuple[int, int], ...] = ()  # above 0, the highest first
    wage_cost: float = 0.0  # part of the total. A headline has none


@dataclass(frozen=True, slots=True)
class StopChange:
    site: str
    kind: Way
    before: str | None  # a route's id
    after: str | None
    order: str | None = None
    firm: str | None = None
    product: str | None = None


@dataclass(frozen=True, slots=True)
class RouteChange:
    route: str
    kind: Literal["added", "removed", "changed"]
    aspects: tuple[Aspect, ...]
    message: str


class _Trip(NamedTuple):
    vehicle: str
    number: int
    of: int

    @property
    def text(self) -> str:
        return f"trip {self.number} of {self.vehicle}" if self.of > 1 else self.vehicle


@dataclass(frozen=True, slots=True)
class Differences:
    effect: Effect
    stops: tuple[StopChange, ...]
    routes: tuple[RouteChange, ...]
    routes_unchanged: int

    @property
    def calls(self) -> list[list[StopChange]]:
        """The changes of `stops`, with a site's orders together where they went the same way."""
        found = defaultdict(list)
        for change in self.stops:
            found[change.site, change.kind, change.before, change.after].append(change)
        return list(found.values())


def effect(before: Totals | Headline, after: Totals | Headline) -> Effect:
    was, now = (each.wage_cost if isinstance(each, Totals) else 0.0 for each in (before, after))
    return Effect(
        # Between the totals as they are shown, so that the three figures agree to the cent.
        difference(after.total_cost, before.total_cost, 2),
        round(after.co2_kg - before.co2_kg, 3),
        round(after.distance_km - before.distance_km, 3),
        after.trucks - before.trucks,
        after.unserved_kg - before.unserved_kg,
        difference(after.co2_kg, before.co2_kg, 1),
        wage_cost=difference(now, was, 2),
    )


def plan_effect(before: Plan, after: Plan) -> Effect:
    was_kg, now_kg = (
        Counter({level.priority: level.unserved_kg for level in plan.totals.priorities})
        for plan in (before, after)
    )
    now_kg.subtract(was_kg)
    levels = sorted(now_kg.items(), reverse=True)
    return replace(
        effect(before.totals, after.totals),
        unserved_orders=len(after.unserved) - len(before.unserved),
        unserved_kg_by_priority=tuple((level, kg) for level, kg in levels if level and kg),
    )


def differences(before: Plan, after: Plan) -> Differences:
    old, new = ({route.id: route for route in plan.routes} for plan in (before, after))
    was, now = _trips(before), _trips(after)
    routes = [
        change
        for name in {**new, **old}
        if (
            change := _route_change(
                name, old.get(name), new.get(name), was.get(name), now.get(name)
            )
        )
    ]
    return Differences(
        effect(before.totals, after.totals),
        tuple(_stop_changes(before, after)),
        tuple(routes),
        len(old.keys() | new.keys()) - len(routes),
    )


def _trips(plan: Plan) -> dict[str, _Trip]:
    """A plan of 0.1.0 names no vehicles."""
    return {
        route.id: _Trip(vehicle.text, number, len(day))
        for vehicle, day in routes_by_vehicle(plan.routes).items()
        for number, route in enumerate(day, 1)
        if route.vehicle
    }


def _places(plan: Plan) -> defaultdict[OrderKey, Counter[str]]:
    """The routes of each order's parts, where "" is the unserved list."""
    places = defaultdict[OrderKey, Counter[str]](Counter)
    for route in plan.routes:
        for stop in route.stops:
            places[stop.key][route.id] += 1
    for order in plan.unserved:
        # What rationing cut from an order is a change of its load, unless it is all of it.
        if not (order.rationed and order.key in places):
            places[order.key][""] += 1
    return places


def _stop_changes(before: Plan, after: Plan) -> Iterator[StopChange]:
    old, new = _places(before), _places(after)
    plans = (before, after)
    products = {order.key: order.product for plan in plans for order in plan.unserved}
    products |= {s.key: s.product for plan in plans for route in plan.routes for s in route.stops}
    for key in {**new, **old}:
        if old[key] == new[key]:
            continue
        left, joined = (old[key] - new[key]).elements(), (new[key] - old[key]).elements()
        for was, now in zip_longest(left, joined):
            way = (_kind(was, now), was or None, now or None)
            yield StopChange(key.site, *way, key.order, key.firm, products[key])


def _kind(was: str | None, now: str | None) -> Way:
    if now is None:
        return "removed"
    if not now:
        return "unserved"
    return "added" if was is None else "moved" if was else "served"


def _route_change(
    name: str, old: Route | None, new: Route | None, was: _Trip | None, now: _Trip | None
) -> RouteChange | None:
    if new is None:
        return RouteChange(name, "removed", (), "No longer runs.")
    if old is None:
        driven = now.text if now and now.of > 1 else f"truck {new.truck}"
        message = f"New: {driven}, from {new.start_hub} to {new.end_hub}."
        return RouteChange(name, "added", (), message)
    found: dict[Aspect, str] = {}
    if was and now and was[:2] != now[:2] and (old.truck == new.truck or max(was.of, now.of) > 1):
        found["vehicle"] = f"Now {now.text}, not {was.text}."
    found |= _aspects(old, new)
    return RouteChange(name, "changed", tuple(found), " ".join(found.values())) if found else None


def _aspects(old: Route, new: Route) -> Iterator[tuple[Aspect, str]]:
    if old.truck != new.truck:
        yield "truck", f"Truck {new.truck}, not {old.truck}."
    if old.start_hub != new.start_hub:
        yield "start_hub", f"Starts at {new.start_hub}, not {old.start_hub}."
    if old.end_hub != new.end_hub:
        yield "end_hub", f"Ends at {new.end_hub}, not {old.end_hub}."
    was, now = ({stop.key: stop for stop in route.stops} for route in (old, new))
    sites = _turnover({key.site for key in was}, {key.site for key in now})
    orders = _turnover(set(was), set(now))
    if sites or orders:
        counts = {"Stops": sites, "Orders": "" if orders == sites else orders}
        yield "stops", " ".join(f"{what}: {text}." for what, text in counts.items() if text)
    kept = [key for key in now if key in was]
    if _sites_in_turn(kept) != _sites_in_turn([key for key in was if key in now]):
        yield "order", "Calls in another order."
    if any(_goods(was[key]) != _goods(now[key]) for key in kept):
        delivery, pickup = tonnes_text(new.delivery_kg), tonnes_text(new.pickup_kg)
        yield "loads", f"New quantities: delivers {delivery}, picks up {pickup}."
    if (old.departure_min, old.end_min) != (new.departure_min, new.end_min) or any(
        was[key].arrival_min != now[key].arrival_min for key in kept
    ):
        yield "times", f"New times: {clock_text(new.departure_min)}–{clock_text(new.end_min)}."
    rested, rests = ([clock_text(b.start_min) for b in route.breaks] for route in (old, new))
    if rested != rests:
        yield "breaks", f"Breaks: {', '.join(rests) or 'none'}."


def _turnover(was: set[object], now: set[object]) -> str:
    counts = ((len(now - was), "in"), (len(was - now), "out"))
    return ", ".join(f"{count} {way}" for count, way in counts if count)


def _sites_in_turn(orders: list[OrderKey]) -> list[str]:
    return [site for site, _ in groupby(key.site for key in orders)]


def _goods(stop: Stop) -> tuple[object, ...]:
    return stop.product, stop.delivery_kg, stop.pickup_kg, stop.delivery_units, stop.pickup_units
