"""What the live page's map and timeline draw. Times are minutes after midnight."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from hubroute.domain.assignments import NOBODY
from hubroute.domain.roads import Lines
from hubroute.domain.running.progress import RouteProgress
from hubroute.domain.running.watch import place_of
from hubroute.domain.truck_names import truck_name
from hubroute.domain.vehicles import VehicleId
from hubroute.exports.geojson import plan_geojson, route_colours
from hubroute.server.execution.pages.live_calls import LiveCall, live_calls, site_name
from hubroute.server.execution.service.live import LiveDay

Json = dict[str, Any]

# All that is sent of a feature, so that a hub learns no figure of another's.
_DRAWN = {
    *("kind", "id", "name", "stroke", "stroke-width"),
    *("ends_at_another_hub", "call_points", "straight_legs"),
}


def ground(day: LiveDay, lines: Lines) -> Json:
    """The routes and their sites, which change only with the plan. `lanes` has their state."""
    routes = [each.route for each in day.watch.routes]
    wanted = {("route", route.id) for route in routes}
    wanted |= {("hub", hub) for route in routes for hub in (route.start_hub, route.end_hub)}
    wanted |= {("retailer", it.stop.id) for each in day.watch.routes for it in each.stops}
    whole = plan_geojson(day.published.problem, day.published.plan, lines)
    features = [
        each | {"properties": {name: own[name] for name in _DRAWN & own.keys()}}
        for each in whole["features"]
        if ((own := each["properties"])["kind"], own["id"]) in wanted
    ]
    return {"features": features, "attribution": whole["attribution"]}


def by_vehicle(day: LiveDay) -> dict[VehicleId, list[RouteProgress]]:
    vehicles = defaultdict(list)
    for each in day.watch.routes:
        vehicles[each.vehicle].append(each)
    return vehicles


def lanes(day: LiveDay) -> Json:
    """In the shape of a plan's timeline, with the times as they were or are expected."""
    colours = route_colours(day.published.plan)
    vehicles = []
    for vehicle, routes in by_vehicle(day).items():
        trips = [_trip(day, each) | {"colour": colours[each.route.id]} for each in routes]
        vehicles.append(
            {
                "id": vehicle.text,
                "name": truck_name(vehicle.text, day.published.problem),
                "crew": day.crews.get(vehicle.text, NOBODY).text,
                "start": min(trip["start"] for trip in trips),
                "end": max(trip["end"] for trip in trips),
                "shift": (0, None),
                "trips": trips,
            }
        )
    return {"vehicles": vehicles, "idle": [], "now": day.watch.as_of_min, "isNow": day.watch.is_now}


def _trip(day: LiveDay, progress: RouteProgress) -> Json:
    """What a breakdown has left undone stays at its planned time."""
    problem, route = day.published.problem, progress.route
    calls = [_call(day, call) for call in live_calls(progress)]
    left_min = route.departure_min if progress.departure_min is None else progress.departure_min
    made = sorted((c for c in calls if c["state"] != "stranded"), key=lambda call: call["start"])
    end_min = progress.end_min
    if end_min is None:
        end_min = max(day.account.broke_down_min[progress.vehicle], left_min)
    place = place_of(progress, day.watch.as_of_min or 0)
    return {
        "route": route.id,
        "state": progress.state,
        "delay": progress.delay_min,
        "from": site_name(problem, route.start_hub),
        "to": None if route.end_hub == route.start_hub else site_name(problem, route.end_hub),
        "sites": [route.start_hub, *(call[0].id for call in route.calls), route.end_hub],
        "start": left_min,
        "departure": left_min,
        "end": max([end_min, *(call["end"] for call in calls)]),
        "calls": calls,
        "spans": list(_ways(left_min, made, end_min)),
        "faults": [],
        "truck": place._asdict() if place and not day.closing else None,
    }


def _call(day: LiveDay, call: LiveCall) -> Json:
    start_min = call.planned_min if call.time_min is None else call.time_min
    ends_min = ((each.expected_min or start_min) + each.service_min for each in call.stops)
    return {
        "site": call.site,
        "name": site_name(day.published.problem, call.site),
        "state": "stranded" if call.time_min is None else call.state,
        "planned": call.planned_min,
        "start": start_min,
        "end": round(max(ends_min), 2),
        "orders": len(call.stops),
        "windows": [call.window] if call.window else [],
        "late": call.is_late,
    }


def _ways(
    left_min: float, calls: Sequence[Json], end_min: float
) -> Iterator[tuple[str, float, float]]:
    """Reports do not say which part of the time between two calls was driving."""
    for arrives_min, leaves_min in [*((c["start"], c["end"]) for c in calls), (end_min, end_min)]:
        if arrives_min > left_min:
            yield "way", left_min, arrives_min
        left_min = max(left_min, leaves_min)
