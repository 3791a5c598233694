"""Stable route ids: a new route takes the id of the earlier one that shares most of its orders."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count

from hubroute.domain.editing.draft import tours_from_plan
from hubroute.domain.editing.vehicle_ids import with_earlier_vehicles
from hubroute.domain.plan import Plan, Tour
from hubroute.domain.problem import Problem
from hubroute.domain.vehicles import tours_by_vehicle


def with_route_ids(
    problem: Problem,
    solved: Plan,
    held: Mapping[str, Tour],
    earlier: Mapping[str, Tour],
    retired: Iterable[str] = (),
) -> dict[str, Tour]:
    """The routes of a solve that was given `held` as locked, and so lists those first.

    A route that is like none takes the lowest number that is neither in use nor retired.
    Vehicles take the earlier ones' ids likewise.
    """
    rest = replace(solved, routes=solved.routes[len(held) :])
    on_held = {visit for tour in held.values() for visit in tour.visits}
    tours = list(tours_from_plan(rest, problem, on_held, numbered=True).values())
    # By order and not by visit, since the equal parts of a split order cannot be told apart.
    same_orders = _shared(tours, earlier, lambda visit: problem.visits[visit].order.key)
    same_sites = _shared(tours, earlier, problem.visit_row)
    pairs = sorted(same_sites, key=lambda pair: (-same_orders[pair], -same_sites[pair]))
    names: dict[int, str] = {}
    taken = set(held)
    for index, name in pairs:
        if index not in names and name not in taken:
            names[index] = name
            taken.add(name)
    taken.update(retired)
    fresh = (name for name in map(str, count(1)) if name not in taken)
    found = {names.get(index) or next(fresh): tour for index, tour in enumerate(tours)}
    return sorted_by_id(with_earlier_vehicles(problem, {**held, **found}, earlier, held))


def _shared(
    tours: Sequence[Tour], earlier: Mapping[str, Tour], key: Callable[[int], Hashable]
) -> Counter[tuple[int, str]]:
    """How much each tour, by its position, has in common with each earlier route."""
    earlier_routes = defaultdict(list)
    for name, tour in earlier.items():
        for each in dict.fromkeys(map(key, tour.visits)):
            earlier_routes[each].append(name)
    return Counter(
        (index, name)
        for index, tour in enumerate(tours)
        for each in dict.fromkeys(map(key, tour.visits))
        for name in earlier_routes[each]
    )


def sorted_by_id(tours: Mapping[str, Tour]) -> dict[str, Tour]:
    """A vehicle's trips stay in the order driven, at the place of their lowest id."""
    days = tours_by_vehicle(tours).values()
    in_turn = sorted(days, key=lambda day: min((len(name), name) for name in day))
    return {name: tour for day in in_turn for name, tour in day.items()}
