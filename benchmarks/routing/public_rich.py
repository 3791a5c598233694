"""The public instances with windows, fleets, reloads, skills or limits on duty, as documents.

Units are those of `public.py`. The depots' window is the working day.
"""

import csv
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
import vrplib

from benchmarks.routing import public
from benchmarks.routing.public import Json

WITH_DRIVERS = ("multi-trip", "site-dependent", "multi-depot-windows")
FAMILIES = ("windows", "mixed-fleet", *WITH_DRIVERS)
LISTING = "benchmarks/best-known-rich.csv"
FLEET_COST_SCALE = 100  # the files hold costs in hundredths


def best_known(folder: Path) -> dict[str, float]:
    """Each instance's value, by a name such as `multi-trip/C201R0.25`."""
    with (folder / LISTING).open(encoding="utf-8-sig", newline="") as file:
        return {
            row["file"].removesuffix(".vrp"): float(row["best_known"])
            for row in csv.DictReader(file)
        }


def path_of(folder: Path, name: str) -> Path:
    return folder / "benchmarks" / f"{name}.vrp"


def fields_of(folder: Path, name: str) -> Json:
    fields: Json = vrplib.read_instance(path_of(folder, name), compute_edge_weights=False)
    depots = fields.setdefault("depot", [0])
    if fields["edge_weight_type"] != "EUC_2D" or max(depots) >= len(depots):
        raise ValueError(f"{path_of(folder, name)} must be EUC_2D, with its depots first.")
    return fields


def document(folder: Path, name: str) -> Json:
    fields = fields_of(folder, name)
    day = (
        _with_windows(fields, path_of(folder, name)) if "time_window" in fields else _fleet(fields)
    )
    return {"name": name} | day


def _fleet(fields: Json) -> Json:
    """Trucks of several sizes and costs. Equal ones become one type."""
    columns = (
        fields["capacity"] / 1000,
        fields.get("vehicles_fixed_cost", 0) / FLEET_COST_SCALE,
        fields["vehicles_unit_distance_cost"] / FLEET_COST_SCALE,
    )
    kinds = Counter(zip(*(each.tolist() for each in np.broadcast_arrays(*columns)), strict=True))
    return {
        "settings": dict(public.SETTINGS),
        "hubs": [{"id": "H1"}],
        "retailers": [
            {"id": f"R{n}", "delivery": kg / 1000}
            for n, kg in enumerate(fields["demand"][1:].tolist(), 1)
        ],
        "trucks": [
            {"id": f"T{n}", "capacity": t, "fixed_cost": fixed, "cost_per_km": rate, "count": alike}
            for n, ((t, fixed, rate), alike) in enumerate(kinds.items(), 1)
        ],
        "distances_km": public.euclidean(fields["node_coord"]).tolist(),
    }


def _with_windows(fields: Json, path: Path) -> Json:
    depots = len(fields["depot"])
    windows = [[_clock(edge, path) for edge in window] for window in fields["time_window"]]
    if any(window != windows[0] for window in windows[:depots]):
        raise ValueError(f"{path}: the depots' windows differ, and a day has one.")

    km = public.euclidean(fields["node_coord"])
    reloads = "vehicles_reload_depot" in fields
    km = np.round(km, 3) if "vehicles_max_duration" in fields else np.floor(10 * km) / 10
    nodes = range(depots, len(km))
    service_min = np.broadcast_to(fields["service_time"], len(km)).tolist()
    shops = {
        node: {"id": f"R{n}", "service_minutes": service_min[node], "window": windows[node]}
        for n, node in enumerate(nodes, 1)
    }
    orders = []
    for node, shop in shops.items():
        delivery = {"delivery": int(fields["demand"][node]) / 1000}
        if "release_time" in fields:  # only an order can have a ready time
            ready = _clock(fields["release_time"][node], path)
            orders.append({"id": f"O{node}", "site": shop["id"], "ready": ready} | delivery)
        else:
            shop |= delivery
    trucks = _trucks(fields, shops)
    for truck in trucks:
        if reloads:  # a trip for every customer is no limit
            truck["max_trips"] = len(shops)
        if "vehicles_max_duration" in fields:
            truck["duty_hours"] = fields["vehicles_max_duration"] / 60
    return {
        "settings": public.SETTINGS | {"day": windows[0]},
        "hubs": [{"id": f"H{n + 1}"} for n in range(depots)],
        "retailers": list(shops.values()),
        "orders": orders,
        "trucks": trucks,
        "distances_km": km.tolist(),
    }


def _clock(minutes: Any, path: Path) -> str:
    if minutes != int(minutes):
        raise ValueError(f"{path}: {minutes} is not a whole minute, as clock times must be.")
    return "{:02d}:{:02d}".format(*divmod(int(minutes), 60))


def _trucks(fields: Json, shops: dict[int, Json]) -> list[Json]:
    """Equal vehicles become one type. A shop needs the skill of just the types that it allows."""
    count = fields["vehicles"]
    # The files number nodes from 1.
    allowed = [
        frozenset(int(number) - 1 for number in np.atleast_1d(numbers))
        for numbers in fields.get("vehicles_allowed_clients", ())
    ]
    kinds = Counter(
        zip(
            np.broadcast_to(fields["capacity"], count).tolist(),
            np.broadcast_to(fields.get("vehicles_depot", 1), count).tolist(),
            allowed or [frozenset(shops)] * count,
            strict=True,
        )
    )
    trucks: list[Json] = [
        {"id": f"T{n}", "capacity": kg / 1000, "count": alike, "start_hub": f"H{depot}"}
        for n, ((kg, depot, _), alike) in enumerate(kinds.items(), 1)
    ]
    for node, shop in shops.items():
        able = [truck for truck, kind in zip(trucks, kinds, strict=True) if node in kind[2]]
        if len(able) < len(trucks):
            skill = "-".join(["only", *(truck["id"] for truck in able)])
            shop["needs"] = [skill]
            for truck in able:
                truck["skills"] = sorted({*truck.get("skills", ()), skill})
    return trucks
