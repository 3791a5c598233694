"""The one place where tours become figures, and where the rules are checked."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hubroute.domain.drive import Violation, drive
from hubroute.domain.plan import HubDay, Plan, Route, Totals, Tour, Unserved
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.reasons import explain_unserved
from hubroute.domain.remarks import remarks
from hubroute.domain.roads import road_remarks, source_of
from hubroute.domain.travel import Travel
from hubroute.domain.units import tonnes_text


class Evaluation(NamedTuple):
    """The plan is fit to use only when there are no violations."""

    plan: Plan
    violations: tuple[Violation, ...]


def evaluate(
    problem: Problem, tours: Sequence[Tour], route_ids: Sequence[str] | None = None
) -> Evaluation:
    """Price the tours and check them. Routes are numbered from 1 unless their ids are given."""
    travel = Travel(problem)
    ids = route_ids or [str(number) for number in range(1, len(tours) + 1)]
    driven = [drive(problem, travel, tour, name) for tour, name in zip(tours, ids, strict=True)]
    routes = tuple(route for route, _ in driven)
    hubs = tuple(_hub_day(hub, routes) for hub in problem.hubs)
    unserved = explain_unserved(problem, travel, tours, hubs)
    plan = Plan(
        routes=routes,
        unserved=unserved,
        hubs=hubs,
        totals=_totals(problem, routes, hubs, unserved),
        currency=problem.settings.currency,
        warnings=(*road_remarks(problem), *remarks(problem, travel, tours, hubs)),
        distances=source_of(problem),
    )
    violations = [violation for _, found in driven for violation in found]
    return Evaluation(plan, (*violations, *_shared_violations(problem, tours, hubs)))


def _hub_day(hub: Hub, routes: Sequence[Route]) -> HubDay:
    leaving = [route for route in routes if route.start_hub == hub.id]
    arriving = [route for route in routes if route.end_hub == hub.id]
    shipped_kg = sum(route.delivery_kg for route in leaving)
    left_kg = None if hub.stock_kg is None else hub.stock_kg - shipped_kg
    return HubDay(
        id=hub.id,
        stock_before_kg=hub.stock_kg,
        shipped_kg=shipped_kg,
        stock_after_kg=left_kg,
        returns_kg=sum(route.pickup_kg for route in arriving),
        holding_cost=hub.holding_cost_per_t * (left_kg or 0) / 1000,
        trucks_out=len(leaving),
        trucks_in=len(arriving),
    )


def _totals(
    problem: Problem, routes: Sequence[Route], hubs: Sequence[HubDay], unserved: Sequence[Unserved]
) -> Totals:
    transport_cost = sum((route.transport_cost for route in routes), 0.0)
    holding_cost = sum((hub.holding_cost for hub in hubs), 0.0)
    co2_kg = sum((route.co2_kg for route in routes), 0.0)
    carbon_cost = problem.settings.carbon_price * co2_kg / 1000
    return Totals(
        distance_km=sum((route.distance_km for route in routes), 0.0),
        transport_cost=transport_cost,
        holding_cost=holding_cost,
        carbon_cost=carbon_cost,
        total_cost=transport_cost + holding_cost + carbon_cost,
        co2_kg=co2_kg,
        delivered_kg=sum(hub.shipped_kg for hub in hubs),
        picked_up_kg=sum(hub.returns_kg for hub in hubs),
        unserved_kg=sum(order.delivery_kg + order.pickup_kg for order in unserved),
        trucks=len(routes),
    )


def _shared_violations(
    problem: Problem, tours: Sequence[Tour], hubs: Sequence[HubDay]
) -> Iterator[Violation]:
    """The rules that no route breaks alone: fleet, single visits, stock and balance."""
    for index, used in Counter(tour.truck for tour in tours).items():
        truck = problem.trucks[index]
        if used > truck.count:
            yield Violation(
                1, f"{used} routes use truck {truck.id}, but the fleet has {truck.count}."
            )
    for visit, times in Counter(visit for tour in tours for visit in tour.visits).items():
        if times > 1:
            shop = problem.retailers[problem.visits[visit].retailer]
            yield Violation(2, f"{shop.id} is visited {times} times for one order.")
    for hub in hubs:
        if hub.stock_before_kg is not None and hub.shipped_kg > hub.stock_before_kg:
            shipped, stock = tonnes_text(hub.shipped_kg), tonnes_text(hub.stock_before_kg)
            yield Violation(4, f"Hub {hub.id} ships {shipped}, but its stock is {stock}.")
        if problem.settings.network == "balanced" and hub.trucks_out != hub.trucks_in:
            yield Violation(
                7,
                f"Hub {hub.id} sends out {hub.trucks_out} and gets back {hub.trucks_in}, "
                "but a balanced network returns as many trucks as it sends.",
            )
