"""The demo's synthetic past: weeks of published plans, and months of history.

The routes were solved ahead by scripts/solve_demo.py, so that a start need not wait for a solver.
Every figure still comes from `evaluate`.
"""

import datetime as dt
import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from hubroute.domain.assignments import DayNames, Roster, duties, filled
from hubroute.domain.closures import Closure
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Plan, Tour
from hubroute.domain.problem import Problem
from hubroute.domain.running.events import Solved
from hubroute.formats.figures import Figures, ForecastRow
from hubroute.formats.plan import plan_to_json
from hubroute.server.core.access import Caller
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.locks import lock_network
from hubroute.server.core.service import audit
from hubroute.server.demand.service import closures
from hubroute.server.demand.service.days import load_demand
from hubroute.server.demand.service.orders import fields_of, store_orders
from hubroute.server.demand.service.stock import put_movements
from hubroute.server.demand.store import forecasts, history, orders, receipts
from hubroute.server.demo import grocer
from hubroute.server.demo.closed_days import CLOSED_DAYS, drive_and_close
from hubroute.server.demo.orders import CLOSED_DAY, CYCLE_DAYS, day_of_cycle, ordered, taken
from hubroute.server.networks.service.documents import pack_problem
from hubroute.server.networks.service.networks import Network
from hubroute.server.planning.service import problems
from hubroute.server.planning.service.stock_movements import day_movements
from hubroute.server.planning.store import assignments, plans, publishing

HISTORY_DAYS = 4 * CYCLE_DAYS
GROCER_PAST_DAYS = 2 * grocer.CYCLE_DAYS
RECEIPT_DAYS = 5
REASON = "These synthetic orders were annealed ahead of time, for the demo."


def load_past(context: Context, caller: Caller, network: Network, folder: Path, days: int) -> None:
    """Fill the last `days` days, today included. One with a plan or a forecast is left alone."""
    dates, routes = _last_days(network, days), _routes(folder)
    with context.database.writing() as db:
        lock_network(db, network.id)
        # Nor is a day that history has reached: it was filled before, and may have been changed.
        known = history.last_day(db, network.id, network.tomorrow) or dt.date.min
        untouched = [date for date in dates if date > known and _untouched(db, network.id, date)]
        closed = [date for date in untouched if day_of_cycle(date) == CLOSED_DAY]
        planned = [date for date in untouched if date in dates[-CYCLE_DAYS:] and date not in closed]
        for date in planned:
            _publish_figures(db, caller, network, date, routes[day_of_cycle(date)])
        _record(db, caller, network, planned)
        figures_kg = {
            (site, date, name): kg
            for date in dates[:-1]
            if date > known and day_of_cycle(date) != CLOSED_DAY
            for (site, name), kg in taken(
                network.problem, date, date in dates[-CYCLE_DAYS:]
            ).items()
        }
        if figures_kg:
            history.put(db, network.id, figures_kg)
    if closed:
        marks = [Closure(None, date, date, note="Stocktaking") for date in closed]
        closures.add_closures(context, caller, network.id, marks)


def load_grocer_past(
    context: Context, caller: Caller, network: Network, folder: Path, days: int
) -> None:
    """As `load_past`, with orders, and stock and history by product. Tomorrow gets orders too."""
    dates, routes = _last_days(network, min(days, GROCER_PAST_DAYS)), _routes(folder)
    source = grocer.Grocer.read(network.problem, folder)
    with context.database.writing() as db:
        lock_network(db, network.id)
        known = history.last_day(db, network.id, network.tomorrow) or dt.date.min
        planned = [date for date in dates if date > known and _untouched(db, network.id, date)]
        posted = {date: source.orders(date) for date in planned}
        if _untouched(db, network.id, network.tomorrow):
            posted[network.tomorrow] = source.orders(network.tomorrow)
            coming = [network.tomorrow + dt.timedelta(day) for day in range(1, RECEIPT_DAYS + 1)]
            held = receipts.between(db, network.id, coming[0], coming[-1], None)
            for date in sorted(set(coming) - {each.receipt.date for each in held}):
                receipts.add(db, network.id, source.receipts(date), caller.signature)
        rows = [row for day in posted.values() for row in day]
        store_orders(db, caller, network.id, rows, fields_of(rows))
        for date in planned:
            forecasts.append(db, network.id, caller.signature, source.stocks(date))
            day = load_demand(db, network.id, date)
            usual_id = {
                row.order.key: usual.order.id
                for row, usual in zip(posted[date], source.usual, strict=True)
            }
            visits = {usual_id[v.order.key]: index for index, v in enumerate(day.problem.visits)}
            plan = _priced(day.problem, routes[grocer.day_of_cycle(date)], visits)
            _publish(db, caller, network, date, problems.snapshot_of(day), day.problem, plan)
            names = filled(DayNames(), Roster(network.problem), duties(plan))
            assignments.put(db, network.id, date, names)
        _record(db, caller, network, planned)
        if figures := [row for date in dates[:-1] if date > known for row in source.taken(date)]:
            history.put_figures(db, network.id, Figures.of(figures))


def _last_days(network: Network, days: int) -> list[dt.date]:
    return [network.today - dt.timedelta(back) for back in reversed(range(days))]


def _routes(folder: Path) -> list[list[str]]:
    return list(json.loads((folder / "routes.json").read_text(encoding="utf-8")))


def _untouched(db: Connection, network_id: str, date: dt.date) -> bool:
    return not (
        plans.summaries(db, network_id, date, None, 1)
        or forecasts.current(db, network_id, date, None, 1)
        or any(orders.day_stamp(db, network_id, date))
    )


def _record(db: Connection, caller: Caller, network: Network, planned: Sequence[dt.date]) -> None:
    if planned:
        message = f"Published synthetic plans for {planned[0]} to {planned[-1]}."
        audit.record(db, caller, message, network.id)


def _publish_figures(
    db: Connection, caller: Caller, network: Network, date: dt.date, routes: Sequence[str]
) -> None:
    problem = ordered(network.problem, day_of_cycle(date))
    plan = _priced(problem, routes, {v.order.site: index for index, v in enumerate(problem.visits)})
    rows = [ForecastRow(hub.id, date, {"stock": hub.stock_kg}, 0) for hub in problem.hubs]
    rows += (
        ForecastRow(shop.id, date, {"delivery": shop.delivery_kg, "pickup": shop.pickup_kg}, 0)
        for shop in problem.retailers
    )
    forecasts.append(db, network.id, caller.signature, rows)
    [posted] = forecasts.current(db, network.id, date, None, 1)
    snapshot = problems.Snapshot(network.version, [posted.batch_id], pack_problem(problem), [])
    _publish(db, caller, network, date, snapshot, problem, plan)


def _publish(
    db: Connection,
    caller: Caller,
    network: Network,
    date: dt.date,
    snapshot: problems.Snapshot,
    problem: Problem,
    plan: Plan,
) -> None:
    problem_id = problems.save(db, network.id, snapshot)
    plan_id = plans.reserve(db, network.id, date, problem_id, caller.signature, job_id=None)
    plans.fill(db, plan_id, plan, json.dumps(plan_to_json(plan)))
    publishing.publish(db, network.id, date, plan_id, caller.signature)
    published = Solved(plan_id, problem, plan)
    if 0 < (network.today - date).days <= CLOSED_DAYS:
        drive_and_close(db, caller, network.id, date, published)
    else:
        put_movements(db, network.id, date, day_movements(db, network.id, published))


def _priced(problem: Problem, routes: Sequence[str], visits: Mapping[str | None, int]) -> Plan:
    """A route is its type or vehicle, its start hub, its stops by `visits`, and its end hub."""
    trucks = {truck.id: index for index, truck in enumerate(problem.trucks)}
    row, tours = problem.site_row, []
    for name, start, *stops, end in map(str.split, routes):
        truck, _, number = (name, "", "") if name in trucks else name.rpartition("-")
        served, vehicle = tuple(visits[stop] for stop in stops), int(number) if number else None
        tours.append(Tour(trucks[truck], row[start], served, row[end], vehicle))
    plan, violations = evaluate(problem, tours)
    if violations:
        raise RuntimeError(f"The demo's routes no longer fit its orders. {violations[0].message}")
    return replace(plan, method="sa", method_reason=REASON)
