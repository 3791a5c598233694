"""A week to plan: a network over 1 to 14 days, with dated orders, receipts and lanes."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from hubroute.domain.lanes import Lane
from hubroute.domain.orders import OrderKey
from hubroute.domain.problem import Problem
from hubroute.domain.stock.receipts import Receipt

MOST_DAYS = 14


class OrderDates(NamedTuple):
    date: dt.date
    last_date: dt.date
    late_cost: float = 0.0  # for each day after `date`


@dataclass(frozen=True, eq=False)
class Week:
    """It is taken as valid: `read_week` makes the checks."""

    problem: Problem  # with every day's orders. A retailer's own figures are an order on each day
    first: dt.date
    last: dt.date
    order_dates: Mapping[OrderKey, OrderDates]
    receipts: tuple[Receipt, ...] = ()

    @property
    def lanes(self) -> tuple[Lane, ...]:
        return self.problem.lanes

    @cached_property
    def dates(self) -> tuple[dt.date, ...]:
        days = range((self.last - self.first).days + 1)
        return tuple(self.first + dt.timedelta(day) for day in days)

    def can_leave(self, lane: Lane, date: dt.date) -> bool:
        """It runs on that day, and arrives within the period."""
        arrives_in_time = (self.last - date).days >= lane.days
        return date.weekday() in lane.weekdays and arrives_in_time and lane.departures != 0
