"""Plans as each caller may see them: whole, or a site's or firm's share of published ones.

A share is built from named fields, so a figure that plans gain later is hidden until it is named.
"""

import datetime as dt
import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from pydantic import BaseModel

from hubroute.domain.reasons import SHUT
from hubroute.exports.labels import plain
from hubroute.formats.schema.plan import PlanDocument, RouteReply, StopReply, UnservedReply
from hubroute.server.core.access import (
    Action,
    Caller,
    may,
    owns_firm,
    owns_site,
    require,
    sees_whole_route,
)
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import NotFound
from hubroute.server.core.paging import Page
from hubroute.server.networks.service.networks import find_network
from hubroute.server.planning.service import plans, share_table
from hubroute.server.planning.service.handouts import handouts
from hubroute.server.planning.service.problems import load_problem
from hubroute.server.planning.service.progress import watched_day, without_shared_notes
from hubroute.server.planning.service.publishing import published_plan
from hubroute.server.planning.service.share_words import Json, with_progress, with_words
from hubroute.server.planning.store import events, publishing
from hubroute.server.planning.store import plans as stored
from hubroute.server.planning.store.drafts import DraftState
from hubroute.server.planning.store.plans import PlanSummary

# The planner's messages quote other sites' figures, such as the stock that a hub has left.
UNSERVED_MESSAGES = {
    "no_suitable_truck": "None of the day's trucks has the skills that it needs.",
    "too_heavy": "The order is more than any of the day's trucks holds.",
    "unreachable": "No road joins this site to a hub that is open.",
    "too_far": "The trip is longer than a truck may drive, or its driver may work.",
    "window": "No truck can make the trip inside the site's window and the working hours.",
    "stock_short": "No hub that could serve it has enough stock left.",
    "no_truck": "No truck was found for it on this day.",
}
RATIONED = "Stock is short, so this much was cut from the order."
_OF_AN_ORDER = (
    *("id", "order", "firm", "product", "part"),
    *("delivery", "pickup", "delivery_units", "pickup_units"),
)
# Those that speak of their own site alone.
_OWN_WARNINGS = (
    "standing_figure",
    "far_from_road",
    "moved_site",
    "predicted_figure",
    "closed_day",
    "forecast_on_closed_day",
    "figure_set_aside",
    "stock_pooled",
    "order_left_out",
)


@dataclass(frozen=True, slots=True)
class PlanView:
    summary: PlanSummary
    document: Json | None  # a plan's JSON, with null for whatever the caller may not see


def view_plan(context: Context, caller: Caller, network_id: str, plan_id: str) -> PlanView:
    require(caller, Action.READ_PUBLISHED, network_id)
    if may(caller, Action.READ_PLANS, network_id):
        detail = plans.get_plan(context, caller, network_id, plan_id)
        return PlanView(detail.summary, detail.document)
    with context.database.reading() as db:
        return _share(db, caller, network_id, plan_id)


def view_published(context: Context, caller: Caller, network_id: str, date: dt.date) -> PlanView:
    require(caller, Action.READ_PUBLISHED, network_id)
    if may(caller, Action.READ_PLANS, network_id):
        detail = published_plan(context, caller, network_id, date)
        return PlanView(detail.summary, detail.document)
    with context.database.reading() as db:
        find_network(db, network_id)
        if plan_id := publishing.published_id(db, network_id, date):
            return _share(db, caller, network_id, plan_id)
    raise NotFound(f"No plan has been published for {date}.")


def published_part(context: Context, caller: Caller, network_id: str, date: dt.date) -> Json | None:
    """For a site's or a firm's own page. None if the day has no published plan.

    It has its `id` and its words, and `alerts` says what a hub's own sheets say of what is out.
    Once the day has events, it has their progress too.
    """
    try:
        view = view_published(context, caller, network_id, date)
    except NotFound:
        return None
    if (part := view.document) is None:
        return None
    if _has_whole_routes(part):
        sheets = handouts(context, caller, network_id, view.summary.id)
        causes = dict.fromkeys(sheets.alerts.values())
        part = part | {"alerts": [plain(cause, sheets.problem) for cause in causes]}
    with context.database.reading() as db:
        problem = load_problem(db, view.summary.problem_id)
        day = (
            watched_day(db, network_id, date)
            if events.not_withdrawn(db, network_id, date)
            else None
        )
    if day and day.published.id == view.summary.id:
        watch = day.watch._replace(
            routes=[without_shared_notes(caller, each) for each in day.watch.routes]
        )
        part = with_progress(part, watch, is_closed=day.closing is not None)
    return with_words(part, problem, name_firms=caller.firm is None) | {"id": view.summary.id}


def view_plans(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date | None = None,
    *,
    after: str | None = None,
    limit: int = 100,
) -> Page[PlanSummary]:
    """Newest first."""
    require(caller, Action.READ_PUBLISHED, network_id)
    if may(caller, Action.READ_PLANS, network_id):
        return plans.list_plans(context, caller, network_id, date, after=after, limit=limit)
    with context.database.reading() as db:
        page = plans.page_of_plans(db, network_id, date, after, limit, published_only=True)
    return Page(tuple(map(_without_figures, page.items)), page.next)


def share_as_csv(
    context: Context, caller: Caller, network_id: str, plan_id: str
) -> tuple[dt.date, bytes]:
    """The `csv` export's columns, filled from the share, so that it can hold nothing more."""
    require(caller, Action.READ_PUBLISHED, network_id)
    with context.database.reading() as db:
        share = _share(db, caller, network_id, plan_id)
        problem = load_problem(db, share.summary.problem_id)
    date, part = share.summary.date, share.document or {}
    sheets = handouts(context, caller, network_id, plan_id) if _has_whole_routes(part) else None
    return date, share_table.write(problem, part, date, sheets)


def _has_whole_routes(part: Json) -> bool:
    """Only a hub's share has."""
    return any(route["delivery"] is not None for route in part["routes"])


def _share(db: Connection, caller: Caller, network_id: str, plan_id: str) -> PlanView:
    summary = stored.summary(db, network_id, plan_id)
    if summary is None or not summary.published:
        raise NotFound(f"The network {network_id!r} has no published plan {plan_id!r}.")
    plan = json.loads(stored.document(db, plan_id))
    named = ("status", "method", "currency", "distances", "solve_seconds", "now")
    document = _only(PlanDocument, plan, *named) | {
        "routes": list(_routes(caller, plan["routes"])),
        "vehicles": [],  # a vehicle's day and wage are no one site's
        "unserved": [
            _only(UnservedReply, order, *_OF_AN_ORDER, "reason", "rationed")
            | {"message": _own_message(order)}
            for order in plan["unserved"]
            if _is_own(caller, order)
        ],
        # A site's figures and a hub's stock are no one firm's.
        "warnings": [
            warning
            for warning in plan["warnings"]
            if warning["code"] in _OWN_WARNINGS and _is_own(caller, {"id": warning["site"]})
        ],
        "hubs": [hub for hub in plan["hubs"] if _is_own(caller, hub)],
    }
    return PlanView(_without_figures(summary), document)


def _is_own(caller: Caller, entry: Json) -> bool:
    return owns_site(caller, entry["id"]) and owns_firm(caller, entry.get("firm"))


def _own_message(order: Json) -> str:
    if order["message"] == SHUT:
        return SHUT
    if order.get("rationed"):
        return RATIONED
    return UNSERVED_MESSAGES.get(order["reason"], "It is on no route.")


def _routes(caller: Caller, routes: list[Json]) -> Iterator[Json]:
    for route in routes:
        if sees_whole_route(caller, route["start_hub"], route["end_hub"]):
            # A hub knows who drives, so a route's wage would be that person's pay.
            yield {name: value for name, value in route.items() if name != "wage_cost"}
        elif own := [stop for stop in route["stops"] if _is_own(caller, stop)]:
            stops = [_only(StopReply, stop, *_OF_AN_ORDER, "arrival") for stop in own]
            named = ("id", "truck", "start_hub", "end_hub", "departure", "end")
            # A break's leg and time would tell of the stops around it.
            yield _only(RouteReply, route, *named) | {"stops": stops, "breaks": []}


def _only(model: type[BaseModel], part: Json, *names: str) -> Json:
    """The rest are null, or left out if plans leave them out when they are empty."""
    return {
        name: value if name in names else None
        for name, value in part.items()
        if name in names or name not in _sparse_fields(model)
    }


@cache
def _sparse_fields(model: type[BaseModel]) -> frozenset[str]:
    return frozenset(name for name, field in model.model_fields.items() if field.exclude_if)


def _without_figures(summary: PlanSummary) -> PlanSummary:
    return replace(
        summary,
        forecast_batches=(),
        options={},
        progress=None,
        draft_state=DraftState(),
        total_cost=None,
        distance_km=None,
        co2_kg=None,
        trucks=None,
        unserved_kg=None,
    )
