"""A plan as styled GeoJSON: the `geojson` export, and what both maps draw.

Style keys follow simplestyle, which most viewers read. A site without coordinates, and a route
through one, is a feature whose geometry is null. So is one that broke down before any stop. A
route follows the roads on each leg that has a line. The export cuts a route at the antimeridian;
our maps draw on across it instead.
"""

import datetime
import json
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from hubroute.domain.plan import Plan, Route
from hubroute.domain.problem import Hub, Problem, Retailer
from hubroute.domain.roads import ROADS_CREDIT, Lines, source_of
from hubroute.domain.truck_names import truck_name
from hubroute.domain.units import clock_text, to_tonnes
from hubroute.domain.vehicles import routes_by_vehicle
from hubroute.exports.antimeridian import cut_at_antimeridian
from hubroute.exports.calls import calls
from hubroute.exports.fullness import fill_text
from hubroute.exports.order_lines import has_order_details
from hubroute.exports.site_features import Json, hub_facts, retailer_facts
from hubroute.exports.trips import Names, Trips
from hubroute.formats.plan import distances_to_json

# Warm for routes that end at another hub and cool for round trips, a split that survives
# colour blindness. Each has a contrast of 4.5 or more with the white of a route's number.
ONE_WAY_COLOURS = ("#d1440a", "#c2185b", "#a86400", "#c62828", "#8d4a2b", "#b5379b")
ROUND_TRIP_COLOURS = ("#1f66d0", "#00806e", "#5548c8", "#0b7aa3", "#2f7d3a", "#3c5486")


def write(
    problem: Problem, plan: Plan, date: datetime.date | None, lines: Lines, names: Names
) -> bytes:
    collection, trips = _collection(problem, plan, lines), Trips(problem, plan, names)
    for route, feature in zip(plan.routes, collection["features"], strict=False):
        feature["properties"] |= _trip_facts(trips, route)
    collection["date"] = date.isoformat() if date else None
    for feature in collection["features"]:
        _cut(feature)
    return json.dumps(collection, ensure_ascii=False, separators=(",", ":")).encode()


def _trip_facts(trips: Trips, route: Route) -> Json:
    trip, facts = trips.of(route), dict[str, object]()
    if trips.show_vehicles:
        facts |= {"vehicle": trip.vehicle.text, "trip": trip.number}
    if trips.are_timed:
        facts["loading_start"] = clock_text(trips.loading(route).start_min)
        facts["breaks"] = [
            {"start": clock_text(each.start_min), "minutes": each.minutes} for each in route.breaks
        ]
        facts["wage_cost"] = round(route.wage_cost, 4)
    return facts | (trip.names._asdict() if trips.are_named else {})


def route_colours(plan: Plan) -> dict[str, str]:
    """By a route's number: it keeps its colour through edits, and a hub's routes differ."""
    colours = {}
    for place, route in enumerate(plan.routes, 1):
        palette = ROUND_TRIP_COLOURS if route.start_hub == route.end_hub else ONE_WAY_COLOURS
        number = int(route.id) if route.id.isdecimal() else place
        colours[route.id] = palette[(number - 1) % len(palette)]
    return colours


def plan_geojson(problem: Problem, plan: Plan | None, lines: Lines | None = None) -> Json:
    """For our own maps, with trucks' names and each route in one line. With no plan, the sites."""
    collection = _collection(problem, plan, lines)
    return collection | {"features": _with_truck_names(problem, collection["features"])}


def _collection(problem: Problem, plan: Plan | None, lines: Lines | None) -> Json:
    colours = route_colours(plan) if plan else {}
    routes = [_route(problem, r, colours[r.id], lines) for r in plan.routes] if plan else []
    shops = _retailers(problem, problem.retailers, plan, colours)
    return {
        "type": "FeatureCollection",
        "name": problem.name,
        "distances": distances_to_json(source_of(problem)) if plan else None,
        "attribution": ROADS_CREDIT if problem.roads else None,
        "features": [*routes, *shops, *_hubs(problem, plan)],
    }


def changed_features(
    problem: Problem, before: Plan, plan: Plan, lines: Lines | None = None
) -> list[Json]:
    """Every feature that may differ between two plans of one problem, but for routes now gone."""
    colours = route_colours(plan)
    had, has = _drawn(before), _drawn(plan)
    same = {name for name in has if has[name] == had.get(name)}
    either = (*before.routes, *plan.routes)
    touched = {stop.id for route in either if route.id not in same for stop in route.stops}
    touched |= {order.id for order in (*before.unserved, *plan.unserved)}
    shops = [shop for shop in problem.retailers if shop.id in touched]
    routes = [_route(problem, r, colours[r.id], lines) for r in plan.routes if r.id not in same]
    features = [*routes, *_retailers(problem, shops, plan, colours), *_hubs(problem, plan)]
    return _with_truck_names(problem, features)


def _with_truck_names(problem: Problem, features: list[Json]) -> list[Json]:
    for properties in (feature["properties"] for feature in features):
        if properties["kind"] == "route":
            properties["truck"] = truck_name(properties["truck"], problem)
    return features


def _cut(feature: Json) -> None:
    if not feature["geometry"] or feature["geometry"]["type"] != "LineString":
        return
    parts, indexes = cut_at_antimeridian(feature["geometry"]["coordinates"])
    if len(parts) == 1:
        feature["geometry"]["coordinates"] = parts[0]
        return
    feature["geometry"] = {"type": "MultiLineString", "coordinates": parts}
    if call_points := feature["properties"].get("call_points"):
        feature["properties"]["call_points"] = [indexes[at] for at in call_points]


def _drawn(plan: Plan) -> dict[str, tuple[Route, str]]:
    colours = route_colours(plan)
    return {route.id: (route, colours[route.id]) for route in plan.routes}


def _feature(sites: Sequence[Hub | Retailer], properties: Json) -> Json:
    points = [[site.lon, site.lat] for site in sites]
    geometry: Json | None
    if any(None in point for point in points):
        geometry = None
    elif len(points) == 1:
        geometry = {"type": "Point", "coordinates": points[0]}
    else:
        geometry = {"type": "LineString", "coordinates": points}
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def _route(problem: Problem, route: Route, colour: str, lines: Lines | None) -> Json:
    one_way = route.start_hub != route.end_hub
    properties = {
        "kind": "route",
        "id": route.id,
        "truck": route.truck,
        "start_hub": route.start_hub,
        "end_hub": route.end_hub,
        "ends_at_another_hub": one_way,
        "stops": [call[0].id for call in route.calls],
        "departure": clock_text(route.departure_min),
        "end": clock_text(route.end_min),
        "distance_km": round(route.distance_km, 3),
        "delivery": to_tonnes(route.delivery_kg),
        "pickup": to_tonnes(route.pickup_kg),
        "transport_cost": round(route.transport_cost, 4),
        "co2_kg": round(route.co2_kg, 3),
        "stroke": colour,
        "stroke-width": 3 if one_way else 2,
    }
    if has_order_details(problem):
        properties |= {"orders": len(route.stops), "fullest": list(map(fill_text, route.fills))}
    sites = [call.site for call in calls(problem, route)]
    if route.state:
        properties["state"] = route.state
    if route.state == "broke_down":  # it never drives home
        sites.pop()
    feature = _feature(sites, properties | {"distances": source_of(problem).source})
    if len(sites) == 1:
        feature["geometry"] = None
    if problem.roads and feature["geometry"]:
        _follow_roads(feature, sites, lines or {})
    return feature


def _follow_roads(route: Json, sites: Sequence[Hub | Retailer], lines: Lines) -> None:
    """`call_points` says where in the line each site lies. Legs count from 1."""
    places = route["geometry"]["coordinates"]
    points, call_points, straight_legs = places[:1], [0], []
    for leg, (start, end) in enumerate(pairwise(sites), 1):
        if (line := lines.get((start.id, end.id))) is None and places[leg - 1] != places[leg]:
            straight_legs.append(leg)
        points += [*(line or ()), places[leg]]
        call_points.append(len(points) - 1)
    route["geometry"]["coordinates"] = points
    route["properties"] |= {"call_points": call_points, "straight_legs": straight_legs}


def _retailers(
    problem: Problem, shops: Sequence[Retailer], plan: Plan | None, colours: dict[str, str]
) -> Iterator[Json]:
    planned = retailer_facts(problem, plan, shops) if plan else [{}] * len(shops)
    for shop, facts in zip(shops, planned, strict=True):
        properties: Json = {"kind": "retailer", "id": shop.id, "name": shop.name, **facts}
        visits = facts.get("visits")
        colour = colours[visits[0]["route"]] if visits else "#64748b"
        if "unserved" in facts and not (visits and "orders" in facts):
            colour = "#111111"  # red would be lost among the warm routes
        yield _feature([shop], properties | {"marker-color": colour, "marker-size": "small"})


def _hubs(problem: Problem, plan: Plan | None) -> Iterator[Json]:
    days = {day.id: day for day in plan.hubs} if plan else {}
    trucks_out, trucks_in = Counter[str](), Counter[str]()  # a plan's own count routes
    for routes in routes_by_vehicle(plan.routes).values() if plan else ():
        trucks_out.update({route.start_hub for route in routes})
        trucks_in.update({route.end_hub for route in routes})
    for hub in problem.hubs:
        properties: Json = {"kind": "hub", "id": hub.id, "name": hub.name}
        if day := days.get(hub.id):
            properties |= hub_facts(problem, day)
            properties |= {"trucks_out": trucks_out[hub.id], "trucks_in": trucks_in[hub.id]}
        yield _feature([hub], properties | {"marker-color": "#10233f", "marker-size": "large"})
