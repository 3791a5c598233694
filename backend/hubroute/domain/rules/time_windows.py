"""Rule 6: service starts inside the retailer's window and the order's. An early truck waits."""

import math
from collections.abc import Iterator
from typing import Any

from hubroute.domain.activities import Activity
from hubroute.domain.delays import delays_text
from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter, closest
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule
from hubroute.domain.travel import Floats
from hubroute.domain.units import DAY_MIN, TOLERANCE, clock_text
from hubroute.domain.words import joined


def in_time(activity: Activity, start_min: float | Floats, tolerance: float = TOLERANCE) -> Any:
    """It starts before its window closes. An array of times gives an array of answers."""
    return start_min <= activity.closes_min + tolerance


class TimeWindows(Rule):
    name = "time_windows"
    number = 6
    phrase = "time windows"
    reason = "window"

    def applies(self, problem: Problem) -> bool:
        return any(visit.window for visit in problem.visits)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        for position, activity in enumerate(day.activities):
            if activity.closes_min == math.inf or not activity.visit:
                continue
            if not in_time(activity, start_min := day.starts_min[position]):
                site = problem.sites[activity.row].id
                reached, closes = clock_text(math.ceil(start_min)), clock_text(activity.closes_min)
                whose = "its last window" if activity.windows else "its window"
                order = activity.visit.order
                if order.window and order.window.closes_min == activity.closes_min:
                    whose = f"the window of order {order.id}"
                fault = f"reaches {site} at {reached}, but {whose} closes at {closes}"
                yield self.route_violation(day.route_at(position), fault)

    def trip_filter(self, rest: RestOfPlan) -> TripFilter | None:
        if not self.applies(rest.problem):
            return None
        return lambda trips: in_time(trips.service, trips.times.service_min)

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        shop, own = trips.rest.problem.retailers[trips.visit.retailer], trips.visit.order.window
        if own and shop.all_windows and trips.service.closes_min < trips.service.opens_min:
            order, *site = ("-".join(map(clock_text, each)) for each in (own, *shop.all_windows))
            return f"Its window is {order}, which lies outside the site's {joined(site)}."
        trip = closest(trips.times.service_min, candidates)
        earliest = clock_text(math.ceil(trip.of(trips.times.service_min)))
        window = "last window" if trips.service.windows else "window"
        closes_min, terms = trips.service.closes_min, trips.approaches.terms
        message = (
            f"A truck can be there at {earliest} at the earliest; "
            f"its {window} closes at {clock_text(closes_min)}."
            f"{delays_text(trips, trip, to_the_end=False)}"
        )
        works_until_min = trip.of(terms.shift_end_min)
        if closes_min < trip.of(terms.shift_start_min) and DAY_MIN < works_until_min < math.inf:
            message += f" If that is the next morning, write {clock_text(closes_min + DAY_MIN)}."
        return message


class SeveralWindows(Rule):
    """`TimeWindows` checks it, since a timetable waits out the gaps."""

    name = "several_windows"
    number = 6
    phrase = "several windows for one retailer"

    def applies(self, problem: Problem) -> bool:
        return any(visit.windows for visit in problem.visits)
