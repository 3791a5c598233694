"""When a network plans by itself, on its own clock."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple
from zoneinfo import ZoneInfo

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
# A restart, or a late poll, must not lose a cut-off that plans its own day.
GRACE = dt.timedelta(hours=1)


class Due(NamedTuple):
    at: dt.datetime  # in UTC: two times of one zone are compared by their clocks alone
    date: dt.date  # the day to plan

    def worth_running(self, now: dt.datetime, zone: ZoneInfo, day_start_min: float) -> bool:
        """A late cut-off still runs until the working day that it plans has begun."""
        midnight = dt.datetime.combine(self.date, dt.time(), zone)
        begins = (midnight + dt.timedelta(minutes=day_start_min)).astimezone(dt.UTC)
        return now < max(begins, self.at + GRACE)


@dataclass(frozen=True, slots=True)
class Schedule:
    time_min: int = 16 * 60
    weekdays: frozenset[int] = frozenset(range(7))  # of the cut-off itself; Monday is 0
    days_ahead: int = 1

    def after(self, moment: dt.datetime, zone: ZoneInfo) -> Iterator[Due]:
        """Every later cut-off, without end.

        A time that the clocks show twice counts the first time. One that they skip comes as much
        later as they jumped (PEP 495).
        """
        clock = dt.time(*divmod(self.time_min, 60))
        day = moment.astimezone(zone).date() - dt.timedelta(days=1)
        while self.weekdays:
            at = dt.datetime.combine(day, clock, zone).astimezone(dt.UTC)
            if day.weekday() in self.weekdays and at > moment:
                yield Due(at, day + dt.timedelta(days=self.days_ahead))
            day += dt.timedelta(days=1)
