"""Which truck drives which route. Cost alone often leaves that open, and CO2 then to chance."""

from collections import Counter
from collections.abc import Container
from dataclasses import replace

import numpy as np

from hubroute.domain.draft import carry
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.scenario.changed import trucks_text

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
        co2_kg[:, at] = km * truck.co2_kg_per_km(settings)
        cost[:, at] = km * truck.rate_per_km(settings) + truck.fixed_cost
        fits[:, at] = (peak_kg <= truck.capacity_kg) & (km <= (truck.range_km or np.inf))
        fits[:, at] &= [truck.start_hub in (None, route.start_hub) for route in routes]
        fits[:, at] |= [route.truck == truck.id for route in routes]
    cost += settings.carbon_price * co2_kg / 1000
    worth = cost / (cost.max() or 1) + TIE_BREAK * co2_kg / (co2_kg.max() or 1)
    types = np.repeat(np.arange(len(counts)), counts)
    chosen = types[linear_sum_assignment(np.where(fits, worth, np.inf)[:, types])[1]]
    tours = zip(carry(plan, problem).values(), chosen.tolist(), strict=True)
    other, violations = evaluate(problem, [tour._replace(truck=truck) for tour, truck in tours])
    if violations or _rank(other) >= _rank(plan):
        return plan
    figures = ("routes", "unserved", "hubs", "totals")
    return replace(plan, **{name: getattr(other, name) for name in figures})


def idle_notes(problem: Problem, plan: Plan, types: Container[str]) -> list[str]:
    """For trucks of these types that stand still while dirtier ones drive."""
    used = Counter(route.truck for route in plan.routes)
    rates = {truck.id: truck.co2_kg_per_km(problem.settings) for truck in problem.trucks}
    dirtiest = max((rates[truck] for truck in used), default=0)
    return [
        f"The scenario leaves {trucks_text(idle)} of type {truck.id} idle while dirtier ones "
        "drive. Plans go by cost, and that type is dearer here, or does not fit the routes."
        for truck in problem.trucks
        if truck.id in types and rates[truck.id] < dirtiest
        if (idle := truck.count - used[truck.id])
    ]


def _rank(plan: Plan) -> tuple[float, float]:
    return round(plan.totals.total_cost, 7), round(plan.totals.co2_kg, 7)
