"""What differs between two plans of a day. Routes are matched by their ids."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from typing import Literal, NamedTuple

from hubroute.domain.plan import Plan, Route, Totals
from hubroute.domain.rounding import difference
from hubroute.domain.units import clock_text, tonnes_text

Aspect = Literal["truck", "start_hub", "end_hub", "stops", "order", "loads", "times"]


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


@dataclass(frozen=True, slots=True)
class StopChange:
    site: str
    kind: Literal["moved", "added", "removed", "served", "unserved"]
    before: str | None  # a route's id
    after: str | None


@dataclass(frozen=True, slots=True)
class RouteChange:
    route: str
    kind: Literal["added", "removed", "changed"]
    aspects: tuple[Aspect, ...]
    message: str


@dataclass(frozen=True, slots=True)
class Differences:
    effect: Effect
    stops: tuple[StopChange, ...]
    routes: tuple[RouteChange, ...]
    routes_unchanged: int


def effect(before: Totals | Headline, after: Totals | Headline) -> Effect:
    return Effect(
        # Between the totals as they are shown, so that the three figures agree to the cent.
        difference(after.total_cost, before.total_cost, 2),
        round(after.co2_kg - before.co2_kg, 3),
        round(after.distance_km - before.distance_km, 3),
        after.trucks - before.trucks,
        after.unserved_kg - before.unserved_kg,
        difference(after.co2_kg, before.co2_kg, 1),
    )


def differences(before: Plan, after: Plan) -> Differences:
    old, new = ({route.id: route for route in plan.routes} for plan in (before, after))
    routes = [
        change
        for name in {**new, **old}
        if (change := _route_change(name, old.get(name), new.get(name)))
    ]
    return Differences(
        effect(before.totals, after.totals),
        tuple(_stop_changes(before, after)),
        tuple(routes),
        len(old.keys() | new.keys()) - len(routes),
    )


def _places(plan: Plan) -> defaultdict[str, Counter[str]]:
    """The routes of each site's visits, where "" is the unserved list."""
    places = defaultdict[str, Counter[str]](Counter)
    for route in plan.routes:
        for stop in route.stops:
            places[stop.id][route.id] += 1
    for order in plan.unserved:
        places[order.id][""] += 1
    return places


def _stop_changes(before: Plan, after: Plan) -> Iterator[StopChange]:
    old, new = _places(before), _places(after)
    for site in {**new, **old}:
        if old[site] == new[site]:
            continue
        left, joined = (old[site] - new[site]).elements(), (new[site] - old[site]).elements()
        for was, now in zip_longest(left, joined):
            if now is None:
                yield StopChange(site, "removed", was or None, None)
            elif not now:
                yield StopChange(site, "unserved", was, None)
            elif was is None:
                yield StopChange(site, "added", None, now)
            else:
                yield StopChange(site, "moved" if was else "served", was or None, now)


def _route_change(name: str, old: Route | None, new: Route | None) -> RouteChange | None:
    if new is None:
        return RouteChange(name, "removed", (), "No longer runs.")
    if old is None:
        message = f"New: truck {new.truck}, from {new.start_hub} to {new.end_hub}."
        return RouteChange(name, "added", (), message)
    found = dict(_aspects(old, new))
    return RouteChange(name, "changed", tuple(found), " ".join(found.values())) if found else None


def _aspects(old: Route, new: Route) -> Iterator[tuple[Aspect, str]]:
    if old.truck != new.truck:
        yield "truck", f"Truck {new.truck}, not {old.truck}."
    if old.start_hub != new.start_hub:
        yield "start_hub", f"Starts at {new.start_hub}, not {old.start_hub}."
    if old.end_hub != new.end_hub:
        yield "end_hub", f"Ends at {new.end_hub}, not {old.end_hub}."
    was, now = ({stop.id: stop for stop in route.stops} for route in (old, new))
    gains, losses = len(now.keys() - was.keys()), len(was.keys() - now.keys())
    if gains or losses:
        counts = [f"{n} {way}" for n, way in ((gains, "in"), (losses, "out")) if n]
        yield "stops", f"Stops: {', '.join(counts)}."
    kept = [site for site in now if site in was]
    if kept != [site for site in was if site in now]:
        yield "order", "Calls in another order."
    sizes = [[(s[site].delivery_kg, s[site].pickup_kg) for site in kept] for s in (was, now)]
    if sizes[0] != sizes[1]:
        delivery, pickup = tonnes_text(new.delivery_kg), tonnes_text(new.pickup_kg)
        yield "loads", f"New quantities: delivers {delivery}, picks up {pickup}."
    if (old.departure_min, old.end_min) != (new.departure_min, new.end_min) or any(
        was[site].arrival_min != now[site].arrival_min for site in kept
    ):
        yield "times", f"New times: {clock_text(new.departure_min)}–{clock_text(new.end_min)}."
