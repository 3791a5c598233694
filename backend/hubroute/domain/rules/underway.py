"""Rule 13: in a plan from now, what has happened stays, and goods stay on their truck.

`domain/activities.py` lets no loading start before now, unless it is under way.
"""

from collections.abc import Iterator, Sequence

from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule
from hubroute.domain.underway import TripSoFar, VehicleSoFar
from hubroute.domain.words import counted


class KeepsPast(Rule):
    name = "keeps_past"
    number = 13
    phrase = "a day that is under way"

    def applies(self, problem: Problem) -> bool:
        return problem.underway is not None

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        if (underway := problem.underway) is None:
            return
        if (so_far := underway.vehicle_by_id.get(day.vehicle.id)) and not day.so_far:
            yield self._changed(so_far, day)
            return
        for trip in day.trips:
            own = trip.so_far and trip.so_far.route
            for visit in trip.visits:
                bound = underway.route_by_visit.get(visit.id)
                if bound is not None and bound != own:
                    fault = f"cannot serve {visit.order.name}, whose goods left on route {bound}"
                    yield self.route_violation(trip.route_id, fault)
                elif own and not bound and visit.has_delivery:
                    fault = f"has left its hub without the goods of {visit.order.name}"
                    yield self.route_violation(trip.route_id, fault)

    def check_fleet(self, problem: Problem, days: Sequence[VehicleDay]) -> Iterator[Violation]:
        driver = {trip.route_id: day.vehicle.id for day in days for trip in day.trips}
        for vehicle in problem.so_far.vehicles:
            for trip in vehicle.trips:
                if driver.get(trip.route) != (vehicle.truck, vehicle.number):
                    yield self.route_violation(trip.route, "has left, so it must keep its vehicle")

    def _changed(self, so_far: VehicleSoFar, day: VehicleDay) -> Violation:
        for was, trip in zip(so_far.trips, day.trips, strict=False):
            if was.state == "under_way" or not _is_same(was, trip.route_id, len(trip.visits)):
                return self.route_violation(was.route, _must_keep(was))
        if so_far.whereabouts is None:
            return self.route_violation(
                day.trips[-1].route_id, "is on a truck that has broken down"
            )
        return self.route_violation(so_far.trips[-1].route, _must_keep(so_far.trips[-1]))


def _is_same(was: TripSoFar, route: str, stops: int) -> bool:
    return (was.route, len(was.served)) == (route, stops)


def _must_keep(trip: TripSoFar) -> str:
    if trip.state != "under_way":
        return f"has {'ended' if trip.state == 'ended' else 'broken down'}, so it cannot change"
    served = f", and begin with the {counted(len(trip.served), 'order')} that it has served"
    return f"has left {trip.start_hub}, so it must start there{served if trip.served else ''}"
