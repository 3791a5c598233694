"""The page that closes a day, reopens it, and sets the time at which days close."""

import datetime as dt
from typing import Annotated

from fastapi import Form, Request, Response

from hubroute.domain.errors import InputError
from hubroute.domain.units import clock_text
from hubroute.formats.schema import clock_minutes
from hubroute.server.core.access import Action, require
from hubroute.server.core.pages import links
from hubroute.server.core.pages.paging import screen
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.execution.service import closing, closing_times
from hubroute.server.networks.pages.day_picker import named_or_first, picker_values
from hubroute.server.networks.service import networks

router = page_router()

_DAY = "/networks/{network_id}/days/{date}"


@router.get("/close")
def choose_closing(
    visitor: Reader, network: str | None = None, date: dt.date | None = None
) -> Response:
    """By default today's, in the first network."""
    require(visitor.caller, Action.READ_PLANS, network)
    if (summary := named_or_first(visitor, network)) is None:
        return redirect("/networks")
    return redirect(links.closing(summary.id, date or summary.today))


@router.get(f"{_DAY}/close")
def closing_page(
    request: Request, visitor: Reader, network_id: str, date: dt.date, page: int = 1, done: str = ""
) -> Response:
    return _page(request, visitor, network_id, date, page, done)


@router.post(f"{_DAY}/close")
def close_day(visitor: Writer, network_id: str, date: dt.date) -> Response:
    closing.close_day(visitor.context, visitor.caller, network_id, date)
    return redirect(links.closing(network_id, date))


@router.post(f"{_DAY}/close/undo")
def reopen_day(visitor: Writer, network_id: str, date: dt.date) -> Response:
    closing.reopen_day(visitor.context, visitor.caller, network_id, date)
    return redirect(f"{links.closing(network_id, date)}?done=reopened")


@router.post(f"{_DAY}/close/time")
def set_closing_time(
    request: Request,
    visitor: Writer,
    network_id: str,
    date: dt.date,
    time: Annotated[str, Form()] = "",
) -> Response:
    require(visitor.caller, Action.PUBLISH, network_id)
    try:
        time_min = clock_minutes(time.strip()) if time.strip() else None
        closing_times.set_closing_time(visitor.context, visitor.caller, network_id, time_min)
    except InputError as error:
        return _page(request, visitor, network_id, date, refused=(time, str(error)))
    except ValueError as cause:
        return _page(request, visitor, network_id, date, refused=(time, f"The time {cause}."))
    return redirect(f"{links.closing(network_id, date)}?done=time#closing-time")


def _page(
    request: Request,
    visitor: Visitor,
    network_id: str,
    date: dt.date,
    page: int = 1,
    done: str = "",
    refused: tuple[str, str] | None = None,
) -> Response:
    """`refused` is the time that was typed, and why."""
    who = (visitor.context, visitor.caller, network_id)
    ended, network = closing.day_end(*who, date), networks.get_network(*who)
    time_min = closing_times.get_closing_time(*who)
    typed, fault = refused or ("" if time_min is None else clock_text(time_min), None)
    return render(
        request,
        "execution/closing.html",
        422 if refused else 200,
        **picker_values(visitor, network, date),
        ended=ended,
        screen=screen(ended.undelivered if ended else [], page),
        names={it.id: it.name or it.id for it in network.problem.sites},
        products={it.id: it.name or it.id for it in network.problem.products},
        time_min=time_min,
        typed=typed,
        fault=fault,
        done=done,
    )
