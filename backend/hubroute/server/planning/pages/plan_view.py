"""What the templates of a plan's page and of its parts are given."""

from typing import Any

from hubroute.domain.plan import Plan, Route
from hubroute.exports.geojson import route_colours
from hubroute.server.core.errors import Conflict, NotFound
from hubroute.server.core.pages.visitor import Visitor
from hubroute.server.planning.service import plans


def finished(visitor: Visitor, network_id: str, plan_id: str) -> dict[str, Any]:
    summary, problem, plan = plans.open_plan(visitor.context, visitor.caller, network_id, plan_id)
    if plan is None:
        raise Conflict(f"This plan is {summary.state}, so it has no routes.")
    return {
        "shown": summary,
        "plan": plan,
        "problem": problem,
        "colours": route_colours(plan),
        "editable": visitor.may("PLAN", network_id),
    }


def find_route(plan: Plan, route_id: str) -> Route:
    for route in plan.routes:
        if route.id == route_id:
            return route
    raise NotFound(f"This plan has no route {route_id!r}.")
