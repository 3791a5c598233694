"""The hubs of one vehicle's day, when its trips come, go or change places.

A trip loads where its goods are, so it keeps its start hub if it can. The one before ends there.
"""

from collections.abc import Mapping
from itertools import pairwise

from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.rules.balanced_network import must_balance
from hubroute.domain.rules.closed_network import returns_to_start

MISSING = -1  # in a tour from an earlier plan: a truck or hub that the network no longer has

Day = dict[str, Tour]  # one vehicle's trips by route id, in the order driven


def hubs_of(day: Mapping[str, Tour]) -> list[int]:
    """Where each trip starts, and then where the last one ends."""
    trips = list(day.values())
    return [*(trip.start_hub for trip in trips), trips[-1].end_hub]


def through(day: Mapping[str, Tour], hubs: list[int]) -> Day:
    """The same trips, with these `hubs_of`."""
    return {
        name: trip._replace(start_hub=start, end_hub=end)
        for (name, trip), (start, end) in zip(day.items(), pairwise(hubs), strict=True)
    }


def with_hub(problem: Problem, day: Day, place: int, hub: int) -> Day:
    """With another hub at this place among `hubs_of`. A closed network has one for the day."""
    hubs = hubs_of(day)
    hubs[place] = hub
    return through(day, [hub] * len(hubs) if returns_to_start(problem) else hubs)


def on_vehicle(day: Mapping[str, Tour], truck: int, number: int | None) -> Day:
    return {name: trip._replace(truck=truck, vehicle=number) for name, trip in day.items()}


def own_hubs(problem: Problem, truck: int) -> tuple[int | None, int | None]:
    """Where a truck of this type must start its day and end it. None is anywhere."""
    if truck == MISSING:
        return None, None
    which, row = problem.trucks[truck], problem.site_row
    return row.get(which.start_hub or ""), row.get(which.end_hub or "")


def chained(problem: Problem, day: Day, was: Mapping[str, Tour]) -> Day:
    """Trips that make one day, with its truck's own hubs and the network's rule.

    `was` is the day that this one replaces, which may be empty. In a balanced network, it says
    what the vehicle takes from one hub to another, which the other vehicles make good.
    """
    if not day:
        return day
    hubs, before = hubs_of(day), hubs_of(was or day)
    start, end = own_hubs(problem, next(iter(day.values())).truck)
    home = end if start is None else start
    if returns_to_start(problem):
        hubs = [before[0] if home is None else home] * len(hubs)
    else:
        if must_balance(problem) and was and before[0] != before[-1]:
            hubs[0], hubs[-1] = before[0], before[-1]
        elif must_balance(problem):
            hubs[0] = hubs[-1] = hubs[0] if home is None else home
        hubs[0], hubs[-1] = hubs[0] if start is None else start, hubs[-1] if end is None else end
    if problem.so_far.hubs_out and problem.hubs[hubs[-1]].id in problem.so_far.hubs_out:
        hubs[-1] = hubs_of(day)[-1]
    for place, trip in enumerate(map(problem.so_far.trip_by_route.get, day)):
        if trip:  # it has left, and may have ended
            hubs[place] = problem.site_row[trip.start_hub]
            if trip.state != "under_way":
                hubs[place + 1] = problem.site_row[trip.end_hub]
    return through(day, hubs)


def is_driven(problem: Problem, name: str, trip: Tour) -> bool:
    """It has a stop, or has left already."""
    return bool(trip.visits) or name in problem.so_far.trip_by_route


def closed_up(problem: Problem, day: Day) -> Day:
    """Without the trips that are not driven."""
    left = {name: trip for name, trip in day.items() if is_driven(problem, name, trip)}
    return day if len(left) == len(day) else chained(problem, left, day)
