"""What a reader should know about a plan that breaks no rule."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from hubroute.domain.drive import drive
from hubroute.domain.plan import HubDay, PlanWarning, Tour
from hubroute.domain.problem import Problem
from hubroute.domain.rules import vehicle_violations
from hubroute.domain.travel import Travel
from hubroute.domain.vehicles import assign_alone

# A detour shorter than this is not worth a planner's attention.
NOTABLE_DETOUR_KM = 5.0


def remarks(
    problem: Problem, travel: Travel, tours: Sequence[Tour], hubs: Sequence[HubDay]
) -> Iterator[PlanWarning]:
    if problem.settings.split_oversize:
        yield from _split_orders(problem)
    yield from _holding_detours(problem, travel, tours, hubs)


def _split_orders(problem: Problem) -> Iterator[PlanWarning]:
    for shop in problem.retailers:
        if (parts := problem.visit_count(shop)) > 1:
            message = f"{shop.id}'s order fits no truck, so it was split into {parts} visits."
            yield PlanWarning("split_order", message, shop.id)


def _holding_detours(
    problem: Problem, travel: Travel, tours: Sequence[Tour], hubs: Sequence[HubDay]
) -> Iterator[PlanWarning]:
    """Routes that pass over a nearer hub with enough stock, to empty one with dearer holding."""
    network = problem.settings.network
    if network == "balanced":  # there, one route cannot change its hub alone
        return
    rate = np.array([hub.holding_cost_per_t * (hub.stock_kg is not None) for hub in problem.hubs])
    left_kg = np.array([np.inf if h.stock_after_kg is None else h.stock_after_kg for h in hubs])
    rows = np.arange(len(hubs))
    routes: Counter[int] = Counter()
    extra_km, saved = np.zeros(len(hubs)), np.zeros(len(hubs))
    for tour in tours:
        start = tour.start_hub
        if not tour.visits or problem.trucks[tour.truck].start_hub is not None:
            continue
        load_kg = sum(problem.visits[visit].delivery_kg for visit in tour.visits)
        cheaper = (rate < rate[start]) & (left_kg >= load_kg)
        if not (load_kg and cheaper.any()):
            continue
        km = travel.legs(rows, problem.visit_row(tour.visits[0]))[0]
        if network == "closed":
            km = km + travel.legs(problem.visit_row(tour.visits[-1]), rows)[0]
        near = int(np.argmin(np.where(cheaper, km, np.inf)))
        if not (cheaper[near] and km[near] + NOTABLE_DETOUR_KM <= km[start] < np.inf):
            continue
        moved = tour._replace(start_hub=near, end_hub=near if network == "closed" else tour.end_hub)
        day = drive(problem, travel, assign_alone(problem, moved))
        if not any(vehicle_violations(problem, day)):
            routes[start] += 1
            extra_km[start] += km[start] - km[near]
            saved[start] += (rate[start] - rate[near]) * load_kg / 1000
            left_kg[near] -= load_kg
    for start, count in sorted(routes.items()):
        hub = problem.hubs[start].id
        subject = "One route loads" if count == 1 else f"{count} routes load"
        yield PlanWarning(
            "holding_detour",
            f"{subject} at {hub} though a nearer hub has the stock: {extra_km[start]:,.0f} km more "
            f"saves {saved[start]:,.2f} {problem.settings.currency} of holding cost.",
            hub,
        )
