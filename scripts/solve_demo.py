"""Solve the demo's past days, and write their stop orders to data/*/routes.json.

    python scripts/solve_demo.py [FOLDER ...]

Only decisions are kept. The demo prices and checks them when it loads.
"""

import datetime as dt
import json
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from hubroute import Problem, read_problem
from hubroute.domain.plan import Plan, Route
from hubroute.server.demo import grocer
from hubroute.server.demo.networks import GROCER
from hubroute.server.demo.orders import CLOSED_DAY, CYCLE_DAYS, ordered
from hubroute.solvers.solve import solve

DATA = Path(__file__).parents[1] / "data"
ITERATIONS = 150_000


def days(folder: Path) -> Iterator[Problem | None]:
    """Each day of the cycle, or None where it is closed."""
    network = read_problem(folder / "network.json")
    if folder.name != GROCER:
        yield from (
            None if day == CLOSED_DAY else ordered(network, day) for day in range(CYCLE_DAYS)
        )
        return
    source = grocer.Grocer.read(network, folder)
    for date in map(dt.date.fromordinal, range(1, grocer.CYCLE_DAYS + 1)):
        # Under the order file's numbers, since a day's own change with its date.
        pairs = zip(source.orders(date), source.usual, strict=True)
        orders = tuple(replace(row.order, id=usual.order.id) for row, usual in pairs)
        yield replace(network, hubs=source.hubs(date), orders=orders)


def line_of(route: Route, plan: Plan) -> str:
    """It names its vehicle where some make several trips, and else its type."""
    truck = route.vehicle if len(plan.vehicles) < len(plan.routes) else route.truck
    stops = (stop.order or stop.id for stop in route.stops)
    return " ".join([truck or route.truck, route.start_hub, *stops, route.end_hub])


def main() -> None:
    for folder in [DATA / name for name in sys.argv[1:]] or sorted(DATA.glob("demo-*")):
        lines = []
        for day, problem in enumerate(days(folder)):
            routes = []
            if problem:
                plan = solve(problem, iterations=ITERATIONS)
                print(f"{folder.name}, day {day}: {len(plan.unserved)} unserved", flush=True)
                routes = [line_of(route, plan) for route in plan.routes]
            lines.append(json.dumps(routes))
        (folder / "routes.json").write_text("[\n" + ",\n".join(lines) + "\n]\n")


if __name__ == "__main__":
    main()
