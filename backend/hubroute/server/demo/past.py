"""The demo's synthetic past: weeks of published plans, and months of history.

The routes were solved ahead by scripts/solve_demo.py, so that a start need not wait for a solver.
Every figure still comes from `evaluate`.
"""

import datetime as dt
import json
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from hubroute.domain.closures import Closure
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Plan, Tour
from hubroute.domain.problem import Problem
from hubroute.formats.figures import ForecastRow
from hubroute.formats.plan import plan_to_json
from hubroute.server.core.access import Caller
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.locks import lock_network
from hubroute.server.core.service import audit
from hubroute.server.demand.service import closures
from hubroute.server.demand.store import forecasts, history
from hubroute.server.demo.orders import CLOSED_DAY, CYCLE_DAYS, day_of_cycle, ordered, taken
from hubroute.server.networks.service.documents import pack_problem
from hubroute.server.networks.service.networks import Network
from hubroute.server.planning.store import plans, problems, publishing

HISTORY_DAYS = 4 * CYCLE_DAYS
REASON = "These synthetic orders were annealed ahead of time, for the demo."


def load_past(context: Context, caller: Caller, network: Network, folder: Path, days: int) -> None:
    """Fill the last `days` days, today included. One with a plan or a forecast is left alone."""
    dates = [network.today - dt.timedelta(back) for back in reversed(range(days))]
    routes = json.loads((folder / "routes.json").read_text(encoding="utf-8"))
    with context.database.writing() as db:
        lock_network(db, network.id)
        # Nor is a day that history has reached: it was filled before, and may have been changed.
        known = history.last_day(db, network.id, network.tomorrow) or dt.date.min
        untouched = [date for date in dates if date > known and _untouched(db, network.id, date)]
        closed = [date for date in untouched if day_of_cycle(date) == CLOSED_DAY]
        planned = [date for date in untouched if date in dates[-CYCLE_DAYS:] and date not in closed]
        for date in planned:
            _publish(db, caller, network, date, routes[day_of_cycle(date)])
        if planned:
            message = f"Published synthetic plans for {planned[0]} to {planned[-1]}."
            audit.record(db, caller, message, network.id)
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


def _untouched(db: Connection, network_id: str, date: dt.date) -> bool:
    made = plans.summaries(db, network_id, date, None, 1)
    return not made and not forecasts.current(db, network_id, date, None, 1)


def _publish(
    db: Connection, caller: Caller, network: Network, date: dt.date, routes: Sequence[str]
) -> None:
    problem, by = ordered(network.problem, day_of_cycle(date)), caller.signature
    plan = _priced(problem, routes)
    rows = [ForecastRow(hub.id, date, {"stock": hub.stock_kg}, 0) for hub in problem.hubs]
    rows += (
        ForecastRow(shop.id, date, {"delivery": shop.delivery_kg, "pickup": shop.pickup_kg}, 0)
        for shop in problem.retailers
    )
    forecasts.append(db, network.id, by, rows)
    [posted] = forecasts.current(db, network.id, date, None, 1)
    made_from = (network.id, network.version, [posted.batch_id])
    problem_id = problems.add_problem(db, *made_from, pack_problem(problem), [])
    plan_id = plans.reserve(db, network.id, date, problem_id, by, job_id=None)
    plans.fill(db, plan_id, plan, json.dumps(plan_to_json(plan)))
    publishing.publish(db, network.id, date, plan_id, by)


def _priced(problem: Problem, routes: Sequence[str]) -> Plan:
    """A route is the ids of its truck, its start hub, its stops and its end hub."""
    trucks = {truck.id: index for index, truck in enumerate(problem.trucks)}
    visits = {problem.retailers[v.retailer].id: index for index, v in enumerate(problem.visits)}
    row = problem.site_row
    tours = [
        Tour(trucks[truck], row[start], tuple(visits[stop] for stop in stops), row[end])
        for truck, start, *stops, end in map(str.split, routes)
    ]
    plan, violations = evaluate(problem, tours)
    if violations:
        raise RuntimeError(f"The demo's routes no longer fit its orders. {violations[0].message}")
    return replace(plan, method="sa", method_reason=REASON)
