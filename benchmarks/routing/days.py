"""The days that are measured, by name, and their fixed halves.

A public instance is `family/instance`. A Thai day is its file's name, with `@closed`, `@balanced`,
`@no-stock` or `@no-breaks-or-stock` for a variant. So is a drawn one. A tiny case is `hours/case`.
"""

import csv
import json
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from benchmarks.routing import drawn, drawn_grocer, public, public_large, public_rich
from benchmarks.routing.public import Json

HALVES = ("tuning", "confirming")
NETWORKS = ("open", "balanced", "closed")
PAPER = [f"paper-{number:02d}" for number in range(1, 11)]
REGIONS = ["region-100", "region-400", "region-1000"]
WINDOWS = "region-200-windows"
BULK = "bulk-100"
LARGEST = "region-10000"
# On either side of `auto`'s thresholds. Those were set on the odd draws, so these confirm them.
DRAWN = [
    *(f"loads-{size}-2" for size in (18, 24, 30, 36, 48)),
    *(f"loads-{size}-2@balanced" for size in (18, 24, 30)),
    *(f"shops-{size}-2" for size in (16, 20, 25, 30)),
]
THAI = [*PAPER, BULK, REGIONS[0], WINDOWS, *REGIONS[1:], LARGEST]
GROCERS = {"grocer-30": 5, "grocer-120": 10, "grocer-500": 30}  # and the seconds that each gets
LARGEST_GROCER = "grocer-5000"
FOR_PYVRP = "no-breaks-or-stock"
CASES = "hours"
# Each of these is solved in a process of its own, for its peak memory.
WEIGHED = (LARGEST, LARGEST_GROCER)


def variant(day: str, kind: str) -> str:
    return day if kind == "open" else f"{day}@{kind}"


def base(name: str) -> str:
    return name.partition("@")[0]


def family(name: str) -> str:
    return name.partition("/" if "/" in name else "-")[0]


def halves(names: Iterable[str]) -> dict[str, str]:
    """Each day's half, alternating within its family in the order given."""
    seen: defaultdict[str, int] = defaultdict(int)
    half = {}
    for name in names:
        half[name] = HALVES[seen[family(name)] % 2]
        seen[family(name)] += 1
    return half


def thai_path(folder: Path, name: str) -> Path:
    return folder / "instances" / "thailand" / f"{base(name)}.json"


@lru_cache(maxsize=1)
def document(folder: Path, name: str) -> Json:
    if family(name) == CASES:
        return _read(folder / "cases" / f"{name}.json")
    if family(name) in public_rich.FAMILIES:
        return public_rich.document(folder, name)
    if family(name) == public_large.FAMILY:
        return public_large.document(folder, name)
    if "/" in name:
        return public.load(folder, name).document
    if base(name) == LARGEST_GROCER:
        model = _read(thai_path(folder, drawn_grocer.MODEL))
        places = _read(thai_path(folder, drawn_grocer.PLACES))["retailers"]
        day = drawn_grocer.draw(base(name), model, places)
    elif source := drawn.SOURCES.get(family(name)):
        day = drawn.draw(base(name), _read(thai_path(folder, source)))
    else:
        day = _read(thai_path(folder, name))
    kind = name.partition("@")[2]
    if kind in ("no-stock", FOR_PYVRP):
        for hub in day["hubs"]:
            for key in ("stock", "stocks", "holding_cost"):
                hub.pop(key, None)
        if kind == FOR_PYVRP:
            for part in (day["settings"], *day["trucks"]):
                part.pop("breaks", None)
    elif kind:
        day["settings"]["network"] = kind
    return day


def _read(path: Path) -> Json:
    day: Json = json.loads(path.read_text(encoding="utf-8"))
    return day


def has_drivers_day(name: str) -> bool:
    return family(name) in (CASES, "grocer", *public_rich.WITH_DRIVERS)


def rich_days(folder: Path) -> list[str]:
    """All but the days of the part on plain routes."""
    return [*case_answers(folder), *GROCERS, LARGEST_GROCER, *public_rich.best_known(folder)]


def case_answers(folder: Path) -> dict[str, tuple[float, int]]:
    """Each tiny case's least cost, and the kg that its best plan serves."""
    with (folder / "cases" / CASES / "answers.csv").open(encoding="utf-8-sig", newline="") as file:
        return {
            f"{CASES}/{row['case']}": (
                float(row["total_cost"]),
                round(1000 * float(row["tonnes_served"])),
            )
            for row in csv.DictReader(file)
        }


def optima(folder: Path) -> dict[str, float]:
    with (folder / "instances" / "optima.csv").open(encoding="utf-8-sig", newline="") as file:
        return {
            variant(row["instance"], row["network"]): float(row["total_cost"])
            for row in csv.DictReader(file)
            if row["status"] == "optimal"
        }
