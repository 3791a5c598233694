"""How long the period report takes to open.

    python -m benchmarks.report --retailers 1000 --days 365

Every day publishes the same plan, which costs the report as much as different ones would.
"""

import argparse
import datetime as dt
import gc
import json
import random
import tempfile
import time

from fastapi.testclient import TestClient

from hubroute.app import create_app
from hubroute.cli.service import GC_AFTER_OBJECTS
from hubroute.config import ServiceSettings
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Hub, Problem, Retailer, Settings, Truck
from hubroute.formats.plan import plan_to_json
from hubroute.server.accounts.service import keys
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.context import Context
from hubroute.server.networks.service import networks
from hubroute.server.networks.service.documents import pack_problem
from hubroute.server.planning.service.publishing import publish_plan
from hubroute.server.planning.store import plans, problems

FIRST = dt.date(2026, 1, 1)
STOPS = 20


def publish_days(context: Context, retailers: int, days: int) -> None:
    rng = random.Random(0)
    shops = tuple(
        Retailer(f"R{n}", f"Shop {n}", 18 + rng.random(), 99 + rng.random(), 500, 200)
        for n in range(retailers)
    )
    hubs = tuple(Hub(f"H{n}", None, 18 + n / 10, 99.5) for n in range(10))
    problem = Problem(hubs, shops, (Truck("T", 14_000, retailers),), Settings(driving_hours=None))
    groups = (range(retailers)[first : first + STOPS] for first in range(0, retailers, STOPS))
    plan = evaluate(problem, [Tour(0, n % 10, (*group,), 0) for n, group in enumerate(groups)]).plan
    networks.put_network(context, OPERATOR, "n", problem)
    packed, plan_text = pack_problem(problem), json.dumps(plan_to_json(plan))
    for date in (FIRST + dt.timedelta(day) for day in range(days)):
        with context.database.writing() as db:
            problem_id = problems.add_problem(db, "n", 1, [], packed, [])
            plan_id = plans.reserve(db, "n", date, problem_id, "bench", job_id=None)
            plans.fill(db, plan_id, plan, plan_text)
        publish_plan(context, OPERATOR, "n", plan_id)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--retailers", type=int, default=1000)
    parser.add_argument("--days", type=int, default=365)
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        app = create_app(ServiceSettings(database_url=f"sqlite:///{folder}/db", solves_at_once=0))
        gc.freeze()  # as `hubroute serve` does
        gc.set_threshold(GC_AFTER_OBJECTS)
        publish_days(app.state.context, asked.retailers, asked.days)
        browser = TestClient(app)
        browser.post(
            "/signin", data={"key": keys.create_key(app.state.context, OPERATOR, "viewer")}
        )
        period = f"from={FIRST}&to={FIRST + dt.timedelta(asked.days - 1)}"
        longer = f"from={FIRST}&to={FIRST + dt.timedelta(asked.days)}"
        for step, path in (
            ("First time", f"?{period}"),
            ("Another period over the same days", f"?{longer}"),
            ("Searching its retailers", f"?{longer}&by=retailers&q=shop+9"),
            ("Its workbook", f"/export?{longer}"),
        ):
            began_s, began_cpu_s = time.perf_counter(), time.process_time()
            browser.get(f"/networks/n/report{path}").raise_for_status()
            took_s, cpu_s = time.perf_counter() - began_s, time.process_time() - began_cpu_s
            print(f"{step}: {took_s:.2f} s ({cpu_s:.2f} s of CPU)")
        app.state.context.database.close()


if __name__ == "__main__":
    main()
