"""A plan's figures, shared out among its hubs and among its retailers.

Everything is a whole number of the smallest step that a report shows (a cent, 10 g of CO2, 100 m),
so any sum of shares is exact. docs/guide/report.md states the method.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from hubroute.domain.plan import Plan, Route
from hubroute.domain.problem import Problem
from hubroute.domain.reporting.apportion import apportion
from hubroute.domain.rounding import cost_parts_cents, in_steps
from hubroute.domain.rules.cost import holding_rate_per_t
from hubroute.domain.travel import Travel
from hubroute.domain.truck_names import truck_name

CO2_STEP_G = 10
DISTANCE_STEP_M = 100


class Figures(NamedTuple):
    """Each field adds up, over sites and over days. Ratios are worked out last."""

    transport_cents: int = 0
    carbon_cents: int = 0
    co2_g: int = 0
    distance_m: int = 0
    delivered_kg: int = 0
    picked_up_kg: int = 0
    stops: int = 0
    unserved_kg: int = 0  # never a hub's
    # Never a retailer's:
    holding_cents: int = 0
    routes: int = 0
    load_kg_m: int = 0
    capacity_kg_m: int = 0

    @property
    def cost_cents(self) -> int:
        return self.transport_cents + self.holding_cents + self.carbon_cents

    @property
    def served_kg(self) -> int:
        return self.delivered_kg + self.picked_up_kg

    @property
    def load_factor(self) -> float | None:
        return self.load_kg_m / self.capacity_kg_m if self.capacity_kg_m else None

    @property
    def service_level(self) -> float | None:
        asked_kg = self.served_kg + self.unserved_kg
        return self.served_kg / asked_kg if asked_kg else None

    @property
    def cost_per_t(self) -> float | None:
        return 10 * self.cost_cents / self.served_kg if self.served_kg else None

    @property
    def co2_kg_per_t(self) -> float | None:
        return self.co2_g / self.served_kg if self.served_kg else None


def added(figures: Iterable[Figures]) -> Figures:
    return Figures(*map(sum, zip(*figures, strict=True)))


class SiteShare(NamedTuple):
    id: str
    name: str | None
    figures: Figures


class Factor(NamedTuple):
    """A rate that a plan was priced with, named as in a problem."""

    name: str
    value: float
    subject: str | None = None  # a truck or a hub; None is the whole network
    subject_name: str | None = None  # for people, where that is not the id


@dataclass(frozen=True, slots=True)
class Ledger:
    currency: str
    distances: str  # their source, as in `Plan.distances`
    factors: tuple[Factor, ...]
    total: Figures
    hubs: tuple[SiteShare, ...]  # each with the routes that start there
    retailers: tuple[SiteShare, ...]  # those with an order


def ledger_of(problem: Problem, plan: Plan) -> Ledger:
    """`problem` is the one that the plan solved."""
    totals, routes = plan.totals, plan.routes
    transport, holding, carbon = cost_parts_cents(totals)
    emitted = [route.co2_kg for route in routes]
    by_route = zip(
        apportion(transport, [route.transport_cost for route in routes]),
        apportion(carbon, emitted),
        apportion(in_steps(totals.co2_kg, 2), emitted),
        apportion(in_steps(totals.distance_km, 1), [route.distance_km for route in routes]),
        strict=True,
    )
    held = apportion(holding, [hub.holding_cost for hub in plan.hubs])
    entries: dict[str, list[Figures]] = defaultdict(list)
    for hub, cents in zip(plan.hubs, held, strict=True):
        entries[hub.id].append(Figures(holding_cents=cents))
    travel = Travel(problem)
    for route, steps in zip(routes, by_route, strict=True):
        weights = stop_weights(problem, travel, route)
        shared = (apportion(amount, weights) for amount in steps)
        stops = [
            Figures(
                *(cents, carbon_cents, CO2_STEP_G * co2, DISTANCE_STEP_M * distance),
                *(stop.delivery_kg, stop.pickup_kg, 1),
            )
            for stop, cents, carbon_cents, co2, distance in zip(route.stops, *shared, strict=True)
        ]
        for stop, share in zip(route.stops, stops, strict=True):
            entries[stop.id].append(share)
        entries[route.start_hub] += [*stops, _haulage(route)]
    for order in plan.unserved:
        entries[order.id].append(Figures(unserved_kg=order.delivery_kg + order.pickup_kg))

    hubs, retailers = (
        tuple(SiteShare(s.id, s.name, added(entries[s.id])) for s in sites if s.id in entries)
        for sites in (problem.hubs, problem.retailers)
    )
    total = added(hub.figures for hub in hubs)._replace(unserved_kg=totals.unserved_kg)
    factors = tuple(_factors(problem, plan))
    return Ledger(plan.currency, plan.distances.source, factors, total, hubs, retailers)


def stop_weights(problem: Problem, travel: Travel, route: Route) -> list[float]:
    """Delivery × km direct from the start hub, plus pickup × km direct to the end hub.

    Where there is no direct road, the km that the goods rode on the route stand in. If every stop
    lies at its hub, weight alone decides.
    """
    rows = [problem.site_row[stop.id] for stop in route.stops]
    out_km = travel.legs(problem.site_row[route.start_hub], rows)[0].tolist()
    back_km = travel.legs(rows, problem.site_row[route.end_hub])[0].tolist()
    ridden_km = accumulate(stop.leg_km for stop in route.stops)
    weights = [
        stop.delivery_kg * (out if math.isfinite(out) else ridden)
        + stop.pickup_kg * (back if math.isfinite(back) else max(route.distance_km - ridden, 0))
        for stop, out, back, ridden in zip(route.stops, out_km, back_km, ridden_km, strict=True)
    ]
    return weights if any(weights) else [s.delivery_kg + s.pickup_kg for s in route.stops]


def _haulage(route: Route) -> Figures:
    """What the truck carried and could have carried, over every leg, empty ones included."""
    legs_km = [*(stop.leg_km for stop in route.stops), route.last_leg_km]
    legs_m = [round(1000 * km) for km in legs_km]
    load_kg_m = sum(kg * m for kg, m in zip(route.loads_kg, legs_m, strict=True))
    if route.capacity_kg is None:
        return Figures(routes=1)
    return Figures(routes=1, load_kg_m=load_kg_m, capacity_kg_m=route.capacity_kg * sum(legs_m))


def _factors(problem: Problem, plan: Plan) -> Iterator[Factor]:
    settings, used = problem.settings, {route.truck for route in plan.routes}
    if plan.distances.source == "estimated":
        yield Factor("detour_factor", settings.detour_factor)
    for truck in (truck for truck in problem.trucks if truck.id in used):
        its = truck.id, truck_name(truck.id, problem)
        yield Factor("cost_per_km", truck.rate_per_km(settings), *its)
        if truck.fixed_cost:
            yield Factor("fixed_cost", truck.fixed_cost, *its)
        yield Factor("co2_g_per_km", round(1000 * truck.co2_kg_per_km(settings), 6), *its)
        if truck.co2_g_per_km is None:
            yield Factor("fuel_l_per_km", truck.litres_per_km(settings), *its)
            yield Factor("co2_g_per_l", settings.co2_g_per_l, *its)
    yield Factor("carbon_price", settings.carbon_price)
    for hub in problem.hubs:
        if rate := holding_rate_per_t(hub):
            yield Factor("holding_cost", rate, hub.id)
