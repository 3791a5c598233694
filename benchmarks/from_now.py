"""Time planning from now on a grocer's day at midday, as a server would run it.

    python -m benchmarks.from_now FOLDER

The clock runs from the request until the plan is stored, in one process on SQLite. A worker would
add the start of the job's own process. Exits 1 if a target is missed.
"""

import argparse
import datetime as dt
import json
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from hubroute import read_problem
from hubroute.config import ServiceSettings
from hubroute.domain.plan import Plan, Route
from hubroute.domain.running.events import Report
from hubroute.formats.tables.options import TableOptions
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.context import Context, open_context
from hubroute.server.core.service import job_queue
from hubroute.server.demand.service import order_intake, orders
from hubroute.server.jobs import run_job
from hubroute.server.networks.service import networks
from hubroute.server.planning.service import events, from_now, plan_requests, plans, publishing

DATE, MIDDAY_MIN, TRIALS = dt.date(2027, 1, 15), 12 * 60, 5
RUSH_S, BREAKDOWN_S = 2, 10


def as_planned(route: Route) -> Iterator[Report]:
    yield Report("departed", route.departure_min, route.id)
    for stop in route.stops:
        yield Report("served", stop.arrival_min, route.id, *stop.key, stop.part)
    yield Report("ended", route.end_min, route.id)


def finished(context: Context, plan_id: str) -> Plan:
    while claim := job_queue.claim_next(context):
        run_job(context, claim)
    summary, _, plan = plans.open_plan(context, OPERATOR, "grocer", plan_id)
    return plan or sys.exit(f"The plan failed: {summary.error}")


def measure(context: Context, day: Path) -> Iterator[tuple[str, float, list[tuple[float, int]]]]:
    """Each incident and its target, with each trial's seconds and orders left out."""
    problem, grocer = read_problem(day), (context, OPERATOR, "grocer")
    networks.put_network(*grocer, problem)
    first = plan_requests.request_plan(*grocer, DATE, method="sa", time_limit_s=10).id
    if (planned := finished(context, first)).unserved:
        sys.exit("The first plan does not serve every order.")
    routes = planned.routes
    publishing.publish_plan(*grocer, first)
    reports = [
        each for route in routes for each in as_planned(route) if each.time_min <= MIDDAY_MIN
    ]
    events.post_events(*grocer, DATE, reports)

    def timed() -> tuple[float, int]:
        began_s = time.perf_counter()
        plan = finished(context, from_now.request_from_now(*grocer, DATE, first, MIDDAY_MIN).id)
        return time.perf_counter() - began_s, len(plan.unserved)

    def post(order: dict[str, object]) -> None:
        sent = json.dumps([order]).encode()
        orders.post_orders(*grocer, order_intake.read_json(*grocer, sent, TableOptions()).rows)

    trials = []
    late = [
        v.order for v in problem.visits if not v.window or v.window.closes_min > MIDDAY_MIN + 180
    ]
    for like in late[:: len(late) // TRIALS][:TRIALS]:
        goods = {"site": like.site, "product": like.product, "delivery": like.delivery_kg / 1000}
        post({"id": "rush", "date": str(DATE), **goods})
        trials.append(timed())
    post({"id": "rush", "cancelled": True})
    yield "A rush order", RUSH_S, trials

    trials = []
    on_the_road = [route for route in routes if route.departure_min <= MIDDAY_MIN < route.end_min]
    on_the_road.sort(key=lambda route: -sum(s.arrival_min > MIDDAY_MIN for s in route.stops))
    for route in on_the_road[:TRIALS]:
        events.post_events(*grocer, DATE, [Report("broke_down", MIDDAY_MIN, route.id)])
        trials.append(timed())
        last = events.list_events(*grocer, DATE, limit=len(reports) + TRIALS).items[-1]
        events.withdraw_event(*grocer, DATE, last.stored.id)
    yield "A breakdown", BREAKDOWN_S, trials


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.from_now", description=__doc__.partition("\n")[0]
    )
    parser.add_argument("folder", type=Path, help="holds instances/")
    if not (day := parser.parse_args().folder / "instances/thailand/grocer-500.json").is_file():
        parser.error(f"There is no {day}")
    print("| At midday | Median | Slowest | Target | Orders left out |\n|---|---|---|---|---|")
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        context = open_context(ServiceSettings(database_url=f"sqlite:///{folder}/day"))
        with closing(context.database):
            for name, target_s, trials in measure(context, day):
                seconds, left_out = zip(*trials, strict=True)
                times = f"{statistics.median(seconds):.1f} s | {max(seconds):.1f} s | {target_s} s"
                print(f"| {name} | {times} | {', '.join(map(str, left_out))} |")
                missed |= max(seconds) > target_s
    return missed


if __name__ == "__main__":
    sys.exit(main())
