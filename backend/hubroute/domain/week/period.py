"""A week to plan: a network over 1 to 14 days, with dated orders, receipts and lanes."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from hubroute.domain.dates import dates_between
from hubroute.domain.lanes import Lane
from hubroute.domain.orders import Order, OrderKey
from hubroute.domain.outage import Outage
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.stock.consignments import Consignment
from hubroute.domain.stock.ledger import Kg
from hubroute.domain.stock.receipts import Receipt

MOST_DAYS = 14


class OrderDates(NamedTuple):
    date: dt.date
    last_date: dt.date
    late_cost: float = 0.0  # for each day after `date`


class Shift(NamedTuple):
    """Where one vehicle begins and ends a day."""

    truck: str
    start_hub: str
    end_hub: str


class Published(NamedTuple):
    """A day whose routes are settled."""

    plan_id: str
    shipped_kg: Mapping[str, Kg]  # by hub, less what is brought back
    shifts: tuple[Shift, ...] = ()


@dataclass(frozen=True, slots=True)
class DayTerms:
    """What holds on one day alone."""

    # These cannot wait, and their ids may recur on other days. No id is a retailer's own figures.
    orders: tuple[Order, ...] = ()
    outage: Outage = field(default_factory=Outage)
    shut: frozenset[str] = frozenset()  # retailers, which take no order from an earlier day
    counts_kg: Mapping[str, Kg] = field(default_factory=dict)  # by hub, in place of its stock
    published: Published | None = None
    is_over: bool = False  # past, or wholly shut: no transfer can leave on it


@dataclass(frozen=True, eq=False)
class Week:
    """It is taken as valid: `read_week` makes the checks."""

    problem: Problem  # with the first morning's stock, and the orders of `order_dates`
    first: dt.date
    last: dt.date
    order_dates: Mapping[OrderKey, OrderDates]
    receipts: tuple[Receipt, ...] = ()
    # The rest is what a server knows. Without terms, a day has the retailers' own figures.
    terms: Mapping[dt.date, DayTerms] = field(default_factory=dict, kw_only=True)
    # By truck, how many stand at each hub before the first day to plan. None is any hub.
    stands: Mapping[str, Mapping[str | None, int]] = field(default_factory=dict, kw_only=True)
    # Transfers that cannot be changed. The first morning's stock has what has arrived by then.
    settled: tuple[Consignment, ...] = field(default=(), kw_only=True)

    @property
    def lanes(self) -> tuple[Lane, ...]:
        return self.problem.lanes

    @cached_property
    def dates(self) -> tuple[dt.date, ...]:
        return tuple(dates_between(self.first, self.last))

    @cached_property
    def days(self) -> dict[dt.date, DayTerms]:
        own = (shop.own_order for shop in self.problem.retailers)
        usual = DayTerms(tuple(order for order in own if not order.is_empty))
        return {date: self.terms.get(date, usual) for date in self.dates}

    @cached_property
    def days_begun(self) -> int:
        """The published days with which it opens. `stands` says where they leave the trucks."""
        return len(list(takewhile(lambda day: day.published, self.days.values())))

    def stands_of(self, truck: Truck) -> Mapping[str | None, int]:
        return self.stands.get(truck.id, {truck.start_hub: truck.count})

    def dates_of(self, key: OrderKey) -> list[dt.date]:
        """On which a dated order may be served."""
        first, last, _ = self.order_dates[key]
        return [
            date
            for date, day in self.days.items()
            if first <= date <= last and not day.published
            if date == first or key.site not in day.shut
        ]

    def can_leave(self, lane: Lane, date: dt.date) -> bool:
        """It runs on that day, and arrives within the period."""
        day = self.days[date]
        return (
            date.weekday() in lane.weekdays
            and (self.last - date).days >= lane.days
            and lane.departures != 0
            and not (day.is_over or lane.origin in day.outage.hubs)
            and not any((it.lane, it.date) == (lane.id, date) for it in self.settled)
        )
