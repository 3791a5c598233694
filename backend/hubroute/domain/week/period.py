"""A week to plan: a network over 1 to 14 days, with dated orders, receipts and lanes."""

import datetime as dt
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from hubroute.domain.closures import EVERY_WEEKDAY
from hubroute.domain.orders import OrderKey
from hubroute.domain.problem import Problem
from hubroute.domain.stock.receipts import Receipt

MOST_DAYS = 14


class OrderDates(NamedTuple):
    date: dt.date
    last_date: dt.date
    late_cost: float = 0.0  # for each day after `date`


class Storage(NamedTuple):
    kg: int
    overflow_cost_per_t: float  # for each night beyond that


@dataclass(frozen=True, slots=True)
class Lane:
    """Carriage that is bought between two hubs."""

    id: str
    origin: str
    destination: str
    mode: str | None = None
    days: int = 1  # mornings until it can be loaded
    weekdays: frozenset[int] = EVERY_WEEKDAY  # on which it leaves. Monday is 0
    capacity_kg: int | None = None  # of one departure
    departures: int | None = None  # in a day
    cost_per_departure: float = 0.0
    cost_per_tonne: float = 0.0
    co2_kg_per_departure: float = 0.0
    co2_kg_per_tonne: float = 0.0

    def departures_for(self, kg: int) -> int:
        return math.ceil(kg / self.capacity_kg) if self.capacity_kg else min(kg, 1)


@dataclass(frozen=True, eq=False)
class Week:
    """It is taken as valid: `read_week` makes the checks."""

    problem: Problem  # with every day's orders. A retailer's own figures are an order on each day
    first: dt.date
    last: dt.date
    order_dates: Mapping[OrderKey, OrderDates]
    receipts: tuple[Receipt, ...] = ()
    lanes: tuple[Lane, ...] = ()
    storage: Mapping[str, Storage] = field(default_factory=dict)  # by hub

    @cached_property
    def dates(self) -> tuple[dt.date, ...]:
        days = range((self.last - self.first).days + 1)
        return tuple(self.first + dt.timedelta(day) for day in days)

    def can_leave(self, lane: Lane, date: dt.date) -> bool:
        """It runs on that day, and arrives within the period."""
        arrives_in_time = (self.last - date).days >= lane.days
        return date.weekday() in lane.weekdays and arrives_in_time and lane.departures != 0
