"""One day of a week, as a problem."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import replace

from hubroute.domain.orders import Order, OrderKey
from hubroute.domain.problem import Hub, Problem, Retailer
from hubroute.domain.week.period import Week


def daily_problem(week: Week) -> Problem:
    """What each day is, but for its stock and orders. Where the trucks are is checked apart."""
    problem = week.problem
    # Both would make an order's size depend on the day that it is given.
    settings = replace(problem.settings, rationing=False, split_by_fleet=False)
    trucks = tuple(replace(truck, start_hub=None) for truck in problem.trucks)
    return replace(problem, settings=settings, trucks=trucks, lanes=())


def problem_on(
    week: Week, date: dt.date, hubs: tuple[Hub, ...], dated: Iterable[OrderKey]
) -> Problem:
    """With the day's own orders, and these dated ones."""
    daily, bound = daily_problem(week), week.days[date].orders
    own, keys = {order.site: order for order in bound if order.id is None}, set(dated)
    return replace(
        daily,
        hubs=hubs,
        retailers=tuple(with_figures(shop, own.get(shop.id)) for shop in daily.retailers),
        orders=(*(o for o in daily.orders if o.key in keys), *(o for o in bound if o.id)),
    )


def with_figures(shop: Retailer, own: Order | None) -> Retailer:
    own = own or Order(None, shop.id)
    names = ("delivery_kg", "pickup_kg", "delivery_units", "pickup_units")
    return replace(shop, **{name: getattr(own, name) for name in names})
