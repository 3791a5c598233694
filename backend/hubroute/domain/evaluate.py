"""The one place where tours become figures, and where the rules are checked."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from hubroute.domain.docks.stagger import has_docks, stagger
from hubroute.domain.drive import NO_TIMINGS, Timings, Trip, VehicleDay, drive
from hubroute.domain.plan import (
    HubDay,
    Plan,
    PlanWarning,
    PriorityTotal,
    ProductDay,
    Route,
    RouteBreak,
    Stop,
    Totals,
    Tour,
    Unserved,
    VehicleDuty,
    Violation,
)
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.ranking import priority_totals
from hubroute.domain.rationing.topping_up import cuts, rationing_remarks, topped_up
from hubroute.domain.reasons import explain_unserved
from hubroute.domain.remarks import remarks
from hubroute.domain.roads import road_remarks, source_of
from hubroute.domain.rules import co2, cost, plan_violations
from hubroute.domain.travel import Travel
from hubroute.domain.underway_remarks import remarks_from_now, unserved_from_now
from hubroute.domain.units import whole_minutes
from hubroute.domain.vehicles import assign_vehicles, vehicle_days


class Evaluation(NamedTuple):
    """The plan is fit to use only when there are no violations."""

    plan: Plan
    violations: tuple[Violation, ...]


def evaluate(
    problem: Problem,
    tours: Sequence[Tour],
    route_ids: Sequence[str] | None = None,
    *,
    partial: bool = False,
    locked: Container[str] = (),
    timings: Timings = NO_TIMINGS,
    earlier: Plan | None = None,
) -> Evaluation:
    """Price the tours and check them. Routes are numbered from 1 unless their ids are given.

    With `partial`, more routes are still to come, and a violation that they could undo is left out.
    `locked` routes change what is said of unserved orders. Loading is staggered for the docks, with
    regard to them and to the `earlier` plan's times, but not on a vehicle that has any `timings`.
    """
    rationing = problem.settings.rationing
    given = topped_up(problem, tours) if rationing else problem
    problem, levels = given, priority_totals(problem, tours, given.visits)
    travel = Travel(problem)
    ids = route_ids or [str(number) for number in range(1, len(tours) + 1)]
    days = drive(problem, travel, assign_vehicles(problem, tours, ids), timings)
    on_docks: tuple[PlanWarning, ...] = ()
    if has_docks(problem) and not partial:
        stated = {*timings, *problem.so_far.trip_by_route}
        days, on_docks = stagger(problem, days, stated, locked, earlier)
    by_position = {
        position: _route(problem, day, trip, wage)
        for day, positions in zip(days, vehicle_days(tours), strict=True)
        for position, trip, wage in zip(positions, day.trips, cost.trip_wages(day), strict=True)
    }
    routes = tuple(by_position[position] for position in range(len(tours)))
    hubs = tuple(_hub_days(problem, days))
    if problem.underway:
        unserved = unserved_from_now(problem, travel, tours, hubs)
        notes = remarks_from_now(problem, days, hubs)
    else:
        named = list(zip(ids, tours, strict=True))
        unserved = explain_unserved(problem, travel, named, hubs, locked)
        notes = remarks(problem, travel, tours, hubs)
    warnings = (*road_remarks(problem), *on_docks, *notes)
    if rationing:
        unserved = (*unserved, *cuts(problem, tours))
        warnings = (*rationing_remarks(problem, tours), *warnings)
    plan = Plan(
        routes=routes,
        unserved=unserved,
        hubs=hubs,
        totals=_totals(problem, days, routes, hubs, unserved, levels),
        currency=problem.settings.currency,
        warnings=warnings,
        distances=source_of(problem),
        vehicles=tuple(map(_duty, days)),
        now_min=problem.underway.now_min if problem.underway else None,
    )
    return Evaluation(plan, tuple(plan_violations(problem, days, hubs, partial=partial)))


def _duty(day: VehicleDay) -> VehicleDuty:
    name = day.vehicle.id
    return VehicleDuty(name.text, name.truck, day.start_min, day.duty_min, day.wage)


def _route(problem: Problem, day: VehicleDay, trip: Trip, wage: float) -> Route:
    settings, truck = problem.settings, day.vehicle.truck
    legs_km = day.legs_km[trip.legs]
    distance_km = sum(legs_km)
    stops = zip(trip.visits, day.starts_min[trip.legs], trip.loads_kg[1:], legs_km, strict=False)
    # A vehicle's fixed cost is shown on its first route.
    priced = cost.transport_cost if trip is day.trips[0] else cost.distance_cost
    return Route(
        id=trip.route_id,
        truck=truck.id,
        start_hub=trip.start_hub.id,
        end_hub=trip.end_hub.id,
        departure_min=whole_minutes(day.departure_min(trip)),
        end_min=whole_minutes(day.starts_min[trip.arrival]),
        distance_km=distance_km,
        driving_min=sum(day.legs_min[trip.legs]),
        transport_cost=priced(settings, truck, distance_km) + wage,
        co2_kg=co2.emitted_kg(settings, truck, distance_km, day.kg_km(trip)),
        capacity_kg=truck.capacity_kg,
        stops=tuple(
            Stop(
                visit.order.site,
                visit.delivery_kg,
                visit.pickup_kg,
                whole_minutes(start_min),
                load_kg,
                leg_km,
                *visit.labels,
            )
            for visit, start_min, load_kg, leg_km in stops
        ),
        limits=truck.limits,
        vehicle=day.vehicle.id.text,
        breaks=tuple(
            RouteBreak(at - trip.legs.start, after_min, whole_minutes(start), day.terms.break_min)
            for at, after_min, start in day.breaks
            if trip.loading < at <= trip.arrival
        ),
        held_until_min=trip.held_until_min,
        wage_cost=wage,
        state=trip.so_far.state if trip.so_far else None,
        served_stops=trip.served_count,
        undelivered_kg=_undelivered_kg(trip),
        undelivered_units=trip.undelivered_units,
    )


def _undelivered_kg(trip: Trip) -> int:
    return trip.loads_kg[0] - sum(visit.delivery_kg for visit in trip.visits) if trip.so_far else 0


def _hub_days(problem: Problem, days: Sequence[VehicleDay]) -> Iterator[HubDay]:
    loaded_kg: dict[str, list[int]] = defaultdict(list)
    unloaded_kg: dict[str, list[int]] = defaultdict(list)
    by_product_kg: dict[str, Counter[str | None]] = defaultdict(Counter)
    for day in days:
        for trip in day.trips:
            if trip.start_hub.stocks_kg is not None:
                by_product_kg[trip.start_hub.id].update(_loaded_kg(trip))
            loaded_kg[trip.start_hub.id].append(trip.loads_kg[0])
            unloaded_kg[trip.end_hub.id].append(sum(visit.pickup_kg for visit in trip.visits))
    for hub in problem.hubs:
        shipped_kg = sum(loaded_kg[hub.id])
        stock_kg = hub.total_stock_kg
        left_kg = None if stock_kg is None else stock_kg - shipped_kg
        if left_kg and problem.underway:  # its stock may have been counted after loading
            left_kg = max(left_kg, 0)
        yield HubDay(
            id=hub.id,
            stock_before_kg=stock_kg,
            shipped_kg=shipped_kg,
            stock_after_kg=left_kg,
            returns_kg=sum(unloaded_kg[hub.id]),
            holding_cost=cost.holding_cost(hub, left_kg or 0),
            trucks_out=len(loaded_kg[hub.id]),
            trucks_in=len(unloaded_kg[hub.id]),
            products=tuple(_product_days(hub, by_product_kg[hub.id])),
        )


def _loaded_kg(trip: Trip) -> Counter[str | None]:
    """By product."""
    if trip.so_far:
        return Counter({product or None: kg for product, kg in trip.so_far.loaded_kg.items()})
    loaded_kg = Counter[str | None]()
    for visit in trip.visits:
        loaded_kg[visit.product] += visit.delivery_kg
    return loaded_kg


def _product_days(hub: Hub, shipped_kg: Counter[str | None]) -> Iterator[ProductDay]:
    if hub.stocks_kg is not None:
        for product in dict.fromkeys([*hub.stocks_kg, *+shipped_kg]):
            stock_kg = hub.stocks_kg.of(product)
            yield ProductDay(product, stock_kg, shipped_kg[product], stock_kg - shipped_kg[product])


def _totals(
    problem: Problem,
    days: Sequence[VehicleDay],
    routes: Sequence[Route],
    hubs: Sequence[HubDay],
    unserved: Sequence[Unserved],
    levels: tuple[PriorityTotal, ...],
) -> Totals:
    transport_cost = sum((route.transport_cost for route in routes), 0.0)
    holding_cost = sum((hub.holding_cost for hub in hubs), 0.0)
    co2_kg = sum((route.co2_kg for route in routes), 0.0)
    carbon_cost = cost.carbon_cost(problem.settings, co2_kg)
    return Totals(
        distance_km=sum((route.distance_km for route in routes), 0.0),
        transport_cost=transport_cost,
        holding_cost=holding_cost,
        carbon_cost=carbon_cost,
        total_cost=transport_cost + holding_cost + carbon_cost,
        co2_kg=co2_kg,
        delivered_kg=sum(hub.shipped_kg for hub in hubs) - sum(r.undelivered_kg for r in routes),
        picked_up_kg=sum(hub.returns_kg for hub in hubs),
        unserved_kg=sum(order.delivery_kg + order.pickup_kg for order in unserved),
        trucks=len(days),
        priorities=levels,
        wage_cost=sum((day.wage for day in days), 0.0),
    )
