"""What a reader should know about a plan that breaks no rule."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, partial

import numpy as np

from hubroute.domain.drive import drive_together
from hubroute.domain.editing.chains import with_hub
from hubroute.domain.plan import HubDay, PlanWarning, Tour
from hubroute.domain.problem import Problem
from hubroute.domain.rules import vehicle_violations
from hubroute.domain.rules.balanced_network import must_balance
from hubroute.domain.rules.closed_network import returns_to_start
from hubroute.domain.rules.cost import holding_rate_per_t
from hubroute.domain.rules.stock import left_after_plan_kg
from hubroute.domain.travel import Travel
from hubroute.domain.vehicles import tours_by_vehicle

# A detour shorter than this is not worth a planner's attention.
NOTABLE_DETOUR_KM = 5.0


def remarks(
    problem: Problem, travel: Travel, tours: Sequence[Tour], hubs: Sequence[HubDay]
) -> Iterator[PlanWarning]:
    if not problem.visits:
        message = "No retailer has a delivery or a pickup on this day, so there is nothing to plan."
        yield PlanWarning("no_orders", message)
    if problem.settings.split_oversize:
        yield from _split_orders(problem)
    yield from _holding_detours(problem, travel, tours, hubs)


def _split_orders(problem: Problem) -> Iterator[PlanWarning]:
    for order, parts in Counter(visit.order for visit in problem.visits if visit.part).items():
        name = f"{order.site}'s order" + (f" {order.id}" if order.id else "")
        message = f"{name} fits no truck, so it was split into {parts} visits."
        if problem.settings.split_by_fleet:
            message = f"{name} was split into {parts} visits, to fit the trucks at hand."
        yield PlanWarning("split_order", message, order.site)


def _holding_detours(
    problem: Problem, travel: Travel, tours: Sequence[Tour], hubs: Sequence[HubDay]
) -> Iterator[PlanWarning]:
    """Routes that pass over a nearer hub with enough stock, to empty one with dearer holding."""
    if must_balance(problem):  # there, one route cannot change its hub alone
        return
    rate = np.array([holding_rate_per_t(hub) for hub in problem.hubs])
    left_kg = cache(partial(left_after_plan_kg, problem, hubs))
    closed = returns_to_start(problem)
    rows, pooled = np.arange(len(hubs)), np.array([h.stocks_kg is None for h in problem.hubs])
    routes: Counter[int] = Counter()
    extra_km, saved = np.zeros(len(hubs)), np.zeros(len(hubs))
    days = tours_by_vehicle({str(at): tour for at, tour in enumerate(tours)}).values()
    trips = [(day, *trip) for day in days for trip in enumerate(day.values())]
    for day, place, tour in trips:
        start, bound = tour.start_hub, problem.trucks[tour.truck].start_hub is not None
        if not tour.visits or (bound and not place) or (closed and len(day) > 1):
            continue
        by_product_kg = Counter[str | None]()
        for visit in tour.visits:
            by_product_kg[problem.visits[visit].product] += problem.visits[visit].delivery_kg
        load_kg, cheaper = by_product_kg.total(), rate < rate[start]
        drawn_kg = {p: np.where(pooled, load_kg, kg) for p, kg in by_product_kg.items()}
        for product, kg in drawn_kg.items():
            cheaper &= left_kg(product) >= kg
        if not (load_kg and cheaper.any()):
            continue
        km = travel.legs(rows, problem.visit_row(tour.visits[0]))[0]
        if closed:
            km = km + travel.legs(problem.visit_row(tour.visits[-1]), rows)[0]
        elif place and (before := [*day.values()][place - 1]).visits:
            km = km + travel.legs(problem.visit_row(before.visits[-1]), rows)[0]
        near = int(np.argmin(np.where(cheaper, km, np.inf)))
        if not (cheaper[near] and km[near] + NOTABLE_DETOUR_KM <= km[start] < np.inf):
            continue
        moved = with_hub(problem, day, place, near)
        if not any(vehicle_violations(problem, drive_together(problem, travel, moved))):
            routes[start] += 1
            extra_km[start] += km[start] - km[near]
            saved[start] += (rate[start] - rate[near]) * load_kg / 1000
            for product in (None, *problem.product_by_id) if pooled[near] else drawn_kg:
                left_kg(product)[near] -= load_kg if pooled[near] else by_product_kg[product]
    for start, count in sorted(routes.items()):
        hub = problem.hubs[start].id
        subject = "One route loads" if count == 1 else f"{count} routes load"
        yield PlanWarning(
            "holding_detour",
            f"{subject} at {hub} though a nearer hub has the stock: {extra_km[start]:,.0f} km more "
            f"saves {saved[start]:,.2f} {problem.settings.currency} of holding cost.",
            hub,
        )
