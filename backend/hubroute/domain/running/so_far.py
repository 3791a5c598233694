"""From a day's account to the problem of planning the rest of it."""

from collections import ChainMap, Counter
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import replace

from hubroute.domain.amounts import Amounts, Units, total
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.orders import Order, OrderKey
from hubroute.domain.outage import Outage
from hubroute.domain.plan import VisitId
from hubroute.domain.problem import Problem
from hubroute.domain.running.account import Account, TripAccount
from hubroute.domain.running.events import Solved
from hubroute.domain.running.fixed_visits import Entry, Role, entry, fixed_visits
from hubroute.domain.running.past_legs import PastLegs
from hubroute.domain.underway import NO_PRODUCT, Loading, TripSoFar, Underway, VehicleSoFar
from hubroute.domain.vehicles import VehicleId, routes_by_vehicle


def from_now(
    problem: Problem,
    parent: Solved,
    account: Account,
    now_min: int,
    *,
    serve_late: bool = False,
    retry_failed: bool = False,
    hubs_out: Iterable[str] = (),
) -> Problem:
    """`problem` is the day as it is asked for now. Raises InputError if it lacks what has left.

    It is not rationed anew: an order that the parent had cut keeps that cut, as a part of its own.
    """
    if faults := list(dict.fromkeys(_lacking(problem, account))):
        raise InputError(*(Fault(fault, field="now") for fault in faults))
    problem = replace(problem, settings=replace(problem.settings, rationing=False))
    sources = {trip.source.id: trip.source for trip in account.all_trips()} | {parent.id: parent}
    orders = ChainMap(*(each.problem.order_by_key for each in sources.values()))
    retried = _retried(account, sources.values(), retry_failed)
    entries = [each for trip in account.all_trips() for each in _entries(trip, orders, retried)]
    touched = {each.order.key for each in entries} | {key for key, _ in parent.plan.cut_visits}
    touched |= {visit.order.key for visit in parent.problem.so_far.visits if visit.part}
    begun, known = {trip.route.id for trip in account.all_trips()}, {each.id for each in entries}
    entries += [
        entry("open", orders[stop.key], stop)
        for route in parent.plan.routes
        for stop in route.stops
        if route.id not in begun and stop.key in touched and stop.visit not in known
    ]
    entries = [each for each in entries if each.order.site in problem.site_row]
    visits = fixed_visits(problem, entries)
    places = {visit.id: at for at, visit in enumerate(visits)}
    vehicles = tuple(
        _vehicle(problem, vehicle, account, now_min, places)
        for vehicle in dict.fromkeys([*account.trips, *account.broke_down_min])
    )
    underway = Underway(now_min, vehicles, tuple(visits), serve_late, tuple(sorted(hubs_out)))
    problem = replace(problem, underway=underway)
    loadings = tuple(_loadings(problem, parent, account))
    return replace(problem, underway=replace(underway, loadings=loadings)) if loadings else problem


def outage_from_now(problem: Problem, outage: Outage, published: Outage) -> Outage:
    """A truck that has left stays in the plan.

    What was taken out since the `published` plan is taken to be the trucks that broke down.
    """
    added, counts = (outage - published).trucks, {}
    for truck in problem.trucks:
        own = [
            v for v in problem.so_far.vehicles if v.truck == truck.id and v.number <= truck.count
        ]
        broken = min(sum(each.whereabouts is None for each in own), added.get(truck.id, 0))
        counts[truck.id] = min(outage.trucks.get(truck.id, 0) - broken, truck.count - len(own))
    return Outage({truck: count for truck, count in counts.items() if count > 0}, outage.hubs)


def loaded(trip: TripAccount) -> tuple[Amounts[int], Units]:
    """What it left its hub with: kg by product, and units."""
    if so_far := trip.source.problem.so_far.trip_by_route.get(trip.route.id):
        return so_far.loaded_kg, so_far.loaded_units
    kg = Counter[str]()
    for stop in trip.route.stops:
        kg[stop.product or NO_PRODUCT] += stop.delivery_kg
    return Amounts(+kg), total(stop.delivery_units for stop in trip.route.stops)


def _loadings(problem: Problem, parent: Solved, account: Account) -> Iterator[Loading]:
    """Those that the parent has begun by now, of vehicles that are known or planned to be there."""
    now_min, hubs = problem.so_far.now_min, {hub.id: hub for hub in problem.hubs}
    places = {(visit.id, visit.delivery_kg): at for at, visit in enumerate(problem.visits)}
    for vehicle, routes in routes_by_vehicle(parent.plan.routes).items():
        trips = account.trips.get(vehicle, [])
        is_there = vehicle not in account.broke_down_min and all(t.state == "ended" for t in trips)
        for route in routes[len(trips) :][:1] if is_there else ():
            hub = hubs.get(route.start_hub)
            if hub and route.departure_min - hub.service_min < now_min <= route.departure_min:
                visits = (places.get((stop.visit, stop.delivery_kg)) for stop in route.stops)
                start_min = route.departure_min - hub.service_min
                yield Loading(
                    vehicle.truck, hub.id, start_min, tuple(v for v in visits if v is not None)
                )


def _lacking(problem: Problem, account: Account) -> Iterator[str]:
    counts, hubs = {t.id: t.count for t in problem.trucks}, {hub.id for hub in problem.hubs}
    shops, advice = problem.site_row.keys() - hubs, "Put it back, then plan from now."
    for vehicle, trips in account.trips.items():
        if vehicle.number > counts.get(vehicle.truck, 0):
            yield f"Vehicle {vehicle.text} has left, but the day's fleet no longer has it. {advice}"
        for trip in trips:
            route, stops = trip.route, [*(each.stop for each in trip.outcomes), *trip.ahead]
            gone = ({route.start_hub, route.end_hub} - hubs) | ({s.id for s in stops} - shops)
            for site in sorted(gone):
                yield f"Route {route.id} has left, but the network no longer has {site}. {advice}"
    for name, count in Counter(trip.route.id for trip in account.all_trips()).items():
        if count > 1:
            yield (
                f"Two vehicles have left as route {name}, of two published plans. "
                "Withdraw the events of one."
            )


def _retried(account: Account, plans: Iterable[Solved], every: bool) -> set[tuple[VisitId, int]]:
    """Each stop's last failure, if all are to be tried again, or if one of the plans chose that."""
    outcomes = (each for trip in account.all_trips() for each in trip.outcomes)
    failures = sorted(
        (each for each in outcomes if each.state == "failed"), key=lambda o: o.time_min
    )
    last = {each.stop.visit: each.time_min for each in failures}.items()
    chosen = {(v.id, v.retried_min) for each in plans for v in each.problem.so_far.visits}
    return {failure for failure in last if every or failure in chosen}


def _entries(
    trip: TripAccount, orders: Mapping[OrderKey, Order], retried: Container[tuple[VisitId, int]]
) -> Iterator[Entry]:
    name, on_the_road = trip.route.id, trip.state == "under_way"
    waiting: Role = "aboard" if on_the_road else "open"
    failed = {each.stop.visit for each in trip.outcomes if each.state == "failed"}
    for stop, state, time_min, _ in trip.outcomes:
        like = orders.get(stop.key) or Order(stop.order, stop.id, stop.firm, stop.product)
        route = name if state == "served" or (on_the_road and stop.has_delivery) else None
        if state == "failed" and (stop.visit, time_min) in retried:
            yield entry(waiting, like, stop, route)._replace(retried_min=time_min)
        else:
            yield entry(state, like, stop, route)
    for stop in trip.ahead:
        bound = on_the_road and stop.has_delivery
        yield entry(waiting if bound else "open", orders[stop.key], stop, name if bound else None)
    listed = {stop.visit for stop in trip.route.stops} | failed
    for visit in trip.source.problem.so_far.visits:
        if visit.route == name and visit.id not in listed:  # aboard, but on no stop
            yield Entry(waiting, visit.order, visit.part, name if on_the_road else None)


def _vehicle(
    problem: Problem,
    vehicle: VehicleId,
    account: Account,
    now_min: int,
    places: Mapping[VisitId, int],
) -> VehicleSoFar:
    if not (trips := account.trips.get(vehicle)):
        return VehicleSoFar(*vehicle)
    past = PastLegs(problem, trips, now_min)
    terms = next(t for t in problem.trucks if t.id == vehicle.truck).duty_terms(problem.settings)
    start_min = past.steps[0].start_min
    return VehicleSoFar(
        *vehicle,
        tuple(_trip(trip, places) for trip in trips),
        min(start_min, terms.shift_start_min) if terms.fixed_start else start_min,
        tuple(past.steps),
        tuple(past.breaks),
        None if vehicle in account.broke_down_min else past.whereabouts,
    )


def _trip(trip: TripAccount, places: Mapping[VisitId, int]) -> TripSoFar:
    route, served = trip.route, [each for each in trip.outcomes if each.state == "served"]
    return TripSoFar(
        route.id,
        trip.state,
        route.start_hub,
        route.end_hub,
        *loaded(trip),
        served=tuple(places[each.stop.visit] for each in served),
        ahead=tuple(places[stop.visit] for stop in trip.ahead if stop.visit in places),
        surplus_kg=sum(
            (each.stop.delivery_kg - each.delivery_kg) + (each.pickup_kg - each.stop.pickup_kg)
            for each in served
        ),
    )
