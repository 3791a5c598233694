"""What the page's map draws."""

from fastapi import Response
from fastapi.responses import JSONResponse

from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.exports.basemap import basemap
from hubroute.exports.geojson import changed_features, plan_geojson
from hubroute.exports.tile_credit import tile_credit
from hubroute.server.core.pages.visitor import Visitor
from hubroute.server.networks.service.roads import plan_lines


def map_data(
    visitor: Visitor, problem: Problem, plan: Plan | None, network_id: str | None = None
) -> Response:
    """Give `network_id` with a plan, so that its routes follow the roads."""
    lines = plan_lines(visitor.context, network_id, problem, plan) if network_id else {}
    settings = visitor.context.settings
    ground: dict[str, object]
    if settings.tile_url:
        credit = tile_credit(settings.tile_url, settings.tile_credit)
        ground = {"tiles": {"url": settings.tile_url, "credit": credit}}
    else:
        ground = {"basemap": basemap(problem.sites)}
    return JSONResponse({"plan": plan_geojson(problem, plan, lines), **ground})


def map_changes(
    visitor: Visitor, network_id: str, problem: Problem, before: Plan, plan: Plan
) -> Response:
    """An edit touches a route or two, and sending the whole map would be most of its wait."""
    routes = [route.id for route in plan.routes]
    lines = plan_lines(visitor.context, network_id, problem, plan)
    features = changed_features(problem, before, plan, lines)
    return JSONResponse({"features": features, "routes": routes})
