"""The vehicles to which a planner most likely wants to move a whole trip."""

from collections.abc import Iterator
from itertools import islice

from hubroute.domain.editing.draft import Draft, with_shares
from hubroute.domain.editing.edits import MoveTrip
from hubroute.domain.editing.placing import Placer
from hubroute.domain.editing.roster import Roster
from hubroute.domain.editing.trip_places import further_trips, ways_onto
from hubroute.domain.problem import Problem

MOST_IN_USE, MOST_IDLE = 3, 2
TYPES_TRIED = 12


def suggest_for_trip(problem: Problem, draft: Draft, route: str) -> Iterator[MoveTrip]:
    """The cheapest vehicles that can drive it, in use and idle, then a place earlier or later."""
    placer = Placer(with_shares(problem, draft.outage), draft.outage)
    roster = Roster(placer, draft.tours, draft.locked)
    if route not in roster.free() or route in problem.so_far.trip_by_route:
        return
    tour, own, day = roster.tours[route], roster.vehicle_of(route), list(roster.day_of(route))
    # With its only trip, an idle vehicle of the same type would change nothing but the number.
    types = [t for t in roster.idle_types() if day[1:] or t != tour.truck]
    hub = problem.hubs[tour.start_hub].id
    types.sort(key=lambda t: problem.trucks[t].start_hub not in (None, hub))
    able = islice((t for t in types if placer.has_room(t, tour.visits)), TYPES_TRIED)
    ways = [way for t in able for way in ways_onto(roster, roster.idle_vehicle(t), route, tour)]
    ways += further_trips(roster, route, tour)
    # The day that it leaves may break a rule, as it often did before.
    sound = (w for w in ways if roster.stocked(w) and roster.fits({k: w[k] for k in w if k != own}))
    cheapest_first = sorted(sound, key=roster.extra_cost)
    keys = list(dict.fromkeys(key for way in cheapest_first for key in way if key != own))
    for key in [key for key in keys if key in roster.days][:MOST_IN_USE]:
        yield MoveTrip(route, vehicle=roster.vehicle_id(key))
    for truck, _ in [key for key in keys if key not in roster.days][:MOST_IDLE]:
        yield MoveTrip(route, truck=problem.trucks[truck].id)
    place = day.index(route) + 1
    yield from (MoveTrip(route, trip=n) for n in (place - 1, place + 1) if 1 <= n <= len(day))
