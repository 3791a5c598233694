"""The demo's network with lanes: each of the coming days has its weekday's orders from the file."""

import datetime as dt
from dataclasses import replace
from pathlib import Path

from hubroute.domain.week.period import Week
from hubroute.formats.figures import ForecastRow
from hubroute.formats.orders import PostedOrder
from hubroute.formats.week import read_week
from hubroute.server.core.access import Caller
from hubroute.server.core.context import Context
from hubroute.server.core.errors import NotFound
from hubroute.server.demand.service import forecasts, orders, receipts
from hubroute.server.insights.service import weeks
from hubroute.server.networks.service import networks

TIME_LIMIT_S = 8.0


def load_week_demo(context: Context, caller: Caller, file: Path) -> None:
    """A day that has orders, and a network that has been edited, are left alone."""
    source, which = read_week(file), (context, caller, file.parent.name)
    problem = replace(source.problem, orders=())
    try:
        network = networks.get_network(*which)
    except NotFound:
        network = networks.put_network(*which, problem)
    as_shipped = replace(problem, name=network.problem.name)
    if networks.problem_text(as_shipped) != networks.problem_text(network.problem):
        return
    first = network.tomorrow
    dates = [first + dt.timedelta(day) for day in range(len(source.dates))]
    empty = [date for date in dates if not orders.list_orders(*which, date, limit=1).items]
    orders.post_orders(*which, [row for date in empty for row in _orders(source, date)])
    arriving = (
        receipt._replace(date=date, reference=f"Factory {date}")
        for date in empty
        for receipt in source.receipts
        if receipt.date.weekday() == date.weekday()
    )
    receipts.post_receipts(*which, list(arriving))
    asked = weeks.list_weeks(*which, first).items
    if all(week.state in ("failed", "cancelled") for week in asked):
        if receipts.list_receipts(*which, dt.date.min, network.today, limit=1).items:
            # No plan has shipped what arrived since an earlier start.
            counts = [ForecastRow(h.id, first, {"stock": h.stock_kg}, 0) for h in problem.hubs]
            forecasts.post_forecasts(*which, counts)
        weeks.request_week(*which, first, dates[-1], time_limit_s=TIME_LIMIT_S)


def _orders(source: Week, date: dt.date) -> list[PostedOrder]:
    rows = []
    for row, order in enumerate(source.problem.orders, 1):
        due, last_date, late_cost = source.order_dates[order.key]
        if due.weekday() == date.weekday():
            number = f"{date:%y%m%d}-{order.id}"
            until = date + (last_date - due) if last_date > due else None
            dated = replace(order, id=number, last_date=until, late_cost=late_cost)
            rows.append(PostedOrder(dated, date, row, number))
    return rows
