"""A stability penalty: the same day, costed so that its cheapest plans resemble an earlier one.

Driving times stay true, so the rules allow exactly the same plans. The penalty is added to the km:
a leg that the earlier plan did not drive is longer, most of all one that joins two of its routes.
"""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from hubroute.domain.editing.draft import MISSING
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.rules.truck_range import limit_km
from hubroute.domain.travel import Travel, without_outliers

MAX_SITES = 2500  # it takes two full matrices
# In units of the longest leg that is no outlier.
OTHER_ROUTE, OTHER_HUB, OTHER_ORDER, ANOTHER_TRUCK = 2.0, 1.0, 0.3, 0.5
# A wage is money, and would outweigh a penalty in km. No limit on hours depends on it.
_UNPAID: dict[str, Any] = {
    "cost_per_hour": 0.0,
    "overtime_after_hours": None,
    "overtime_cost_per_hour": None,
}


def with_stability_penalty(problem: Problem, before: Mapping[str, Tour]) -> Problem:
    """The problem itself where it is too large, or where a truck's range needs true kilometres."""
    if len(problem.sites) > MAX_SITES or any(
        limit_km(truck) < math.inf for truck in problem.trucks
    ):
        return problem
    rows, hubs = np.arange(len(problem.sites)), len(problem.hubs)
    km, minutes = Travel(problem).legs(rows[:, None], rows[None, :])
    unit_km = max(1.0, float(without_outliers(km).max(initial=0)))

    placed = [problem.visit_row(visit) for tour in before.values() for visit in tour.visits]
    surcharge = np.zeros_like(km)
    surcharge[placed, :] = surcharge[:, placed] = OTHER_ROUTE
    surcharge[:hubs, placed] = surcharge[placed, :hubs] = OTHER_HUB
    whole = ((t.start_hub, *map(problem.visit_row, t.visits), t.end_hub) for t in before.values())
    paths = [[row for row in path if row != MISSING] for path in whole]
    for path in paths:
        surcharge[np.ix_(path, path)] = OTHER_ORDER
    for path in paths:  # only now, since two routes may call at the same sites
        surcharge[path[:-1], path[1:]] = 0
    np.fill_diagonal(surcharge, 0)

    fixed_cost = ANOTHER_TRUCK * unit_km
    return replace(
        problem.with_visits(problem.visits),  # rationing must not share by the penalty
        hubs=tuple(replace(hub, holding_cost_per_t=0.0) for hub in problem.hubs),
        trucks=tuple(
            replace(t, cost_per_km=1.0, fixed_cost=fixed_cost, **_UNPAID) for t in problem.trucks
        ),
        settings=replace(problem.settings, carbon_price=0.0),
        distances_km=km + unit_km * surcharge,
        durations_min=minutes,
    )
