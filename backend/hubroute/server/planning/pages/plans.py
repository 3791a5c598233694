"""One plan: its page and parts, its progress, and what can be done with it."""

from dataclasses import asdict

from fastapi import Request, Response
from fastapi.responses import JSONResponse

from hubroute.server.core.downloads import attachment
from hubroute.server.core.errors import Conflict
from hubroute.server.core.job_status import JobProgress
from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Writer
from hubroute.server.networks.pages.maps import map_changes, map_data
from hubroute.server.planning.pages.changes import labelled
from hubroute.server.planning.pages.days import show_day
from hubroute.server.planning.pages.plan_view import find_route, finished, served
from hubroute.server.planning.pages.unserved import left_out
from hubroute.server.planning.service import cautions, downloads, plans

router = page_router("/networks/{network_id}/plans/{plan_id}")


@router.get("")
def plan_page(request: Request, visitor: Reader, network_id: str, plan_id: str) -> Response:
    summary = plans.plan_summary(visitor.context, visitor.caller, network_id, plan_id)
    return show_day(request, visitor, network_id, summary.date, summary)


@router.get("/progress")
def progress(visitor: Reader, network_id: str, plan_id: str) -> Response:
    summary = plans.plan_summary(visitor.context, visitor.caller, network_id, plan_id)
    state = {"state": summary.state, "stopping": summary.stop_requested}
    return JSONResponse(state | asdict(summary.progress or JobProgress()))


@router.get("/map")
def plan_map(visitor: Reader, network_id: str, plan_id: str) -> Response:
    _, problem, plan = plans.open_plan(visitor.context, visitor.caller, network_id, plan_id)
    return map_data(visitor, problem, plan, network_id)


@router.get("/map-changes")
def plan_map_changes(visitor: Reader, network_id: str, plan_id: str, since: str) -> Response:
    before, after = (finished(visitor, network_id, each) for each in (since, plan_id))
    if before["shown"].problem_id != after["shown"].problem_id:
        raise Conflict("These plans were made from different inputs. Reload the page.")
    return map_changes(visitor, network_id, after["problem"], before["plan"], after["plan"])


@router.get("/stops")
def route_stops(
    request: Request, visitor: Reader, network_id: str, plan_id: str, route: str
) -> Response:
    """Fetched when a route is opened: every route's table at once would slow a large day."""
    values = finished(visitor, network_id, plan_id)
    values["served"] = served(visitor, values["shown"], values["plan"])
    return render(
        request, "planning/plan/stops.html", route=find_route(values["plan"], route), **values
    )


@router.get("/list")
def whole_list(
    request: Request,
    visitor: Reader,
    network_id: str,
    plan_id: str,
    kind: str,
    code: str = "",
    text: str = "",
) -> Response:
    """The page itself holds only the start of each long list. `text` searches the unserved."""
    values = finished(visitor, network_id, plan_id)
    if kind == "changes":
        review = cautions.review(visitor.context, visitor.caller, values["shown"])
        values["changes"] = labelled(review.changes)
    elif kind in ("unserved", "found"):
        values["left_out"] = left_out(values["problem"], values["plan"], text)
    return render(request, "planning/plan/whole_list.html", kind=kind, code=code, **values)


@router.get("/export")
def download(
    request: Request,
    visitor: Reader,
    network_id: str,
    plan_id: str,
    format: str,
    route: str | None = None,
    hub: str | None = None,
) -> Response:
    which = (visitor.context, visitor.caller, network_id, plan_id)
    linker = request.app.state.linker(request)
    file = downloads.export_plan(*which, format, route=route, hub=hub, linker=linker)
    return attachment(file.content, file.media_type, file.filename)


@router.post("/stop")
def stop(visitor: Writer, network_id: str, plan_id: str) -> Response:
    detail = plans.stop_plan(visitor.context, visitor.caller, network_id, plan_id)
    return redirect(links.plan(detail.summary))


@router.post("/cancel")
def cancel(visitor: Writer, network_id: str, plan_id: str) -> Response:
    detail = plans.cancel_plan(visitor.context, visitor.caller, network_id, plan_id)
    return redirect(links.plan(detail.summary))
