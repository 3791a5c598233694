"""A day's trips as they count at its end. What was not reported went as published.

Only a truck that broke down serves nothing more. It and its load go back to the hub that it left.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from hubroute.domain.plan import Plan, Route, VisitId
from hubroute.domain.running.account import Account, Outcome, TripAccount
from hubroute.domain.running.events import Solved
from hubroute.domain.running.progress import progress_of
from hubroute.domain.running.so_far import loaded
from hubroute.domain.stock.ledger import Movement, Stock
from hubroute.domain.underway import NO_PRODUCT, TripState
from hubroute.domain.vehicles import VehicleId, routes_by_vehicle


def driven_trips(published: Solved, account: Account) -> list[TripAccount]:
    """Only a trip that broke down has stops still ahead."""
    served = set(account.served())
    expected_min = _expected_min(published, account)

    def completed(trip: TripAccount) -> TripAccount:
        if trip.state != "under_way":
            return trip
        # Two published plans may have put one stop on two routes.
        stops = [stop for stop in trip.ahead if stop.visit not in served]
        served.update(stop.visit for stop in stops)
        inferred = [
            Outcome(stop, "served", expected_min.get(stop.visit, stop.arrival_min), None)
            for stop in stops
        ]
        return trip._replace(state="ended", outcomes=[*trip.outcomes, *inferred], ahead=[])

    trips = [completed(trip) for trip in account.all_trips()]
    for _, route in _unreported(published.plan, account):
        route = replace(route, stops=tuple(s for s in route.stops if s.visit not in served))
        trip = TripAccount(
            published, route, "under_way", route.departure_min, [], list(route.stops), None
        )
        trips.append(completed(trip))
    return trips


def as_driven(published: Plan, account: Account) -> Plan:
    """With the routes that were driven and the hubs at which they ended, and no other change."""
    days = {
        vehicle: [_ended(t.route, t.state) for t in trips]
        for vehicle, trips in account.trips.items()
    }
    for vehicle, route in _unreported(published, account):
        days.setdefault(vehicle, []).append(_ended(route))
    routes = (replace(r, vehicle=vehicle.text) for vehicle, own in days.items() for r in own)
    return replace(published, routes=tuple(routes))


def movements(trips: Sequence[TripAccount], standing: Mapping[str, Stock]) -> dict[str, Movement]:
    """For each hub of `standing`. More than was planned for a stop must have been loaded too."""
    shipped: dict[str, Counter[str]] = defaultdict(Counter)
    back: dict[str, Counter[str]] = defaultdict(Counter)
    for trip in trips:
        delivered = Counter[str]()
        for outcome in trip.outcomes:
            delivered[outcome.stop.product or NO_PRODUCT] += outcome.delivery_kg
        aboard = Counter(loaded(trip)[0]) | delivered
        shipped[trip.route.start_hub] += aboard
        back[_ended(trip.route, trip.state).end_hub] += aboard - delivered
    return {hub: Movement(stock, shipped[hub], back[hub]) for hub, stock in standing.items()}


def _unreported(published: Plan, account: Account) -> Iterator[tuple[VehicleId, Route]]:
    for vehicle, routes in routes_by_vehicle(published.routes).items():
        begun = {trip.route.id for trip in account.trips.get(vehicle, ())}
        if vehicle not in account.broke_down_min:
            yield from ((vehicle, route) for route in routes if route.id not in begun)


def _ended(route: Route, state: TripState | None = None) -> Route:
    broke_down = "broke_down" in (state, route.state)
    return replace(route, end_hub=route.start_hub) if broke_down else route


def _expected_min(published: Solved, account: Account) -> dict[VisitId, int]:
    stops = (s for route in progress_of(published, account) for s in route.stops) if account else ()
    return {each.stop.visit: each.expected_min for each in stops if each.expected_min is not None}
