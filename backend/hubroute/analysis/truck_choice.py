"""Which truck drives which route. Cost alone often leaves that open, and CO2 then to chance."""

from collections.abc import Container
from dataclasses import replace
from typing import Any

import numpy as np

from hubroute.domain.editing.draft import tours_from_plan
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Plan, with_figures
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.ranking import COST_NOISE, rank_then_co2
from hubroute.domain.rules import capacity, truck_range
from hubroute.domain.rules.co2 import emitted_kg
from hubroute.domain.rules.cost import carbon_cost, transport_cost
from hubroute.domain.rules.start_hub import may_start_at
from hubroute.domain.scenario.changed import trucks_text
from hubroute.domain.travel import Floats
from hubroute.domain.truck_ties import with_preferred_trucks
from hubroute.domain.vehicles import vehicles_on_routes

# The dirtiest route's CO2 weighs this share of the dearest one's cost, so it only breaks ties.
TIE_BREAK = 1e-10
MOST_PAIRS = 10**7  # of a route and a truck: 80 MB


def with_cleanest_trucks(problem: Problem, plan: Plan) -> Plan:
    """The same routes, by the trucks that cost least and, among those, emit least."""
    from scipy.optimize import linear_sum_assignment

    settings, routes = problem.settings, plan.routes
    counts = [min(truck.count, len(routes)) for truck in problem.trucks]
    rates = {truck.co2_kg_per_km(settings) for truck in problem.trucks if truck.count}
    if not routes or len(rates) < 2 or len(routes) * sum(counts) > MOST_PAIRS:
        return plan
    km = np.array([route.distance_km for route in routes])
    peak_kg = np.array([route.peak_load_kg for route in routes])
    cost, co2_kg = np.zeros((2, len(routes), len(counts)))
    fits = np.zeros(cost.shape, dtype=bool)
    for at, truck in enumerate(problem.trucks):
        co2_kg[:, at] = emitted_kg(settings, truck, km)
        cost[:, at] = transport_cost(settings, truck, km)
        fits[:, at] = can_carry(truck, peak_kg, km)
        fits[:, at] &= [may_start_at(truck, route.start_hub) for route in routes]
        fits[:, at] |= [route.truck == truck.id for route in routes]
    cost += carbon_cost(settings, co2_kg)
    # The scales are the plan's own, so that a truck with a huge figure cannot drown the others.
    now = np.arange(len(routes)), [[t.id for t in problem.trucks].index(r.truck) for r in routes]
    fits &= cost <= cost[now].sum() + COST_NOISE
    objective = cost / (cost[now].max() or 1) + TIE_BREAK * co2_kg / (co2_kg[now].max() or 1)
    types = np.repeat(np.arange(len(counts)), counts)
    chosen = types[linear_sum_assignment(np.where(fits, objective, np.inf)[:, types])[1]]
    tours = zip(tours_from_plan(plan, problem).values(), chosen.tolist(), strict=True)
    assigned = [tour._replace(truck=truck) for tour, truck in tours]
    other, violations = evaluate(problem, with_preferred_trucks(problem, assigned))
    if violations or rank_then_co2(other) >= rank_then_co2(plan):
        return plan
    return replace(with_figures(plan, other), warnings=plan.warnings)


def can_carry(truck: Truck, peak_kg: int | Floats, km: float | Floats) -> Any:
    """Whether it has the room and the range for another truck's route, or for each of several."""
    in_range = truck_range.fits(truck_range.limit_km(truck), km, tolerance=0)
    return capacity.fits(truck.max_load_kg, peak_kg) & in_range


def idle_notes(problem: Problem, plan: Plan, types: Container[str]) -> list[str]:
    """For trucks of these types that stand still while dirtier ones drive."""
    used = vehicles_on_routes(plan.routes)
    rates = {truck.id: truck.co2_kg_per_km(problem.settings) for truck in problem.trucks}
    dirtiest = max((rates[truck] for truck in used), default=0)
    return [
        f"The scenario leaves {trucks_text(idle)} of type {truck.id} idle while dirtier ones "
        "drive. Plans go by cost, and that type is dearer here, or does not fit the routes."
        for truck in problem.trucks
        if truck.id in types and rates[truck.id] < dirtiest
        if (idle := truck.count - used[truck.id])
    ]
