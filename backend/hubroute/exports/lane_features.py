"""A network's lanes as styled GeoJSON, which `frontend/static/js/map/lanes.js` draws."""

import math
from collections.abc import Mapping
from typing import Any

from hubroute.domain.cutoff import WEEKDAYS
from hubroute.domain.lanes import Lane, is_rail
from hubroute.domain.problem import Problem
from hubroute.domain.units import to_kg, tonnes_text
from hubroute.formats.form_values import field_text
from hubroute.formats.weekdays import weekdays_text

Json = dict[str, Any]
RAIL_COLOUR, ROAD_COLOUR = "#5548c8", "#c2570a"
_PLAIN_PX, _THINNEST_PX, _THICKEST_PX = 3.0, 2.5, 9.0
_UNUSED_OPACITY = 0.35


def lane_geojson(problem: Problem, tonnes: Mapping[str, float] | None = None) -> Json:
    """With `tonnes` by lane id, busier lanes are thicker, and those that it lacks are faint.

    A lane whose hub has no coordinates has no geometry.
    """
    hubs = {hub.id: hub for hub in problem.hubs}
    most_t = max(tonnes.values(), default=0) if tonnes else 0
    features = []
    for lane in problem.lanes:
        ends = [[hubs[end].lon, hubs[end].lat] for end in (lane.origin, lane.destination)]
        carried_t = None if tonnes is None else tonnes.get(lane.id, 0)
        properties = {
            "kind": "lane",
            "id": lane.id,
            "from": lane.origin,
            "to": lane.destination,
            "mode": lane.mode,
            "rail": is_rail(lane.mode),
            "tonnes": carried_t,
            "facts": _facts(lane, carried_t, problem.settings.currency),
            "stroke": RAIL_COLOUR if is_rail(lane.mode) else ROAD_COLOUR,
            "stroke-width": _width_px(carried_t, most_t),
            "stroke-opacity": _UNUSED_OPACITY if carried_t == 0 else 1,
        }
        is_placed = all(None not in end for end in ends)
        geometry = {"type": "LineString", "coordinates": ends} if is_placed else None
        features.append({"type": "Feature", "geometry": geometry, "properties": properties})
    return {"type": "FeatureCollection", "features": features}


def cost_lines(per_departure: float, per_tonne: float, currency: str = "") -> list[str]:
    costs = ((per_departure, "a departure"), (per_tonne, "a tonne"))
    return [
        " ".join(filter(None, (field_text(cost), currency, per))) for cost, per in costs if cost
    ]


def _width_px(carried_t: float | None, most_t: float) -> float:
    if carried_t is None:
        return _PLAIN_PX
    share = math.sqrt(carried_t / most_t) if carried_t else 0
    return round(_THINNEST_PX + share * (_THICKEST_PX - _THINNEST_PX), 1)


def _facts(lane: Lane, carried_t: float | None, currency: str) -> list[tuple[str, str]]:
    carried = None if carried_t is None else tonnes_text(to_kg(carried_t))
    facts = {
        "Carries": "nothing" if carried_t == 0 else carried,
        "Hubs": f"{lane.origin} → {lane.destination}",
        "Mode": lane.mode,
        "Leaves": weekdays_text([WEEKDAYS[day] for day in lane.weekdays]),
        "Takes": "1 day" if lane.days == 1 else f"{lane.days:,} days",
        "Capacity": tonnes_text(lane.capacity_kg) if lane.capacity_kg else None,
        "Cost": " + ".join(cost_lines(lane.cost_per_departure, lane.cost_per_tonne, currency)),
    }
    return [(name, text) for name, text in facts.items() if text]
