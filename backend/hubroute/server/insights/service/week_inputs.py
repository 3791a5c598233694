"""A network's days as one week to plan, for use cases that have checked access.

Booking a week changes nothing that is read here, so it can be planned again at any time: orders
keep their own dates, and transfers that may still be changed are left out.
"""

import datetime as dt
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from hubroute.domain.amounts import Amounts
from hubroute.domain.dates import dates_between
from hubroute.domain.orders import Order, OrderKey
from hubroute.domain.outage import Outage
from hubroute.domain.overnight import TruckTypes, place
from hubroute.domain.problem import Hub
from hubroute.domain.stock.ledger import Kg, Stock, StockDay, is_pooled, stock_days
from hubroute.domain.stock.receipts import Receipt
from hubroute.domain.week.drafts import shifts_of
from hubroute.domain.week.period import DayTerms, OrderDates, Published, Week
from hubroute.server.core.database import Connection
from hubroute.server.demand.service import stock, transfers
from hubroute.server.demand.service.transfers import BookedTransfer
from hubroute.server.demand.service.waiting_orders import PostedOrder, can_wait
from hubroute.server.networks.service.networks import Network, load_network
from hubroute.server.planning.service import closings
from hubroute.server.planning.service.days import DayInputs, load_day
from hubroute.server.planning.service.plans import stored_plan
from hubroute.server.planning.service.positions import stands_after
from hubroute.server.planning.service.publishing import find_published_id


class Commitments(NamedTuple):
    """What a week is planned around."""

    published: Mapping[dt.date, str]
    over: frozenset[dt.date]  # published days that are past, or closed
    settled: Sequence[BookedTransfer]
    unsettled: Sequence[BookedTransfer]  # which a new week replaces
    first_night: dt.date  # the empty runs of earlier ones have been made

    @property
    def key(self) -> object:
        """A week can be booked only while this is as it was."""
        loads = [(it.id, it.consignment.goods_kg) for it in self.settled]
        return sorted(self.published.items()), sorted(self.over), loads


class WeekInputs(NamedTuple):
    network: Network
    week: Week
    days: Mapping[dt.date, DayInputs]
    commitments: Commitments


def load_commitments(
    db: Connection, network: Network, first: dt.date, last: dt.date
) -> Commitments:
    plans = ((d, find_published_id(db, network.id, d)) for d in dates_between(first, last))
    published = {date: plan_id for date, plan_id in plans if plan_id}
    over = {d for d in published if d < network.today or closings.find(db, network.id, d)}
    begun = list(takewhile(published.__contains__, dates_between(first, last)))
    first_night = first + dt.timedelta(max(len(begun) - 1, len(over.intersection(begun))))
    counted_on = max(published, default=dt.date.min)
    settled, unsettled = list[BookedTransfer](), list[BookedTransfer]()
    for booked in reversed(transfers.booked_between(db, network, first, last)):
        load, later = booked.consignment, (each.consignment for each in settled)
        is_open = first <= load.date and counted_on < load.arrives <= last
        feeds_one = any(it.origin == load.destination and load.arrives <= it.date for it in later)
        (unsettled if is_open and not (booked.has_left or feeds_one) else settled).insert(0, booked)
    return Commitments(published, frozenset(over), settled, unsettled, first_night)


def load_week(db: Connection, network_id: str, first: dt.date, last: dt.date) -> WeekInputs:
    network, dates = load_network(db, network_id), dates_between(first, last)
    fixed = load_commitments(db, network, first, last)
    days = {date: load_day(db, network_id, date, carries_stock=False) for date in dates}
    ledger = _Ledger(db, network, dates, fixed)
    terms = {date: _terms(db, day, fixed, ledger) for date, day in days.items()}
    standing = network.problem
    problem = replace(
        standing,
        settings=replace(standing.settings, carry_over=True),
        hubs=tuple(_stocked(hub, ledger.opening[hub.id]) for hub in standing.hubs),
        trucks=tuple(replace(truck, registrations=()) for truck in standing.trucks),
        orders=(),
        drivers=(),
    )
    week = Week(
        problem,
        first,
        last,
        {},
        tuple(ledger.receipts()),
        terms=terms,
        stands=_stands(db, network, days, fixed),
        settled=tuple(booked.consignment for booked in fixed.settled),
    )
    return WeekInputs(network, _with_orders_that_can_wait(db, week, days), days, fixed)


class _Ledger:
    """The stock as it would go if only what is published and settled took place."""

    def __init__(
        self, db: Connection, network: Network, dates: Sequence[dt.date], fixed: Commitments
    ) -> None:
        first, last = dates[0], dates[-1]
        records, self.first = stock.load_records(db, network, first, last), first
        self.shipped = {date: records.movements.get(date) for date in fixed.published}
        moved = {d: day for d, day in records.movements.items() if d < first or d in self.shipped}
        open_ones = [booked.consignment for booked in fixed.unsettled]
        sent = [load for load in records.transfers if load not in open_ones]
        self.records = replace(records, movements=moved, transfers=sent)
        if not network.problem.settings.carry_over:  # so nothing before the first day counts
            self.records = replace(
                self.records,
                movements={date: day for date, day in moved.items() if date >= first},
                receipts_kg={k: kg for k, kg in records.receipts_kg.items() if k[0] >= first},
                counts_kg={k: kg for k, kg in records.counts_kg.items() if k[0] >= first},
                transfers=[load for load in sent if load.date >= first],
            )
        self.days = dict(stock_days(self.records, first, last))
        self.products = {product.id for product in network.problem.products} | {""}
        self.opening = {hub: self._known(day.available) for hub, day in self.days[first].items()}

    def receipts(self) -> Iterator[Receipt]:
        for (date, hub), goods_kg in sorted(self.records.receipts_kg.items()):
            if date > self.first and hub in self.opening:
                known = self._known(goods_kg) or {}
                yield from (Receipt(hub, date, kg, name or None) for name, kg in known.items())

    def counts_kg(self, date: dt.date) -> dict[str, Kg]:
        """A day that was published without carried stock began from the standing stock."""
        moved = self.shipped.get(date)

        def of(day: StockDay) -> Kg:
            keys = day.counted if moved is None or moved.carried else day.available or ()
            return {
                key: kg for key, kg in (self._known(day.available) or {}).items() if key in keys
            }

        found = {hub: of(day) for hub, day in self.days[date].items() if date > self.first}
        return {hub: count for hub, count in found.items() if count}

    def shipped_kg(self, date: dt.date) -> dict[str, Kg]:
        found: dict[str, Kg] = {}
        for hub, day in self.days[date].items():
            net_kg = Counter(day.shipped_kg)
            net_kg.subtract(day.brought_back_kg)
            found[hub] = dict(sorted(net_kg.items()))
        return found

    def _known(self, goods_kg: Stock) -> Stock:
        return goods_kg and {name: kg for name, kg in goods_kg.items() if name in self.products}


def _stocked(hub: Hub, kg: Stock) -> Hub:
    if kg is None or is_pooled(kg):
        return replace(hub, stock_kg=kg and sum(kg.values()), stocks_kg=None)  # type: ignore[arg-type]
    return replace(hub, stock_kg=None, stocks_kg=Amounts(kg))


def _terms(db: Connection, day: DayInputs, fixed: Commitments, ledger: _Ledger) -> DayTerms:
    network, types, counts_kg = day.network.problem, day.truck_types, ledger.counts_kg(day.date)
    if plan_id := fixed.published.get(day.date):
        left, shifts = Counter({truck.id: truck.count for truck in network.trucks}), []
        for shift in shifts_of(stored_plan(db, plan_id), types):
            if left[shift.truck] and ledger.opening.keys() >= set(shift[1:]):  # still there
                left[shift.truck] -= 1
                shifts.append(shift)
        published = Published(plan_id, ledger.shipped_kg(day.date), tuple(shifts))
        return DayTerms(counts_kg=counts_kg, published=published, is_over=day.date in fixed.over)
    out = Counter[str]()
    for name, count in day.taken_out.trucks.items():
        out[types.of(name)] += count
    outage = Outage(dict(sorted(out.items())), day.taken_out.hubs | day.shut_hubs).within(network)
    is_over = len(outage.hubs) == len(network.hubs)  # nothing leaves, by truck or by lane
    if is_over:
        outage = Outage({truck.id: truck.count for truck in network.trucks if truck.count})
    shut = frozenset(site.site.id for site in day.sites[len(network.hubs) :] if site.closure)
    return DayTerms(day.problem.all_orders, outage, shut, counts_kg, is_over=is_over)


def _stands(
    db: Connection, network: Network, days: Mapping[dt.date, DayInputs], fixed: Commitments
) -> dict[str, Counter[str | None]]:
    """After the published days with which the week opens, or else as its first day has them."""
    position = next(iter(days.values())).position
    stands = position.stands if position else None
    if begun := list(takewhile(fixed.published.__contains__, days)):
        stands = stands_after(db, network.id, fixed.published[begun[-1]], fixed.first_night)
    found: dict[str, Counter[str | None]] = {}
    types = TruckTypes(network.problem)
    for truck in place(network.problem, stands).trucks if stands else ():
        found.setdefault(types.of(truck.id), Counter())[truck.start_hub] += truck.count
    return found


def _with_orders_that_can_wait(
    db: Connection, week: Week, days: Mapping[dt.date, DayInputs]
) -> Week:
    """They leave their days' own orders. So do those that an open published day does not serve."""
    posted = [each for day in days.values() for each in _free_to_move(db, week, day)]
    dates = {
        it.order.key: OrderDates(it.first_date, it.order.last_date or it.date, it.order.late_cost)
        for it in posted
    }
    trial, on_day = replace(week, order_dates=dates), {it.order.key: it.date for it in posted}
    # On another day, an order must not meet a standing one of the same number.
    recurring = {
        (order.firm, order.id)
        for date, day in week.days.items()
        for order in day.orders
        if on_day.get(order.key) != date
    }
    orders: dict[OrderKey, Order] = {
        order.key: order
        for order in sorted((it.order for it in posted), key=lambda o: (o.firm or "", o.id or ""))
        if trial.dates_of(order.key) and (order.firm, order.id) not in recurring
    }
    return replace(
        week,
        problem=replace(week.problem, orders=tuple(orders.values())),
        order_dates={key: dates[key] for key in orders},
        terms={
            date: replace(day, orders=tuple(o for o in day.orders if o.key not in orders))
            for date, day in week.days.items()
        },
    )


def _free_to_move(db: Connection, week: Week, day: DayInputs) -> list[PostedOrder]:
    served, terms = set[OrderKey](), week.days[day.date]
    if terms.published:
        routes = stored_plan(db, terms.published.plan_id).routes
        served = {stop.key for route in routes for stop in route.stops}
        if closings.find(db, day.network.id, day.date):
            return []
    taken = {each.order.key for site in day.sites for each in site.late}
    taken |= {order.key for site in day.sites for order in site.orders}
    return [
        each
        for each in day.orders
        if can_wait(each) and each.order.key in taken - served and not each.order.is_empty
    ]
