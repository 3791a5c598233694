"""Plan whole weeks, and hold them to their targets.

    python -m benchmarks.week FOLDER

Each is solved by the command, and checked by tests/check_week.py. Exits 1 if a target is missed.
"""

import argparse
import csv
import datetime as dt
import json
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from hubroute.formats.week import week_from_json
from hubroute.solvers.options import checked_options
from hubroute.solvers.week.instance import WeekInstance
from hubroute.solvers.week.models import Models
from hubroute.solvers.week.search import WeekSearch
from hubroute.solvers.week.stages import Stages
from tests.check_week import check_week

Json = dict[str, Any]
WEEK_S, BELOW_TRIED = 60, 0.03
GROCER_S, GROCER_MIB, GROCER_DAYS = 300, 2048, 6
CHOOSING_S = 20  # for the simple way that chooses days by routing alone
MONDAY = dt.date(2027, 1, 11)


def redrawn(week: Json, seed: int) -> Json:
    """Another week of the kind: its orders go to other shops, and its shops move a little."""
    chance, sites = random.Random(seed), [order["site"] for order in week["orders"]]
    chance.shuffle(sites)
    orders = [order | {"site": site} for order, site in zip(week["orders"], sites, strict=True)]
    shops = [
        shop | {axis: shop[axis] + chance.uniform(-0.05, 0.05) for axis in ("lat", "lon")}
        for shop in week["retailers"]
    ]
    return week | {"orders": orders, "retailers": shops}


def grocers_week(day: Json) -> Json:
    """Its orders on each day. A third may wait a day, and all goods come by the first hub."""
    chance, (main, *others) = random.Random(0), day["hubs"]
    dates = [str(MONDAY + dt.timedelta(n)) for n in range(GROCER_DAYS + 1)]
    orders = [
        order | {"id": f"{order['id']}-{n}", "date": dates[n], "last_date": dates[n + waits]}
        | {"late_cost": 1}
        for n in range(GROCER_DAYS)
        for order in day["orders"]
        for waits in [chance.random() < 1 / 3]
    ]  # fmt: skip
    asked = Counter[str]()
    for order in day["orders"]:
        asked[order["product"]] += order.get("delivery", 0)
    receipts = [
        {"hub": main["id"], "date": date, "product": product, "tonnes": round(1.05 * tonnes, 3)}
        for date in dates[: GROCER_DAYS - 1]
        for product, tonnes in (+asked).items()
    ]
    lanes = [
        {"id": hub["id"], "from": main["id"], "to": hub["id"], "mode": "road"}
        | {"capacity": 24, "cost_per_departure": 200, "co2_kg_per_departure": 170}
        for hub in others
    ]
    period = [dates[0], dates[GROCER_DAYS - 1]]
    return day | {"period": period, "orders": orders, "receipts": receipts, "lanes": lanes}


def solved(week: Json, seconds: float) -> tuple[Json, float]:
    """The result, and the peak MiB of the larger of its two processes."""
    with tempfile.TemporaryDirectory() as folder:
        (asked := Path(folder, "week.json")).write_text(json.dumps(week), encoding="utf-8")
        flags = ["--time-limit", str(seconds), "--out", str(out := Path(folder, "out.json"))]
        command = [sys.executable, "-m", "hubroute", "week", str(asked), *flags]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
            peak_mib = os.wait4(process.pid, 0)[2].ru_maxrss / 1024
        result: Json = json.loads(out.read_text(encoding="utf-8"))
    if faults := check_week(week, result)[0]:
        sys.exit(f"A week broke a rule: {faults[0]}")
    return result, peak_mib


def day_by_day(week: Json, seconds: float) -> float:
    """The solver's first stage alone, with all the time. Infinite if it leaves an order out."""
    options = checked_options("sa", seconds, None, 0, None)
    search = WeekSearch(WeekInstance(week_from_json(week)), options, time.monotonic(), None, None)
    with closing(Models(lambda: False)) as models:
        score = Stages(search, models).day_by_day(0.95)
    return math.inf if score.unserved else score.cost


def days_by_routing(week: Json, seconds: float) -> float:
    """Days are chosen with no regard to stock or waiting, and the week then goes day by day."""
    hubs = [{name: hub[name] for name in ("id", "lat", "lon")} for hub in week["hubs"]]
    orders = [order | {"late_cost": 0} for order in week["orders"]]
    free = week | {"hubs": hubs, "orders": orders, "lanes": [], "receipts": []}
    chosen = {
        stop["order"]: day["date"]
        for day in solved(free, CHOOSING_S)[0]["days"]
        for route in day["plan"]["routes"]
        for stop in route["stops"]
    }
    pinned, late_cost = [], 0.0
    for order in week["orders"]:
        date = chosen.get(order["id"], order["date"])
        waits = dt.date.fromisoformat(date) - dt.date.fromisoformat(order["date"])
        late_cost += waits.days * order.get("late_cost", 0)
        pinned.append(order | {"date": date, "last_date": date})
    return day_by_day(week | {"orders": pinned}, seconds) + late_cost


def weeks(folder: Path, others: int) -> Iterator[tuple[str, Json, float, float | None]]:
    """A name, a week, its seconds, and the least that weeks.csv has it cost."""

    def read(name: str) -> Json:
        return dict(json.loads((folder / f"instances/thailand/{name}.json").read_bytes()))

    with (folder / "instances/weeks.csv").open(encoding="utf-8") as file:
        tried = {row["instance"]: float(row["best_tried"]) for row in csv.DictReader(file)}
    for name, cost in tried.items():
        yield name, read(name), WEEK_S, cost
        for seed in range(1, others + 1):
            yield f"{name}, redrawn {seed}", redrawn(read(name), seed), WEEK_S, None
    yield "grocer-500, six days", grocers_week(read("grocer-500")), GROCER_S - 10, None


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.week", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds instances/")
    parser.add_argument("--others", type=int, default=1, help="weeks redrawn from each given one")
    parser.add_argument("--only", default="", help="the start of the names to run")
    asked, met = parser.parse_args(), True
    columns = ["Week", "Orders", "Unserved", "Cost", "Day by day, as stated", "With all the time"]
    columns += ["Days by routing", "best_tried", "Against the best", "s", "MiB"]
    print(f"| {' | '.join(columns)} |\n|{'---|' * len(columns)}")
    for name, week, seconds, tried in weeks(asked.folder, asked.others):
        if not name.startswith(asked.only):
            continue
        result, peak_mib = solved(week, seconds)
        cost, stated = result["totals"]["total_cost"], result["day_by_day"]
        unserved, took_s = result["totals"]["unserved"], result["solve_seconds"]
        has_target = seconds == WEEK_S
        simple = [
            day_by_day(week, seconds),
            days_by_routing(week, seconds - CHOOSING_S) if has_target else math.inf,
            tried or math.inf,
        ]
        costs = (cost, math.inf if stated["unserved"] else stated["total_cost"], *simple)
        cells = [name, f"{len(week['orders']):,}", f"{unserved:g} t"]
        cells += (f"{each:,.0f}" if each < math.inf else "" for each in costs)
        cells += [f"{cost / min(simple) - 1:+.1%}", f"{took_s:.0f}", f"{peak_mib:.0f}"]
        print(f"| {' | '.join(cells)} |", flush=True)
        met &= not unserved and cost <= (1 - BELOW_TRIED * has_target) * min(simple) < math.inf
        met &= took_s <= GROCER_S and peak_mib <= GROCER_MIB
    sys.exit(not met)


if __name__ == "__main__":
    main()
