"""The dispatcher's view."""

import datetime as dt
from typing import Annotated, Any

from fastapi import Query, Request, Response
from fastapi.responses import JSONResponse

from hubroute.exports.geojson import route_colours
from hubroute.server.core.access import Action, require
from hubroute.server.core.errors import NotFound
from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor
from hubroute.server.execution.pages import live_drawing, live_reports
from hubroute.server.execution.pages.live_values import LIVE, day_values
from hubroute.server.execution.service.live import LiveDay, live_day
from hubroute.server.execution.service.phoned_in import all_events
from hubroute.server.networks.pages.day_picker import named_or_first, picker_values
from hubroute.server.networks.pages.maps import map_ground
from hubroute.server.networks.service import networks
from hubroute.server.networks.service.networks import NetworkSummary
from hubroute.server.networks.service.roads import plan_lines
from hubroute.server.planning.service.running import running

router = page_router()
router.include_router(live_reports.router)

EVENTS_AT_FIRST = 50


@router.get("/live")
def choose_live(
    visitor: Reader, network: str | None = None, date: dt.date | None = None
) -> Response:
    """By default today, in the first network."""
    require(visitor.caller, Action.READ_SHEETS)
    summary = named_or_first(visitor, network)
    return redirect(links.live(summary.id, date or summary.today) if summary else "/")


@router.get(LIVE)
def live_page(
    request: Request,
    visitor: Reader,
    network_id: str,
    date: dt.date,
    route: str = "",
    events: Annotated[int, Query(ge=1)] = EVENTS_AT_FIRST,
) -> Response:
    """It refreshes itself from here. `route` is the open one, and `events` how many to list."""
    require(visitor.caller, Action.READ_SHEETS, network_id)
    network = networks.network_summary(visitor.context, visitor.caller, network_id)
    try:
        day = live_day(visitor.context, visitor.caller, network_id, date)
    except NotFound:
        day = None
    if not (day and day.watch.routes):
        values = picker_values(visitor, network, date) | {"is_published": day is not None}
        return render(request, "execution/live/nothing.html", 200, **values)
    return render(
        request,
        "execution/live/page.html",
        200,
        **_with_events(visitor, network, date, day),
        vehicles=live_drawing.by_vehicle(day),
        lanes=live_drawing.lanes(day),
        colours=route_colours(day.published.plan),
        running=running(day.account, date, network.timezone) if day.account else None,
        opened=route,
        most_events=events,
    )


@router.get(f"{LIVE}/map")
def live_map(visitor: Reader, network_id: str, date: dt.date) -> Response:
    day = live_day(visitor.context, visitor.caller, network_id, date)
    _, problem, plan = day.published
    drawn = live_drawing.ground(day, plan_lines(visitor.context, network_id, problem, plan))
    return JSONResponse({"plan": drawn, **map_ground(visitor, problem)})


@router.get(f"{LIVE}/stops")
def live_stops(
    request: Request, visitor: Reader, network_id: str, date: dt.date, route: str
) -> Response:
    day = live_day(visitor.context, visitor.caller, network_id, date)
    network = networks.network_summary(visitor.context, visitor.caller, network_id)
    values = _with_events(visitor, network, date, day) | {"progress": day.own_route(route)}
    return render(request, "execution/live/stops.html", 200, **values)


def _with_events(
    visitor: Visitor, network: NetworkSummary, date: dt.date, day: LiveDay
) -> dict[str, Any]:
    """The newest first. A hub is not shown them, since they name their senders."""
    listed = None
    if visitor.may("READ_PLANS", network.id):
        listed = all_events(visitor.context, visitor.caller, network.id, date)[::-1]
    values = picker_values(visitor, network, date) | day_values(visitor, network.id, date, day)
    return values | {"events": listed}
