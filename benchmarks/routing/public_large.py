"""The public instances that are too large for a matrix, as problem documents.

The points lie near the equator, a unit to a metre, so hubroute searches on unrounded legs. A plan
is priced afterwards on rounded ones, as the best known values are.
"""

import math
from pathlib import Path

import numpy as np

from benchmarks.routing import public, public_rich
from benchmarks.routing.public import Json
from tests.check_plan import EARTH_RADIUS_KM

FAMILY = "belgium"
METRES_PER_DEGREE = 1000 * EARTH_RADIUS_KM * math.pi / 180


def document(folder: Path, name: str) -> Json:
    fields = public_rich.fields_of(folder, name)
    hub, *shops = (
        {"lat": y / METRES_PER_DEGREE, "lon": x / METRES_PER_DEGREE}
        for x, y in fields["node_coord"].tolist()
    )
    demands = fields["demand"][1:].tolist()
    return {
        "name": name,
        "settings": public.SETTINGS | {"cost_per_km": 1000, "detour_factor": 1},
        "hubs": [{"id": "H1"} | hub],
        "retailers": [
            {"id": f"R{n}", "delivery": kg / 1000} | shop
            for n, (shop, kg) in enumerate(zip(shops, demands, strict=True), 1)
        ],
        "trucks": [{"id": "T", "capacity": fields["capacity"] / 1000, "count": len(shops)}],
    }


def rounded_cost(day: Json, plan: Json) -> float:
    degrees = {site["id"]: (site["lon"], site["lat"]) for site in day["hubs"] + day["retailers"]}
    cost = 0.0
    for route in plan["routes"]:
        path = [route["start_hub"], *(stop["id"] for stop in route["stops"]), route["end_hub"]]
        steps = METRES_PER_DEGREE * np.diff([degrees[site] for site in path], axis=0)
        cost += float(np.floor(np.hypot(*steps.T) + 0.5).sum())
    return cost
