"""Rule 1: a vehicle drives up to `max_trips` routes, each from the hub where the last one ended."""

from collections.abc import Iterator
from itertools import pairwise

from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule


class Trips(Rule):
    name = "trips"
    number = 1
    phrase = "second trips"

    def applies(self, problem: Problem) -> bool:
        return any(truck.max_trips > 1 for truck in problem.trucks if truck.count)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        truck = day.vehicle.truck
        if len(day.trips) > truck.max_trips:
            number, most = truck.max_trips + 1, "one" if truck.max_trips == 1 else truck.max_trips
            fault = f"is its vehicle's trip {number}, but truck {truck.id} makes {most} at most"
            yield self.route_violation(day.trips[truck.max_trips].route_id, fault)
        for before, trip in pairwise(day.trips):
            if trip.start_hub.id != before.end_hub.id:
                ended = f"its vehicle's route {before.route_id} ends at {before.end_hub.id}"
                fault = f"starts at {trip.start_hub.id}, but {ended}"
                yield self.route_violation(trip.route_id, fault)
