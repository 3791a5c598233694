"""The public instances of FOLDER/benchmarks, as problem documents.

Routes are closed and a km costs 1. A file's unit of load is a kg and its unit of distance is a km,
driven in a minute, so a limit on travel plus service becomes the length of the working day.
"""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import vrplib
from numpy.typing import NDArray

Json = dict[str, Any]

# Dethloff's files hold whole numbers, 10,000 to each unit of the published costs.
EXPLICIT_COST_SCALE = 10_000
# The files write "no limit" as 0 or as this.
NO_LIMIT = 999_999
SETTINGS: Json = {"network": "closed", "cost_per_km": 1, "speed_kmh": 60, "driving_hours": None}


@dataclass(frozen=True, slots=True)
class PublicInstance:
    """A plan's total cost compares with `best_known` as it is: the scale is already applied."""

    name: str
    document: Json
    best_known: float
    cost_scale: int  # the file's distances were divided by this


def best_known(folder: Path) -> dict[str, float]:
    """Each instance's value, by a name such as `dethloff/SCA3-0`."""
    return {name: value for name, (_, value) in _listing(folder).items()}


def load(folder: Path | str, name: str) -> PublicInstance:
    """Read `family/instance`, given with or without its extension."""
    listing = _listing(Path(folder))
    name = _without_extension(name)
    if name not in listing:
        raise ValueError(f"{name} is not in {Path(folder, 'benchmarks', 'best-known.csv')}.")
    path, value = listing[name]
    document, cost_scale = (_read_cordeau(path), 1) if path.suffix == ".txt" else _read_vrplib(path)
    return PublicInstance(name, {"name": name} | document, value, cost_scale)


def _without_extension(file: str) -> str:
    return Path(file).with_suffix("").as_posix()


def _listing(folder: Path) -> dict[str, tuple[Path, float]]:
    root = folder / "benchmarks"
    with (root / "best-known.csv").open(encoding="utf-8-sig", newline="") as file:
        return {
            _without_extension(row["file"]): (root / row["file"], float(row["best_known"]))
            for row in csv.DictReader(file)
        }


def _read_vrplib(path: Path) -> tuple[Json, int]:
    fields = vrplib.read_instance(path, compute_edge_weights=False)
    cost_scale = 1
    match fields["edge_weight_type"]:
        case "EXPLICIT":
            cost_scale = EXPLICIT_COST_SCALE
            km = fields["edge_weight"] / cost_scale
        case "EXACT_2D":
            km = euclidean(fields["node_coord"])
        case "EUC_2D":
            km = np.floor(euclidean(fields["node_coord"]) + 0.5)
        case other:
            raise ValueError(f"{path}: EDGE_WEIGHT_TYPE {other} is not supported.")
    if "pickup_and_delivery" in fields:
        orders = fields["pickup_and_delivery"][1:, -3:].tolist()
    else:
        orders = [[0, 0, demand] for demand in fields["demand"][1:].tolist()]
    # A truck for every customer is a free fleet.
    trucks = [{"id": "T", "capacity": fields["capacity"] / 1000, "count": len(orders)}]
    return _document(km, orders, trucks, fields.get("distance", 0)), cost_scale


def _read_cordeau(path: Path) -> Json:
    lines = path.read_text(encoding="utf-8-sig").splitlines()
    head, *rows = ([float(cell) for cell in line.split()] for line in lines if line.strip())
    _, trucks_per_depot, n_customers, n_depots = map(int, head)
    if len(rows) != n_customers + 2 * n_depots:
        raise ValueError(f"{path} does not hold {n_customers} customers and {n_depots} depots.")
    fleets, customers, depots = rows[:n_depots], rows[n_depots:-n_depots], rows[-n_depots:]
    if len({limit for limit, _ in fleets}) > 1:
        raise ValueError(f"{path}: the depots' duration limits differ, and a day has one length.")
    trucks = [
        {"id": f"T{n}", "capacity": kg / 1000, "count": trucks_per_depot, "start_hub": f"H{n}"}
        for n, (_, kg) in enumerate(fleets, 1)
    ]
    km = euclidean(np.array([row[1:3] for row in depots + customers]))
    return _document(km, [[row[3], 0, row[4]] for row in customers], trucks, fleets[0][0])


def euclidean(points: NDArray[Any]) -> NDArray[np.float64]:
    x, y = points.astype(np.float64).T
    km: NDArray[np.float64] = np.hypot(x[:, None] - x, y[:, None] - y)
    return km


def _document(
    km: NDArray[np.float64], orders: list[list[float]], trucks: list[Json], limit_min: float
) -> Json:
    """Each order is (service minutes, pickup kg, delivery kg); the hubs come first in `km`."""
    settings = dict(SETTINGS)
    if 0 < limit_min < NO_LIMIT:
        hours, minutes = divmod(int(limit_min), 60)
        settings["day"] = ["00:00", f"{hours:02d}:{minutes:02d}"]
    return {
        "settings": settings,
        "hubs": [{"id": f"H{n + 1}"} for n in range(len(km) - len(orders))],
        "retailers": [
            {
                "id": f"R{n}",
                "delivery": delivery_kg / 1000,
                "pickup": pickup_kg / 1000,
                "service_minutes": service_min,
            }
            for n, (service_min, pickup_kg, delivery_kg) in enumerate(orders, 1)
        ],
        "trucks": trucks,
        "distances_km": km.tolist(),
    }
