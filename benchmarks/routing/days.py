"""The days that are measured, by name, and their fixed halves.

A public instance is `family/instance`. A Thai day is its file's name, with `@closed`, `@balanced`
or `@no-stock` for a variant. So is a drawn one.
"""

import csv
import json
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from benchmarks.routing import drawn, public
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
    if "/" in name:
        return public.load(folder, name).document
    source = drawn.SOURCES.get(family(name))
    day: Json = json.loads(thai_path(folder, source or name).read_text(encoding="utf-8"))
    if source:
        day = drawn.draw(base(name), day)
    kind = name.partition("@")[2]
    if kind == "no-stock":
        for hub in day["hubs"]:
            hub.pop("stock", None)
            hub.pop("holding_cost", None)
    elif kind:
        day["settings"]["network"] = kind
    return day


def optima(folder: Path) -> dict[str, float]:
    with (folder / "instances" / "optima.csv").open(encoding="utf-8-sig", newline="") as file:
        return {
            variant(row["instance"], row["network"]): float(row["total_cost"])
            for row in csv.DictReader(file)
            if row["status"] == "optimal"
        }
