"""What a reader should know about a plan that breaks no rule."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from hubroute.domain.drive import drive_alone
from hubroute.domain.plan import HubDay, PlanWarning, Tour
from hubroute.domain.problem import Problem
from hubroute.domain.rules import vehicle_violations
from hubroute.domain.rules.balanced_network import must_balance
from hubroute.domain.rules.closed_network import returns_to_start
from hubroute.domain.rules.cost import holding_rate_per_t
from hubroute.domain.rules.stock import left_after_plan_kg
from hubroute.domain.travel import Travel

# A detour shorter than this is not worth a planner's attention.
NOTABLE_DETOUR_KM = 5.0


def remarks(
    problem: Problem, travel: Travel, tours: Sequence[Tour], hubs: Sequence[HubDay]
) -> Iterator[PlanWarning]:
    if not problem.orders:
        message = "No retailer has a delivery or a pickup on this day, so there is nothing to plan."
        yield PlanWarning("no_orders", message)
    if problem.settings.split_oversize:
        yield from _split_orders(problem)
    yield from _holding_detours(problem, travel, tours, hubs)


def _split_orders(problem: Problem) -> Iterator[PlanWarning]:
    for order in problem.orders:
        if (parts := problem.visit_count(order)) > 1:
            shop = problem.retailers[order.retailer]
            message = f"{shop.id}'s order fits no truck, so it was split into {parts} visits."
            yield PlanWarning("split_order", message, shop.id)


def _holding_detours(
    problem: Problem, travel: Travel, tours: Sequence[Tour], hubs: Sequence[HubDay]
) -> Iterator[PlanWarning]:
    """Routes that pass over a nearer hub with enough stock, to empty one with dearer holding."""
    if must_balance(problem):  # there, one route cannot change its hub alone
        return
    rate = np.array([holding_rate_per_t(hub) for hub in problem.hubs])
    left_kg, closed = left_after_plan_kg(hubs), returns_to_start(problem)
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
        if closed:
            km = km + travel.legs(problem.visit_row(tour.visits[-1]), rows)[0]
        near = int(np.argmin(np.where(cheaper, km, np.inf)))
        if not (cheaper[near] and km[near] + NOTABLE_DETOUR_KM <= km[start] < np.inf):
            continue
        moved = tour._replace(start_hub=near, end_hub=near if closed else tour.end_hub)
        if not any(vehicle_violations(problem, drive_alone(problem, travel, moved))):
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
