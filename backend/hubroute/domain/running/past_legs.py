"""A vehicle's steps so far, the breaks that it can have taken, and where it is now."""

from collections import deque
from collections.abc import Sequence
from math import inf

from hubroute.domain.problem import Problem
from hubroute.domain.running.account import Outcome, TripAccount
from hubroute.domain.travel import Travel
from hubroute.domain.underway import PastBreak, PastStep, Whereabouts

# Two reports in whole minutes can make the time between them this much too short.
ROUNDING_MIN = 1.0


class PastLegs:
    """Driving is counted as the map has it, since a delay does not say what it was spent on.

    A break counts as taken once it was due, and the time between two reports had room for it.
    """

    def __init__(self, problem: Problem, trips: Sequence[TripAccount], now_min: int) -> None:
        self.problem, self.steps, self.breaks = problem, list[PastStep](), list[PastBreak]()
        self._due = deque(each for trip in trips for each in trip.route.breaks)
        self._site, self._free_min = trips[0].route.start_hub, -inf
        self._km = self._min = 0.0  # since the last step
        self._call_min = 0.0  # the site's own minutes, which follow its last order
        for trip in trips:
            self._orders = trip.source.problem.order_by_key
            self._travel, self._rows = Travel(trip.source.problem), trip.source.problem.site_row
            self._load(trip)
            for outcome in trip.outcomes:
                self._call(outcome)
            if trip.state == "ended" and trip.ended_min is not None:
                self._reach(trip.route.end_hub, trip.ended_min, trip.route.end_min)
                self._step(trip.ended_min)
        last = trips[-1]
        self.whereabouts = self._go_on(last, max(now_min, last.ended_min or 0))

    def _load(self, trip: TripAccount) -> None:
        hub = self.problem.hubs[self.problem.site_row[trip.route.start_hub]]
        start_min = max(trip.departed_min - hub.service_min, 0.0)
        if self.steps and self._has_rested(start_min - self._free_min, trip.route.departure_min):
            self._due.popleft()
            self.breaks.append(
                PastBreak(len(self.steps) - 1, self.steps[-1].leg_min, self._free_min)
            )
        self.steps.append(PastStep(start_min))
        self._site, self._free_min = hub.id, trip.departed_min

    def _call(self, outcome: Outcome) -> None:
        stop = outcome.stop
        self._reach(stop.id, outcome.time_min, stop.arrival_min)
        if outcome.state == "served":
            self._step(outcome.time_min)
            self._free_min += order.service_min if (order := self._orders.get(stop.key)) else 0.0
            shop = self.problem.sites[self.problem.site_row[stop.id]]
            self._call_min = shop.service_min

    def _reach(self, site: str, time_min: int, planned_min: int) -> None:
        if site == self._site:
            self._free_min = max(self._free_min, time_min)
            return
        km, minutes = self._leg(site)
        self._free_min, self._call_min = self._free_min + self._call_min, 0.0
        while self._has_rested(time_min - self._free_min - minutes, planned_min):
            self._rest(minutes)
        self._km, self._min = self._km + km, self._min + minutes
        self._site, self._free_min = site, time_min

    def _go_on(self, trip: TripAccount, now_min: int) -> Whereabouts:
        """It has followed its sheet since its last report, as far as the next stop."""
        if trip.state == "ended":
            return Whereabouts(self._site, self._site, 0.0, now_min)
        stop = trip.ahead[0] if trip.ahead else None
        towards, planned_min = (stop.id, stop.arrival_min) if stop else (trip.route.end_hub, inf)
        until_min = now_min if trip.ended_min is None else trip.ended_min
        km, minutes = self._leg(towards)
        if towards != self._site:
            self._free_min += self._call_min
        rested_min = 0.0
        while self._due and self._due[0].start_min <= min(planned_min, trip.route.end_min):
            after_min = min(self._due[0].after_min, minutes)
            is_on_this_leg = self._due[0].start_min + ROUNDING_MIN >= _left_min(trip)
            if not is_on_this_leg or self._free_min + after_min > until_min:
                break
            self._rest(minutes)
            rested_min = after_min
        driven_min = min(max(until_min - self._free_min, rested_min), minutes)
        share = driven_min / minutes if minutes else 0.0
        self._km, self._min = self._km + share * km, self._min + driven_min
        free_min = max(until_min, self._free_min + driven_min)
        place = Whereabouts(self._site, towards, share, free_min, self._km, self._min)
        if trip.state == "broke_down":
            self._step(until_min)
        return place

    def _has_rested(self, spare_min: float, planned_min: int) -> bool:
        due = self._due[0] if self._due else None
        return bool(
            due and due.start_min <= planned_min and spare_min >= due.minutes - ROUNDING_MIN
        )

    def _rest(self, leg_min: float) -> None:
        """On the leg that it is about to drive."""
        due, position = self._due.popleft(), len(self.steps)
        after_min = min(due.after_min, leg_min)
        if self.breaks and self.breaks[-1].position == position:
            after_min = max(after_min, self.breaks[-1].after_min - self._min)
        self.breaks.append(PastBreak(position, self._min + after_min, self._free_min + after_min))
        self._free_min += due.minutes

    def _step(self, time_min: int) -> None:
        self.steps.append(PastStep(time_min, self._km, self._min))
        self._km = self._min = 0.0

    def _leg(self, site: str) -> tuple[float, float]:
        """One that the map lacks counts for nothing."""
        rows = self._rows.get(self._site), self._rows.get(site)
        if rows[0] is None or rows[1] is None:
            return 0.0, 0.0
        km, minutes = map(float, self._travel.legs(rows[0], rows[1]))
        return (km, minutes) if km < inf else (0.0, 0.0)


def _left_min(trip: TripAccount) -> float:
    """When the plan had the truck at the site of its last report."""
    return trip.outcomes[-1].stop.arrival_min if trip.outcomes else trip.route.departure_min
