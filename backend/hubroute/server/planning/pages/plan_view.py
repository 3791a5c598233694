"""What the templates of a plan's page and of its parts are given."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from hubroute.domain.orders import Visit
from hubroute.domain.plan import Plan, Route, Stop, Unserved, VisitId
from hubroute.exports.geojson import route_colours
from hubroute.server.core.errors import Conflict, NotFound
from hubroute.server.core.pages.visitor import Visitor
from hubroute.server.planning.pages.vehicles import can_reload
from hubroute.server.planning.service import assignments, days, plans, progress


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
        "reloads": can_reload(problem),
    }


def with_day(visitor: Visitor, network_id: str, plan_id: str) -> dict[str, Any]:
    """Also what belongs to the plan's day: what is out, and the vehicles' names."""
    values = finished(visitor, network_id, plan_id)
    which = (visitor.context, visitor.caller, network_id, values["shown"].date)
    day = days.day_inputs(*which)
    return values | {
        "out": day.outage_on(values["problem"]),
        "closed": day.closed,
        "crews": assignments.names(*which),
        "has_registrations": any(truck.registrations for truck in day.network.problem.trucks),
    }


def served(visitor: Visitor, shown: plans.PlanSummary, plan: Plan) -> set[VisitId]:
    """What the plan has as served, and what has been reported as served since."""
    past = {stop.visit for route in plan.routes for stop in route.stops[: route.served_stops]}
    which = (visitor.context, visitor.caller, shown.network_id, shown.date)
    return past | progress.served_visits(*which)


def entries_of(plan: Plan, visits: Sequence[Visit]) -> list[Stop | Unserved]:
    """The plan's entries for these visits."""
    wanted = {visit.id for visit in visits}
    stops = (stop for route in plan.routes for stop in route.stops)
    entries: list[Stop | Unserved] = [*stops, *(o for o in plan.unserved if not o.rationed)]
    return [entry for entry in entries if (entry.key, entry.part) in wanted]


def short_at_hubs(plan: Plan, route: Route) -> dict[str, list[str | None]]:
    """For each hub that keeps its stock by product, those that it has too little of for a route."""
    needed_kg = Counter[str | None]()
    for stop in route.stops:
        needed_kg[stop.product] += stop.delivery_kg
    short = {}
    for hub in plan.hubs:
        left_kg = Counter({each.product: each.stock_after_kg for each in hub.products})
        if hub.id == route.start_hub:
            left_kg.update(needed_kg)
        if hub.products:
            short[hub.id] = [name for name, kg in needed_kg.items() if kg > max(0, left_kg[name])]
    return short


def find_route(plan: Plan, route_id: str) -> Route:
    for route in plan.routes:
        if route.id == route_id:
            return route
    raise NotFound(f"This plan has no route {route_id!r}.")
