"""What the page's map draws."""

from collections.abc import Mapping
from dataclasses import replace

from fastapi import Response
from fastapi.responses import JSONResponse

from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.exports.basemap import basemap
from hubroute.exports.geojson import changed_features, plan_geojson
from hubroute.exports.lane_features import lane_geojson
from hubroute.exports.tile_credit import tile_credit
from hubroute.formats.problem_text import problem_with_arrays
from hubroute.formats.schema import Part
from hubroute.server.core.pages.visitor import Visitor
from hubroute.server.networks.pages.network_lists import extra_facts
from hubroute.server.networks.service.roads import plan_lines


def map_data(
    visitor: Visitor, problem: Problem, plan: Plan | None, network_id: str | None = None
) -> Response:
    """Give `network_id` with a plan, so that its routes follow the roads."""
    lines = plan_lines(visitor.context, network_id, problem, plan) if network_id else {}
    return JSONResponse(
        {"plan": plan_geojson(problem, plan, lines), **map_ground(visitor, problem)}
    )


def setup_map(visitor: Visitor, problem: Problem) -> dict[str, object]:
    """The sites, with `facts` for the cards of those that give any extra field."""
    document, sites = problem_with_arrays(problem), plan_geojson(problem, None)
    parts: tuple[Part, ...] = ("hubs", "retailers")
    facts = {site["id"]: extra_facts(p, site, every=True) for p in parts for site in document[p]}
    for properties in (feature["properties"] for feature in sites["features"]):
        if found := facts[properties["id"]]:
            properties["facts"] = found
    lanes = {"lanes": lane_geojson(problem)} if problem.lanes else {}
    return {"plan": sites, **lanes, **map_ground(visitor, problem)}


def lane_map(
    visitor: Visitor, problem: Problem, tonnes: Mapping[str, float] | None = None
) -> dict[str, object]:
    """The hubs alone and their lanes, with the tonnes that each carries by its id."""
    hubs = replace(problem, retailers=(), orders=(), distances_km=None, durations_min=None)
    drawn: dict[str, object] = {
        "plan": plan_geojson(hubs, None),
        "lanes": lane_geojson(problem, tonnes),
    }
    return drawn | map_ground(visitor, hubs)


def map_ground(visitor: Visitor, problem: Problem) -> dict[str, object]:
    settings = visitor.context.settings
    if not settings.tile_url:
        return {"basemap": basemap(problem.sites)}
    credit = tile_credit(settings.tile_url, settings.tile_credit)
    return {"tiles": {"url": settings.tile_url, "credit": credit}}


def map_changes(
    visitor: Visitor, network_id: str, problem: Problem, before: Plan, plan: Plan
) -> Response:
    """An edit touches a route or two, and sending the whole map would be most of its wait."""
    routes = [route.id for route in plan.routes]
    lines = plan_lines(visitor.context, network_id, problem, plan)
    features = changed_features(problem, before, plan, lines)
    return JSONResponse({"features": features, "routes": routes})
