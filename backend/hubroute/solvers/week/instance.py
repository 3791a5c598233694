"""A week as the solvers see it: one instance with every day's visits, and each visit's days."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from hubroute.domain.orders import Order, OrderKey
from hubroute.domain.plan import Tour, VisitId
from hubroute.domain.problem import Problem
from hubroute.domain.travel import Floats
from hubroute.domain.week.days import daily_problem, with_figures
from hubroute.domain.week.period import OrderDates, Week
from hubroute.solvers.instance import Instance, Ints, Mask
from hubroute.solvers.week.stock_network import NO_LIMIT, StockNetwork


class Schedule(NamedTuple):
    """A week's decisions. Tours are in the numbering of `WeekInstance.whole`."""

    days: Sequence[Sequence[Tour]]
    flow_kg: Ints


class WeekInstance:
    """A vehicle type of `whole` is all the trucks that differ only in where they begin."""

    def __init__(self, week: Week) -> None:
        self.week, self.days, self.stock = week, len(week.dates), StockNetwork(week)
        daily = daily_problem(week)
        bound = _bound_orders(week)
        self.dates = dict(week.order_dates)
        self.dates |= {order.key: OrderDates(date, date) for order, date, _ in bound}
        self._stands_for = {order.key: key for order, _, key in bound}
        self.problem: Problem = replace(
            daily,
            hubs=tuple(replace(hub, stock_kg=None, stocks_kg=None) for hub in daily.hubs),
            retailers=tuple(with_figures(shop, None) for shop in daily.retailers),
            orders=(*daily.orders, *(order for order, *_ in bound)),
        )
        self.terms = list(week.days.values())
        apart = {truck for day in self.terms for truck in day.outage.trucks}
        apart |= {it.truck for day in self.terms if day.published for it in day.published.shifts}
        self.whole = Instance(self.problem, unmerged=apart)
        # By hub and day.
        self.is_open: Mask = np.array(
            [[hub.id not in day.outage.hubs for day in self.terms] for hub in daily.hubs]
        )
        self.visits = [self.problem.visits[index] for index in self.whole.problem_visits]
        self.visit_at = {visit.id: at for at, visit in enumerate(self.visits)}
        self.orders = list({visit.order.key: visit.order for visit in self.visits}.values())
        order_at = {order.key: at for at, order in enumerate(self.orders)}
        self.order_of: Ints = np.array([order_at[v.order.key] for v in self.visits], np.int64)
        self.parts: Ints = np.bincount(self.order_of, minlength=len(self.orders))[self.order_of]
        terms = [self.dates[visit.order.key] for visit in self.visits]
        self.due_day: Ints = np.array([(it.date - week.first).days for it in terms], np.int64)
        keys = (order.key for order in self.orders)
        dates = [week.dates_of(k) if k in week.order_dates else self.dates[k][:1] for k in keys]
        by_order = np.array([[date in own for date in week.dates] for own in dates], bool)
        self.may_come: Mask = by_order.reshape(-1, self.days)[self.order_of]  # by visit and day
        self.first_day: Ints = self.may_come.argmax(axis=1)
        self.last_day: Ints = self.days - 1 - self.may_come[:, ::-1].argmax(axis=1)
        self.late_cost: Floats = np.array([it.late_cost for it in terms], float)
        column = {product: at for at, product in enumerate(self.stock.products)}
        self.product: Ints = np.array([column[visit.product] for visit in self.visits], np.int64)

    def due_days(self, days: Sequence[Sequence[Tour]]) -> Ints:
        """By visit: the day on which these tours serve its order, or else its first."""
        due = self.first_day.copy()
        for day, tours in enumerate(days):
            orders = self.order_of[[visit for tour in tours for visit in tour.visits]]
            due[np.isin(self.order_of, orders)] = day
        return due

    def shipped_kg(self, days: Iterable[Iterable[Tour]]) -> Ints:
        """By pool and day."""
        shipped_kg = self.stock.nothing
        for day, tours in enumerate(days):
            for tour in tours:
                visits = np.array(tour.visits, np.int64)
                self.draw(shipped_kg[:, day], np.full(len(visits), tour.start_hub), visits)
        return shipped_kg

    def draw(self, by_pool_kg: Ints, hubs: Ints, visits: Ints) -> None:
        """Add these visits' deliveries to the pools that they take from these hubs."""
        pools = self.stock.pool_of[hubs, self.product[visits]]
        limited = pools != NO_LIMIT
        np.add.at(by_pool_kg, pools[limited], self.whole.delivery_kg[visits[limited]])

    def lateness_cost(self, day: int, visits: Sequence[int]) -> float:
        """An order's parts pay once."""
        one_each = list({int(self.order_of[visit]): visit for visit in visits}.values())
        return float(self.late_cost[one_each] @ (day - self.due_day[one_each]))

    def real_id(self, visit: int) -> VisitId:
        key, part = self.visits[visit].id
        return self._stands_for.get(key, key), part


def _bound_orders(week: Week) -> list[tuple[Order, dt.date, OrderKey]]:
    """Each day's own orders, under ids that no other has, and with their true keys."""
    taken = {order.id for order in week.problem.orders}
    names = (name for number in count() if (name := f"#{number}") not in taken)
    return [
        (replace(order, id=next(names)), date, order.key)
        for date, day in week.days.items()
        for order in day.orders
    ]
