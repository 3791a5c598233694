"""Stable route ids: a new route takes the id of the earlier one that shares most of its stops."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import count

from hubroute.domain.editing.draft import tours_from_plan
from hubroute.domain.plan import Plan, Tour
from hubroute.domain.problem import Problem


def with_route_ids(
    problem: Problem,
    solved: Plan,
    held: Mapping[str, Tour],
    earlier: Mapping[str, Tour],
    retired: Iterable[str] = (),
) -> dict[str, Tour]:
    """The routes of a solve that was given `held` as locked, and so lists those first.

    A route that is like none takes the lowest number that is neither in use nor retired.
    """
    rest = replace(solved, routes=solved.routes[len(held) :])
    tours = list(
        tours_from_plan(rest, problem, {v for tour in held.values() for v in tour.visits}).values()
    )
    # By site, since the equal parts of a split order cannot be told apart.
    earlier_routes = defaultdict(list)
    for name, tour in earlier.items():
        for visit in tour.visits:
            earlier_routes[problem.visit_row(visit)].append(name)
    shared = Counter(
        (index, name)
        for index, tour in enumerate(tours)
        for visit in tour.visits
        for name in earlier_routes[problem.visit_row(visit)]
    )
    names: dict[int, str] = {}
    taken = set(held)
    for (index, name), _ in shared.most_common():
        if index not in names and name not in taken:
            names[index] = name
            taken.add(name)
    taken.update(retired)
    fresh = (name for name in map(str, count(1)) if name not in taken)
    found = {names.get(index) or next(fresh): tour for index, tour in enumerate(tours)}
    return sorted_by_id({**held, **found})


def sorted_by_id(tours: Mapping[str, Tour]) -> dict[str, Tour]:
    return {name: tours[name] for name in sorted(tours, key=lambda name: (len(name), name))}
