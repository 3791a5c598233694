"""The tours in a plan from any program."""

from collections import defaultdict

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.units import to_kg, tonnes_text
from hubroute.formats.stated import StatedOrder, naming_faults, stated_plan


def tours_from_json(problem: Problem, document: object) -> tuple[list[Tour], list[str]]:
    """A plan's tours and route ids, for `evaluate`, which then finds the rules that they break.

    A stop that gives quantities takes the part of a split order that has them, unless
    it names its part.
    """
    plan = stated_plan(document)
    if faults := list(naming_faults(problem, plan)):
        raise InputError(*faults)
    visits: dict[str, list[int]] = defaultdict(list)
    for index, visit in enumerate(problem.visits):
        visits[problem.retailers[visit.retailer].id].append(index)
    trucks = {truck.id: index for index, truck in enumerate(problem.trucks)}
    taken: set[int] = set()
    tours = []
    for row, (name, route) in enumerate(zip(plan.route_ids, plan.routes, strict=True), 1):
        stops = []
        for stop, written in zip(route.stops, document["routes"][row - 1]["stops"], strict=True):
            named = [v for v in visits[stop.id] if problem.visits[v].part == written.get("part")]
            match = _match(problem, stop, named or visits[stop.id], taken)
            if match is None:
                message = f"Route {name} stops at {stop.id}, {_mismatch(problem, visits[stop.id])}."
                faults.append(Fault(message, row, "stops"))
            else:
                taken.add(match)
                stops.append(match)
        start, end = problem.site_row[route.start_hub], problem.site_row[route.end_hub]
        tours.append(Tour(trucks[route.truck], start, tuple(stops), end))
    if faults:
        raise InputError(*faults)
    return tours, plan.route_ids


def _match(problem: Problem, stop: StatedOrder, visits: list[int], taken: set[int]) -> int | None:
    stated_kg = [None if t is None else to_kg(t) for t in (stop.delivery, stop.pickup)]

    def gap_kg(visit: int) -> int:
        part = problem.visits[visit]
        pairs = zip(stated_kg, (part.delivery_kg, part.pickup_kg), strict=True)
        return max((abs(said - kg) for said, kg in pairs if said is not None), default=0)

    # Another program may hand out a split order's odd kilograms differently.
    near = [visit for visit in visits if gap_kg(visit) <= (len(visits) > 1)]
    return min(near, key=lambda visit: (visit in taken, gap_kg(visit)), default=None)


def _mismatch(problem: Problem, visits: list[int]) -> str:
    if not visits:
        return "which has no order"
    part = problem.visits[visits[0]]
    return (
        f"but not with the {tonnes_text(part.delivery_kg)} to deliver and "
        f"{tonnes_text(part.pickup_kg)} to pick up that a visit there has"
    )
