"""The times of many partial days at once: `domain/timetable.py`'s choices, in arrays."""

import math
from typing import NamedTuple

import numpy as np

from hubroute.domain.duty import DutyTerms
from hubroute.domain.timetable import MAX_BREAKS_PER_LEG
from hubroute.domain.travel import Floats
from hubroute.solvers.instance import SLACK, Ints, Mask


class Clocks(NamedTuple):
    """Each is a day so far, with one choice of windows and breaks.

    To be here at t ≥ `earliest_min`, it starts at min(t − `duty_min`, `latest_start_min`).
    """

    earliest_min: Floats
    duty_min: Floats
    latest_start_min: Floats
    driven_min: Floats  # these two are since the last break
    worked_min: Floats

    def take(self, rows: Ints | slice) -> "Clocks":
        return Clocks._make(column[rows] for column in self)

    def after_work(self, work_min: Floats) -> "Clocks":
        return self._replace(
            earliest_min=self.earliest_min + work_min,
            duty_min=self.duty_min + work_min,
            worked_min=self.worked_min + work_min,
        )

    def after_break(self, break_min: Floats | float) -> "Clocks":
        """Those given no minutes take none."""
        return Clocks(
            self.earliest_min + break_min,
            self.duty_min + break_min,
            self.latest_start_min,
            self.driven_min * (break_min == 0),
            self.worked_min * (break_min == 0),
        )


class Driver:
    """Moves clocks on under one type of vehicle's terms."""

    def __init__(self, terms: DutyTerms, last_opening_min: float, anything_closes: bool) -> None:
        self.terms, self.last_opening_min = terms, last_opening_min
        self.limits_duty = terms.duty_limit_min < terms.shift_end_min - terms.shift_start_min
        self.chooses_start = (terms.is_paid or self.limits_duty) and not terms.fixed_start
        ends = anything_closes or terms.shift_end_min < math.inf
        self.is_timed = ends or terms.is_paid or self.limits_duty

    def at_start(self, count: int) -> Clocks:
        first_min = latest_min = self.terms.shift_start_min
        if self.chooses_start:
            latest_min = max(first_min, self.last_opening_min)
        return Clocks(*(np.full(count, float(f)) for f in (first_min, 0, latest_min, 0, 0)))

    def is_fit(self, clocks: Clocks) -> Mask:
        """They have not worked too long without a break."""
        return clocks.worked_min <= self.terms.break_after_work_min + SLACK

    def left_min(self, clocks: Clocks) -> Floats:
        """The most that the day may still last."""
        terms = self.terms
        return np.minimum(
            terms.shift_end_min - clocks.earliest_min, terms.duty_limit_min - clocks.duty_min
        )

    def after_leg(self, clocks: Clocks, leg_min: Floats) -> tuple[Clocks, Mask]:
        """With each break as late as its limit allows; and which legs can be driven so."""
        terms = self.terms
        able = self.is_fit(clocks)
        if not terms.break_min:
            return clocks.after_work(leg_min), able
        room_min = np.minimum(
            terms.break_after_driving_min - clocks.driven_min,
            terms.break_after_work_min - clocks.worked_min,
        ).clip(0)
        spell_min = min(terms.break_after_driving_min, terms.break_after_work_min)
        breaks = np.ceil((leg_min - room_min - SLACK) / spell_min).clip(0)
        last_min = np.where(breaks > 0, leg_min - room_min - (breaks - 1) * spell_min, leg_min)
        rested = clocks.after_work(leg_min - last_min).after_break(breaks * terms.break_min)
        arrived = rested.after_work(last_min)._replace(driven_min=rested.driven_min + last_min)
        return arrived, able & (breaks <= MAX_BREAKS_PER_LEG)

    def choices(
        self, arrived: Clocks, opens_min: Floats, closes_min: Floats, work_min: Floats
    ) -> tuple[Ints, Clocks]:
        """The ways to start work in a window, at once or after a break, and the row of each.

        A break that neither uses up a wait nor makes room for the work can be put off.
        """
        rows = np.arange(len(work_min))
        if break_min := self.terms.break_min:
            tired = ~self.is_fit(arrived.after_work(work_min))
            resting = np.flatnonzero(tired | (arrived.earliest_min < opens_min))
            breaks_min = np.repeat([0.0, break_min], [len(rows), len(resting)])
            rows = np.concatenate([rows, resting])
            arrived = arrived.take(rows).after_break(breaks_min)
        started, in_time = self.in_window(arrived, opens_min[rows], closes_min[rows])
        kept = np.flatnonzero(in_time)
        return rows[kept], started.take(kept)

    def in_window(
        self, arrived: Clocks, opens_min: Floats, closes_min: Floats
    ) -> tuple[Clocks, Mask]:
        """After any wait for it to open; and which are in time."""
        earliest_min = np.maximum(arrived.earliest_min, opens_min)
        # Once everything has opened there is no wait left that a later start could save.
        until_min = np.minimum(closes_min, np.maximum(earliest_min, self.last_opening_min))
        latest_min = np.minimum(arrived.latest_start_min, until_min - arrived.duty_min)
        duty_min = np.maximum(arrived.duty_min, earliest_min - latest_min)
        started = Clocks(earliest_min, duty_min, latest_min, *arrived[3:])
        return started, earliest_min <= closes_min + SLACK

    def wages(self, clocks: Clocks) -> Floats:
        terms = self.terms
        overtime_min = (clocks.duty_min - terms.overtime_after_min).clip(0)
        normal = terms.cost_per_min * (clocks.duty_min - overtime_min)
        return np.asarray(normal + terms.overtime_cost_per_min * overtime_min)

    def resources(self, clocks: Clocks, costs: list[Floats]) -> list[Floats]:
        """Figures in which a day must be no greater than one that it dominates.

        However both go on, one's duty exceeds the other's by no more than the greater of its
        excess in `duty_min` and its shortfall in `latest_start_min`. A lead in cost can pay for
        that, at whichever rate of pay is the worse for it.
        """
        terms = self.terms
        resources = [clocks.worked_min] if terms.break_after_work_min < math.inf else []
        if not self.is_timed:
            return resources + costs
        duties = [clocks.duty_min, -clocks.latest_start_min][: 1 + self.chooses_start]
        resources += [clocks.earliest_min, *(duties if self.limits_duty else ())]
        if terms.break_after_driving_min < terms.break_after_work_min:
            resources.append(clocks.driven_min)
        if not terms.is_paid:
            return resources + costs
        rates = {terms.cost_per_min}
        if terms.overtime_after_min < math.inf:
            rates.add(terms.overtime_cost_per_min)
        return resources + [c + rate * d for c in costs for rate in sorted(rates) for d in duties]
