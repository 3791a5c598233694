"""Solve the demo's past days, and write their stop orders to data/*/routes.json.

    python scripts/solve_demo.py

Only decisions are kept. The demo prices and checks them when it loads.
"""

import json
from pathlib import Path

from hubroute import read_problem
from hubroute.server.demo.orders import CLOSED_DAY, CYCLE_DAYS, ordered
from hubroute.solvers.solve import solve

DATA = Path(__file__).parents[1] / "data"
ITERATIONS = 150_000


def main() -> None:
    for file in sorted(DATA.glob("*/network.json")):
        network, lines = read_problem(file), []
        for day in range(CYCLE_DAYS):
            routes = []
            if day != CLOSED_DAY:
                plan = solve(ordered(network, day), iterations=ITERATIONS)
                print(f"{file.parent.name}, day {day}: {len(plan.unserved)} unserved", flush=True)
                routes = [
                    " ".join([r.truck, r.start_hub, *(stop.id for stop in r.stops), r.end_hub])
                    for r in plan.routes
                ]
            lines.append(json.dumps(routes))
        file.with_name("routes.json").write_text("[\n" + ",\n".join(lines) + "\n]\n")


if __name__ == "__main__":
    main()
