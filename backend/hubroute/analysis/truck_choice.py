"""Which truck drives which route. Cost alone often leaves that open, and CO2 then to chance."""

from collections.abc import Container, Sequence
from dataclasses import replace

import numpy as np

from hubroute.domain.amounts import peak
from hubroute.domain.drive import VehicleDay, drive_together
from hubroute.domain.editing.draft import tours_from_plan
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Plan, Route, Tour, with_figures
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.ranking import COST_NOISE, rank_then_co2
from hubroute.domain.rules import (
    capacity,
    has_driver_rules,
    truck_range,
    unit_limits,
    vehicle_violations,
)
from hubroute.domain.rules.co2 import FuelByLoad, emitted_kg
from hubroute.domain.rules.cost import carbon_cost, transport_cost
from hubroute.domain.rules.start_hub import may_start_at
from hubroute.domain.scenario.changed import trucks_text
from hubroute.domain.travel import Travel
from hubroute.domain.truck_ties import with_preferred_trucks
from hubroute.domain.vehicles import routes_by_vehicle, vehicles_on_routes

# The dirtiest route's CO2 weighs this share of the dearest one's cost, so it only breaks ties.
TIE_BREAK = 1e-10
MOST_PAIRS = 10**7  # of a route and a truck: 80 MB


def with_cleanest_trucks(problem: Problem, plan: Plan) -> Plan:
    """The same routes, by the trucks that cost least and, among those, emit least."""
    return _reassigned(problem, _in_cleaner_directions(problem, plan))


def _in_cleaner_directions(problem: Problem, plan: Plan) -> Plan:
    """Where fuel follows the load, a round trip costs the same either way, but emits otherwise."""
    if not FuelByLoad().applies(problem):
        return plan
    travel = Travel(problem)

    def co2_kg(day: VehicleDay) -> float:
        kg_km = sum(map(day.kg_km, day.trips))
        return emitted_kg(problem.settings, day.vehicle.truck, day.distance_km, kg_km)

    tours = tours_from_plan(plan, problem)
    for routes in routes_by_vehicle(plan.routes).values():
        day = {route.id: tours[route.id] for route in routes}
        was = drive_together(problem, travel, day)
        for name in day:
            turned = day | {name: day[name]._replace(visits=day[name].visits[::-1])}
            now = drive_together(problem, travel, turned)
            no_dearer = now.distance_km <= was.distance_km + 1e-9 and now.wage <= was.wage + 1e-9
            if (
                no_dearer
                and co2_kg(now) < co2_kg(was)
                and not any(vehicle_violations(problem, now))
            ):
                was, day[name] = now, turned[name]
        tours |= day
    return _better(problem, plan, list(tours.values()))


def _reassigned(problem: Problem, plan: Plan) -> Plan:
    from scipy.optimize import linear_sum_assignment

    settings, routes = problem.settings, plan.routes
    if has_driver_rules(problem):  # what a day costs on another truck is known only by driving it
        tours = list(tours_from_plan(plan, problem).values())
        preferred = with_preferred_trucks(problem, tours)
        return plan if preferred == tours else _better(problem, plan, preferred)
    counts = [min(truck.count, len(routes)) for truck in problem.trucks]
    rates = {
        (truck.co2_kg_per_km(settings), truck.co2_kg_per_kg_km(settings))
        for truck in problem.trucks
        if truck.count
    }
    if not routes or len(rates) < 2 or len(routes) * sum(counts) > MOST_PAIRS:
        return plan
    tours = list(tours_from_plan(plan, problem).values())
    km = np.array([route.distance_km for route in routes])
    kg_km = np.array([route.load_kg_km for route in routes])
    cost, co2_kg = np.zeros((2, len(routes), len(counts)))
    fits = np.array([able_trucks(problem, *each) for each in zip(routes, tours, strict=True)])
    for at, truck in enumerate(problem.trucks):
        co2_kg[:, at] = emitted_kg(settings, truck, km, kg_km)
        cost[:, at] = transport_cost(settings, truck, km)
        fits[:, at] &= [may_start_at(truck, route.start_hub) for route in routes]
        fits[:, at] |= [route.truck == truck.id for route in routes]
    cost += carbon_cost(settings, co2_kg)
    # The scales are the plan's own, so that a truck with a huge figure cannot drown the others.
    now = np.arange(len(routes)), [[t.id for t in problem.trucks].index(r.truck) for r in routes]
    fits &= cost <= cost[now].sum() + COST_NOISE
    objective = cost / (cost[now].max() or 1) + TIE_BREAK * co2_kg / (co2_kg[now].max() or 1)
    types = np.repeat(np.arange(len(counts)), counts)
    chosen = types[linear_sum_assignment(np.where(fits, objective, np.inf)[:, types])[1]]
    pairs = zip(tours, chosen.tolist(), strict=True)
    assigned = [tour._replace(truck=truck) for tour, truck in pairs]
    return _better(problem, plan, with_preferred_trucks(problem, assigned))


def _better(problem: Problem, plan: Plan, tours: Sequence[Tour]) -> Plan:
    other, violations = evaluate(problem, tours)
    if violations or rank_then_co2(other) >= rank_then_co2(plan):
        return plan
    return replace(with_figures(plan, other), warnings=plan.warnings)


def able_trucks(problem: Problem, route: Route, tour: Tour) -> list[bool]:
    """By type: it has the skills for the tour's visits, and the room and range for the route."""
    needs = frozenset[str]().union(*(problem.visits[visit].needs for visit in tour.visits))
    peak_kg, peak_units = route.peak_load_kg, peak(route.loads_in_units)

    def is_able(truck: Truck) -> bool:
        return bool(
            needs.issubset(truck.skills)
            and capacity.fits(truck.max_load_kg, peak_kg)
            and not unit_limits.exceeded(truck, peak_units)
            and truck_range.fits(truck_range.limit_km(truck), route.distance_km, tolerance=0)
        )

    return list(map(is_able, problem.trucks))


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
