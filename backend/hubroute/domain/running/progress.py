"""How far each route has come, and the times that are now expected.

A truck goes on from its last report through the stops that are left, in the plan's order, with the
plan's breaks. It waits for windows, and leaves no hub sooner than planned.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from hubroute.domain.drive import Trip, VehicleDay
from hubroute.domain.orders import Window
from hubroute.domain.plan import Route, Stop, VisitId
from hubroute.domain.running.account import Account, Outcome, TripAccount
from hubroute.domain.running.events import Solved
from hubroute.domain.running.past_legs import ROUNDING_MIN
from hubroute.domain.timeline import driven_days
from hubroute.domain.travel import Travel
from hubroute.domain.underway import TripState
from hubroute.domain.units import whole_minutes
from hubroute.domain.vehicles import VehicleId


@dataclass(frozen=True, slots=True)
class StopProgress:
    stop: Stop
    expected_min: int | None  # or when it was. None where its truck has broken down
    window: Window | None  # from its first opening to its last closing
    outcome: Outcome | None = None
    service_min: float = 0.0

    @property
    def state(self) -> Literal["planned", "served", "failed"]:
        return self.outcome.state if self.outcome else "planned"

    @property
    def is_late(self) -> bool:
        """It missed its window, or will."""
        return bool(self.window and (self.expected_min or 0) > self.window.closes_min)

    @property
    def is_short(self) -> bool:
        outcome = self.outcome if self.state == "served" else None
        return bool(outcome and outcome.delivery_kg < self.stop.delivery_kg)


@dataclass(frozen=True, slots=True)
class RouteProgress:
    route: Route
    vehicle: VehicleId
    state: Literal["planned", TripState]
    departure_min: int | None  # these two are as expected, or as they were
    end_min: int | None
    # In the plan's order. Then those that it called at, but which a later plan left out.
    stops: list[StopProgress]

    @property
    def next_stop(self) -> StopProgress | None:
        return next((each for each in self.stops if each.state == "planned"), None)

    @property
    def delay_min(self) -> int | None:
        """At its next stop, or else at its end. Below 0 if it is early."""
        if (ahead := self.next_stop) and ahead.expected_min is not None:
            return ahead.expected_min - ahead.stop.arrival_min
        return None if self.end_min is None else self.end_min - self.route.end_min


def progress_of(
    published: Solved, account: Account, now_min: int | None = None
) -> list[RouteProgress]:
    """With `now_min`, a truck that is under way and overdue is expected no sooner than that."""
    problem, plan = published.problem, published.plan
    travel, served = Travel(problem), account.served()
    windows = {visit.id: visit.window for visit in problem.visits}
    found = {}
    for day, routes in driven_days(problem, plan):
        trips = {trip.route.id: trip for trip in account.trips.get(day.vehicle.id, ())}
        walk = _Walk(day, travel, problem.site_row, now_min or 0)
        for trip, route in zip(day.trips, routes, strict=True):
            own = trips.get(route.id)
            stopped = day.vehicle.id in account.broke_down_min and not (
                own and own.state == "ended"
            )
            outcomes = _latest_outcomes(own) if own else {}
            outcomes |= {
                stop.visit: served[stop.visit] for stop in route.stops if stop.visit in served
            }
            departure_min, expected_min, end_min = walk.trip(trip, route, own, outcomes)
            if stopped:
                departure_min, expected_min, end_min = own.departed_min if own else None, {}, None
            expected_min |= {visit: each.time_min for visit, each in outcomes.items()}
            stops = {stop.visit: stop for stop in route.stops}
            stops |= {visit: each.stop for visit, each in outcomes.items() if visit not in stops}
            service_min = {
                stop.visit: day.activities[at].duration_min
                for at, stop in enumerate(route.stops, trip.loading + 1)
            }
            found[route.id] = RouteProgress(
                route,
                day.vehicle.id,
                "broke_down" if stopped else own.state if own else "planned",
                departure_min,
                end_min,
                [
                    StopProgress(
                        stop,
                        expected_min.get(at),
                        windows.get(at),
                        outcomes.get(at),
                        service_min.get(at, 0.0),
                    )
                    for at, stop in stops.items()
                ],
            )
    return [found[route.id] for route in plan.routes]


def last_report_min(account: Account) -> int | None:
    trips = list(account.all_trips())
    times_min = [each.time_min for trip in trips for each in trip.outcomes]
    times_min += [trip.ended_min or trip.departed_min for trip in trips]
    return max([*times_min, *account.broke_down_min.values()], default=None)


def _latest_outcomes(trip: TripAccount) -> dict[VisitId, Outcome]:
    """None for a stop that is to be tried again."""
    again = {stop.visit for stop in trip.ahead}
    return {each.stop.visit: each for each in trip.outcomes if each.stop.visit not in again}


class _Walk:
    """One vehicle's clock, through its trips in turn."""

    def __init__(
        self, day: VehicleDay, travel: Travel, rows: Mapping[str, int], now_min: int
    ) -> None:
        self.day, self.travel, self.rows, self.now_min = day, travel, rows, now_min
        self.clock_min, self.row = -float("inf"), 0

    def trip(
        self, trip: Trip, route: Route, own: TripAccount | None, outcomes: Mapping[VisitId, Outcome]
    ) -> tuple[int | None, dict[VisitId, int], int | None]:
        """Its departure, the times of the stops that have no outcome, and its end."""
        day, loading = self.day, self.day.activities[trip.loading]
        self.row, planned_min = loading.row, day.departure_min(trip)
        if own:
            self.clock_min = _exactly(own.departed_min, planned_min)
        else:
            self.clock_min = max(planned_min, self.clock_min + loading.duration_min)
        departure_min = whole_minutes(self.clock_min)
        positions = {stop.visit: at for at, stop in enumerate(route.stops, trip.loading + 1)}
        for outcome in own.outcomes if own else ():
            self._call(outcome, positions.get(outcome.stop.visit))
        ahead = {visit: at for visit, at in positions.items() if visit not in outcomes}
        if own and own.ended_min is not None:
            self.clock_min = _exactly(own.ended_min, day.starts_min[trip.arrival])
            return departure_min, {}, own.ended_min
        *times_min, end_min = self._ahead([*ahead.values(), trip.arrival], own)
        return departure_min, dict(zip(ahead, times_min, strict=True)), end_min

    def _call(self, outcome: Outcome, position: int | None) -> None:
        row, start_min = self.rows.get(outcome.stop.id, self.row), float(outcome.time_min)
        if position is not None:
            start_min = _exactly(outcome.time_min, self.day.starts_min[position])
        self.clock_min = max(start_min, self.clock_min) if row == self.row else start_min
        if position is not None and outcome.state == "served":
            self.clock_min += self.day.activities[position].duration_min
        self.row = row

    def _ahead(self, positions: list[int], own: TripAccount | None) -> Iterator[int]:
        day, free_min = self.day, self.clock_min - ROUNDING_MIN
        # A plan from now has allowed for every report up to its own time.
        reported_min = max((each.time_min for each in own.outcomes), default=0) if own else 0
        is_known = own and reported_min <= (own.source.plan.now_min or 0)
        for count, position in enumerate(positions):
            activity = day.activities[position]
            leg_min = float(self.travel.legs(self.row, activity.row)[1])
            self.clock_min += leg_min if leg_min < float("inf") else day.legs_min[position]
            self.clock_min += day.terms.break_min * sum(
                each.position == position and (at >= day.breaks_taken or each.start_min >= free_min)
                for at, each in enumerate(day.breaks)
            )
            if own and not count:
                if is_known and day.so_far and position == len(day.so_far.steps):
                    self.clock_min = day.starts_min[position]
                self.clock_min = max(self.clock_min, self.now_min)
            self.clock_min, self.row = activity.start_min(self.clock_min), activity.row
            yield whole_minutes(self.clock_min)
            self.clock_min += activity.duration_min


def _exactly(reported_min: int, planned_min: float) -> float:
    """A report has whole minutes, so one in the planned minute is taken as on the dot."""
    return planned_min if whole_minutes(planned_min) == reported_min else reported_min
