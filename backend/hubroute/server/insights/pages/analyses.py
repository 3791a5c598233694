"""What the tabs of Insights share: their frame, and the following and ending of an analysis."""

import datetime as dt
from typing import Any

from fastapi import Response
from fastapi.responses import JSONResponse

from hubroute.server.core.access import Action, require
from hubroute.server.core.downloads import attachment
from hubroute.server.core.errors import Conflict, NotFound
from hubroute.server.core.job_status import JobProgress, State
from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import page_router, redirect
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.insights.service import analyses, estimates
from hubroute.server.networks.pages.day_picker import named_or_first, picker_values
from hubroute.server.networks.pages.maps import map_data
from hubroute.server.networks.service import networks

router = page_router()

_ANALYSIS = "/networks/{network_id}/analyses/{analysis_id}"


def frame(visitor: Visitor, network_id: str, date: dt.date) -> dict[str, Any]:
    """The values that insights/frame.html needs."""
    require(visitor.caller, Action.READ_PLANS, network_id)
    network = networks.network_summary(visitor.context, visitor.caller, network_id)
    return picker_values(visitor, network, date)


@router.get("/insights/{tab}")
def choose_insights(
    visitor: Reader, tab: str, network: str | None = None, date: dt.date | None = None
) -> Response:
    """By default tomorrow, in the first network."""
    require(visitor.caller, Action.READ_PLANS, network)
    if tab not in links.INSIGHTS:
        raise NotFound("No page has this address.")
    if (summary := named_or_first(visitor, network)) is None:
        return redirect("/networks")
    return redirect(links.insights(summary.id, date or summary.tomorrow, tab))


@router.get(_ANALYSIS)
def open_analysis(visitor: Reader, network_id: str, analysis_id: str) -> Response:
    """Also where the address of any of its refused buttons leads."""
    analysis = analyses.get_analysis(visitor.context, visitor.caller, network_id, analysis_id)
    return redirect(links.analysis_page(analysis))


@router.get(f"{_ANALYSIS}/progress")
def progress(visitor: Reader, network_id: str, analysis_id: str) -> Response:
    analysis = analyses.get_analysis(visitor.context, visitor.caller, network_id, analysis_id)
    return progress_data(analysis.state, analysis.stop_requested, analysis.progress)


def progress_data(state: State, stopping: bool, progress: JobProgress | None) -> Response:
    """What static/js/analysis.js follows."""
    now = progress or JobProgress()
    shown = {name: getattr(now, name) for name in ("step", "phase", "elapsed_s", "fraction")}
    return JSONResponse({"state": state, "stopping": stopping} | shown)


@router.post(f"{_ANALYSIS}/stop")
def stop(visitor: Writer, network_id: str, analysis_id: str) -> Response:
    stopped = analyses.stop_analysis(visitor.context, visitor.caller, network_id, analysis_id)
    return redirect(links.analysis_page(stopped))


@router.post(f"{_ANALYSIS}/cancel")
def cancel(visitor: Writer, network_id: str, analysis_id: str) -> Response:
    which = (visitor.context, visitor.caller, network_id, analysis_id)
    try:
        analysis = analyses.cancel_analysis(*which)
    except Conflict:  # it ended just before the press, and its page will show how
        analysis = analyses.get_analysis(*which)
    return redirect(links.analysis_page(analysis))


@router.post(f"{_ANALYSIS}/on-estimates")
def repeat_on_estimates(visitor: Writer, network_id: str, analysis_id: str) -> Response:
    again = estimates.repeat_analysis(visitor.context, visitor.caller, network_id, analysis_id)
    return redirect(links.analysis_page(again))


@router.post(f"{_ANALYSIS}/delete")
def delete(visitor: Writer, network_id: str, analysis_id: str) -> Response:
    gone = analyses.delete_analysis(visitor.context, visitor.caller, network_id, analysis_id)
    return redirect(links.insights(network_id, gone.date, links.TAB_OF_KIND[gone.kind]))


@router.get(f"{_ANALYSIS}/plans/{{label}}/map")
def plan_map(visitor: Reader, network_id: str, analysis_id: str, label: str) -> Response:
    which = (visitor.context, visitor.caller, network_id, analysis_id, label)
    return map_data(visitor, *analyses.open_plan(*which), network_id)


@router.get(f"{_ANALYSIS}/plans/{{label}}/export")
def download(
    visitor: Reader, network_id: str, analysis_id: str, label: str, format: str
) -> Response:
    which = (visitor.context, visitor.caller, network_id, analysis_id, label)
    file = analyses.export_plan(*which, format)
    return attachment(file.content, file.media_type, file.filename)
