"""Rule 6: loading takes time, and waits for the goods. It starts, and a route ends, in the hub's
window. `domain/activities.py` puts all three into the timetable."""

import math
from collections.abc import Iterator

from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule
from hubroute.domain.rules.time_windows import in_time
from hubroute.domain.units import clock_text


class HubHours(Rule):
    name = "hub_hours"
    number = 6
    phrase = "a hub's opening hours"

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
