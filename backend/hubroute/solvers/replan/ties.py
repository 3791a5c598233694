"""Where a new plan gains nothing by a change, the earlier way is kept: drivers know it."""

from collections.abc import Iterator, Mapping

from hubroute.domain.editing.placing import Placer
from hubroute.domain.editing.roster import Roster
from hubroute.domain.editing.selection import calls_of
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.ranking import COST_NOISE, matches
from hubroute.domain.truck_ties import with_preferred_trucks
from hubroute.domain.vehicles import tours_by_vehicle
from hubroute.solvers.replan.route_ids import sorted_by_id


def keep_earlier_on_ties(
    problem: Problem, tours: Mapping[str, Tour], before: Mapping[str, Tour]
) -> dict[str, Tour]:
    """All the earlier routes if they are as good, or else each one's earlier order and ends."""
    placer = Placer(problem)
    roster, found = Roster(placer, tours), evaluate(problem, list(tours.values())).plan

    def is_as_good(trial: Mapping[str, Tour]) -> bool:
        plan, violations = evaluate(problem, list(trial.values()))
        return not violations and matches(plan, found)

    all_fit = all(placer.fits(*day.values()) for day in tours_by_vehicle(before).values())
    if all_fit and is_as_good(before):
        return sorted_by_id(before)
    for name, tour in tours.items():
        for old in _as_before(problem, tour, before[name]) if name in before else ():
            if len(roster.day_of(name)) > 1:
                old = tour._replace(visits=old.visits)  # its truck and hubs are its day's
                change = roster.replacing({name: old})
            else:
                change = roster.alone(name, old)
            if old[:4] == tour[:4]:
                break
            if roster.fits(change) and roster.extra_cost(change) <= COST_NOISE:
                undo = roster.apply(change)
                if is_as_good(roster.in_order(tours)):
                    break
                roster.apply(undo)
    return roster.in_order(tours)


def with_new_trucks_preferred(
    problem: Problem, tours: Mapping[str, Tour], before: Mapping[str, Tour]
) -> dict[str, Tour]:
    """A route that is new, or had to change its truck, gets the best of those that are left."""
    kept = {
        at
        for at, (name, tour) in enumerate(tours.items())
        if name in before and before[name].truck == tour.truck
    }
    return dict(zip(tours, with_preferred_trucks(problem, list(tours.values()), kept), strict=True))


def _as_before(problem: Problem, tour: Tour, was: Tour) -> Iterator[Tour]:
    """Other ways to drive these stops, those most like the earlier route first."""
    keys = {visit: problem.visits[visit].order.key for visit in (*was.visits, *tour.visits)}
    place = {keys[visit]: at for at, visit in enumerate(was.visits)}
    places = [place[keys[visit]] for visit in tour.visits if keys[visit] in place]
    visits = tour.visits
    if len(places) == len(visits):
        visits = tuple(sorted(visits, key=lambda visit: place[keys[visit]]))
    elif places and places[0] > places[-1]:
        visits = tuple(visit for call in calls_of(problem, tour)[::-1] for visit in call)
    yield was._replace(visits=visits)
    yield was._replace(visits=visits, truck=tour.truck)
    yield tour._replace(visits=visits)
