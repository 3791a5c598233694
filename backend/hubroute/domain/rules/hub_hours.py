"""Rule 6: loading takes time, and waits for the goods. It starts, and a route ends, in the hub's
window. `domain/activities.py` puts all three into the timetable."""

import math
from collections.abc import Iterator

from hubroute.domain.delays import delays_text
from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter, closest
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule
from hubroute.domain.rules.time_windows import in_time
from hubroute.domain.units import TOLERANCE, clock_text


class HubHours(Rule):
    name = "hub_hours"
    number = 6
    phrase = "a hub's opening hours"
    reason = "window"

    def applies(self, problem: Problem) -> bool:
        return any(hub.window for hub in problem.hubs)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        for trip in day.trips:
            for position, verb in ((trip.loading, "loads"), (trip.arrival, "ends")):
                activity, start_min = day.activities[position], day.starts_min[position]
                if not in_time(activity, start_min):
                    hub, closes = problem.hubs[activity.row].id, clock_text(activity.closes_min)
                    when = clock_text(math.ceil(start_min))
                    fault = f"{verb} at {hub} at {when}, but the hub closes at {closes}"
                    yield self.route_violation(trip.route_id, fault)

    def trip_filter(self, rest: RestOfPlan) -> TripFilter | None:
        if not self.applies(rest.problem):
            return None
        return lambda t: _loads_in_time(t) & (t.times.end_min <= t.back.closes_min + TOLERANCE)

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        times, hubs = trips.times, trips.rest.problem.hubs
        if (loaded := candidates & _loads_in_time(trips)).any():
            trip = closest(times.end_min, loaded, trips.back.closes_min)
            return (
                f"A truck that serves it is back at {trips.destination(loaded)} at "
                f"{clock_text(math.ceil(trip.of(times.end_min)))} at the earliest; that hub "
                f"closes at {clock_text(trip.of(trips.back.closes_min))}."
                f"{delays_text(trips, trip, to_the_end=True)}"
            )
        trip = closest(times.loading_min, candidates, trips.approaches.closes_min)
        loads_min, hub = trip.of(times.loading_min), hubs[trip.cell[1]]
        when = clock_text(math.ceil(loads_min))
        cause = f"Truck {trip.truck(trips).id} can load it at {when} at the earliest"
        if loads_min == trips.visit.order.ready_min:
            cause = f"Its goods are ready at {when}"
        return f"{cause}; {hub.id} closes at {clock_text(trip.of(trips.approaches.closes_min))}."


def _loads_in_time(trips: DirectTrips) -> Mask:
    return trips.times.loading_min <= trips.approaches.closes_min + TOLERANCE


class LoadingTime(Rule):
    name = "loading_time"
    number = 6
    phrase = "time for loading"

    def applies(self, problem: Problem) -> bool:
        return any(hub.service_min for hub in problem.hubs)


class ReadyTimes(Rule):
    name = "ready_times"
    number = 6
    phrase = "goods that are ready later"

    def applies(self, problem: Problem) -> bool:
        return any(order.ready_min for order in problem.orders)
