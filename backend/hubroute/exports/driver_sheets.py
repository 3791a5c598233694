"""What a driver's sheet holds: one vehicle's trips, with the breaks and waits between the calls."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate
from typing import Literal, NamedTuple

from hubroute.domain.plan import Route
from hubroute.domain.problem import Hub, Retailer
from hubroute.domain.timeline import VehicleTimeline
from hubroute.domain.units import whole_minutes
from hubroute.exports.calls import site_of
from hubroute.exports.trips import Trip, Trips


class Pause(NamedTuple):
    kind: Literal["break", "wait"]
    start_min: int
    end_min: int
    site: Hub | Retailer | None  # None on the road
    moment: Literal["loading", "leaving", "driving", "arriving", "serving"]
    driven_min: int  # since the site before


class Sheet(NamedTuple):
    first: Trip
    routes: list[Route]  # those that its reader may see
    timeline: VehicleTimeline | None  # None unless the day is timed, and all of it is shown


def sheets(trips: Trips, routes: Iterable[Route]) -> list[Sheet]:
    by_vehicle = defaultdict(list)
    for route in routes:
        by_vehicle[trips.of(route).vehicle].append(route)
    found = []
    for vehicle, own in by_vehicle.items():
        first = trips.of(own[0])
        timed = trips.are_timed and len(own) == len(first.day)
        found.append(Sheet(first, own, trips.timelines[vehicle] if timed else None))
    return found


def pauses(trips: Trips, route: Route) -> dict[int, list[Pause]]:
    """By the call that follows them, as `calls` numbers those: 0 is the start hub."""
    found: dict[int, list[Pause]] = defaultdict(list)
    firsts = list(accumulate(map(len, route.calls), initial=0))
    ahead = [*(stop.id for stop in route.stops), route.end_hub]
    driven_min = 0.0
    for span in trips.spans(route) if trips.are_timed else ():
        start_min, end_min = whole_minutes(span.start_min), whole_minutes(span.end_min)
        if span.kind in ("drive", "serve"):
            driven_min = driven_min + span.minutes if span.kind == "drive" else 0.0
        elif span.kind == "break" or (span.kind == "wait" and span.minutes >= 1):
            call = 0 if span.stop is None else 1 + sum(first < span.stop for first in firsts)
            moment: Literal["loading", "leaving", "driving", "arriving", "serving"]
            if span.stop is None:
                moment = "loading"
            elif span.stop not in firsts:
                moment = "serving"
            elif span.site is None:
                moment = "driving"
            else:
                moment = "arriving" if span.site == ahead[span.stop] else "leaving"
            site = None if span.site is None else site_of(trips.problem, span.site)
            found[call].append(
                Pause(span.kind, start_min, end_min, site, moment, whole_minutes(driven_min))
            )
    return found
