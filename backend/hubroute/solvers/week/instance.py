"""A week as the solvers see it: one instance with every day's visits, and each visit's days."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from hubroute.domain.amounts import NO_UNITS
from hubroute.domain.orders import Order, OrderKey
from hubroute.domain.plan import Tour, VisitId
from hubroute.domain.problem import Problem
from hubroute.domain.travel import Floats
from hubroute.domain.week.evaluate import daily_problem
from hubroute.domain.week.period import OrderDates, Week
from hubroute.solvers.instance import Instance, Ints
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
        self._own_figures = _own_figures(week)
        self.dates = dict(week.order_dates)
        self.dates |= {order.key: OrderDates(date, date) for order, date in self._own_figures}
        self._stands_for = {order.key: OrderKey(order.site) for order, _ in self._own_figures}
        nothing = {"delivery_units": NO_UNITS, "pickup_units": NO_UNITS}
        self.problem: Problem = replace(
            daily,
            hubs=tuple(replace(hub, stock_kg=None, stocks_kg=None) for hub in daily.hubs),
            retailers=tuple(
                replace(shop, delivery_kg=0, pickup_kg=0, **nothing)  # type: ignore[arg-type]
                for shop in daily.retailers
            ),
            orders=(*daily.orders, *(order for order, _ in self._own_figures)),
        )
        self.whole = Instance(self.problem)
        self.visits = [self.problem.visits[index] for index in self.whole.problem_visits]
        self.visit_at = {visit.id: at for at, visit in enumerate(self.visits)}
        self.orders = list({visit.order.key: visit.order for visit in self.visits}.values())
        order_at = {order.key: at for at, order in enumerate(self.orders)}
        self.order_of: Ints = np.array([order_at[v.order.key] for v in self.visits], np.int64)
        self.parts: Ints = np.bincount(self.order_of, minlength=len(self.orders))[self.order_of]
        terms = [self.dates[visit.order.key] for visit in self.visits]
        self.due_day: Ints = np.array([(it.date - week.first).days for it in terms], np.int64)
        self.first_day: Ints = self.due_day.clip(0)
        self.last_day: Ints = np.array(
            [(min(it.last_date, week.last) - week.first).days for it in terms], np.int64
        )
        self.late_cost: Floats = np.array([it.late_cost for it in terms], float)
        column = {product: at for at, product in enumerate(self.stock.products)}
        self.product: Ints = np.array([column[visit.product] for visit in self.visits], np.int64)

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


def _own_figures(week: Week) -> list[tuple[Order, dt.date]]:
    """Retailers' own figures, as an order for each day under an id that no other has."""
    taken = {order.id for order in week.problem.orders}
    names = (name for number in count() if (name := f"#{number}") not in taken)
    orders = [shop.own_order for shop in week.problem.retailers if not shop.own_order.is_empty]
    return [(replace(order, id=next(names)), date) for date in week.dates for order in orders]
