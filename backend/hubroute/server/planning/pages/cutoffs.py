"""The page on which a network is set to plan by itself."""

import datetime as dt
from typing import Annotated
from zoneinfo import ZoneInfo

from fastapi import Form, Request, Response

from hubroute.domain.cutoff import WEEKDAYS, Schedule
from hubroute.domain.errors import InputError
from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.networks.service import networks
from hubroute.server.planning.service import cutoffs, plan_requests

router = page_router("/networks/{network_id}/cutoff")


@router.get("")
def cutoff_page(
    request: Request, visitor: Reader, network_id: str, saved: bool = False
) -> Response:
    return _page(request, visitor, network_id, saved=saved)


@router.post("")
def save_cutoff(
    request: Request,
    visitor: Writer,
    network_id: str,
    time: Annotated[dt.time, Form()],
    days_ahead: Annotated[int, Form()],
    method: Annotated[str, Form()],
    time_limit: Annotated[float, Form()],
    weekdays: Annotated[list[int] | None, Form()] = None,
    enabled: Annotated[bool, Form()] = False,
    publish: Annotated[bool, Form()] = False,
    margin_percent: Annotated[float, Form()] = 0,
) -> Response:
    schedule = Schedule(60 * time.hour + time.minute, frozenset(weekdays or ()), days_ahead)
    cutoff = cutoffs.Cutoff(enabled, schedule, method, time_limit, publish, margin_percent)
    try:
        cutoffs.set_cutoff(visitor.context, visitor.caller, network_id, cutoff)
    except InputError as error:
        return _page(request, visitor, network_id, typed=cutoff, error=error)
    return redirect(f"{links.cutoff(network_id)}?saved=1")


def _page(
    request: Request,
    visitor: Visitor,
    network_id: str,
    *,
    saved: bool = False,
    typed: cutoffs.Cutoff | None = None,
    error: InputError | None = None,
) -> Response:
    status = cutoffs.get_cutoff(visitor.context, visitor.caller, network_id)
    return render(
        request,
        "planning/dispatch/cutoff.html",
        422 if error else 200,
        network=networks.network_summary(visitor.context, visitor.caller, network_id),
        problem=networks.get_network(visitor.context, visitor.caller, network_id).problem,
        standing=status,
        form=typed or status.cutoff,
        zone=ZoneInfo(status.timezone),
        faults=error.faults if error else (),
        saved=saved,
        weekdays=WEEKDAYS,
        most_days_ahead=cutoffs.MOST_DAYS_AHEAD,
        longest_time_limit_s=plan_requests.LONGEST_TIME_LIMIT_S,
    )
