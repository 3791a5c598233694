"""The page of a week: asking for one, following it, reading it and booking it."""

import datetime as dt
from collections import Counter
from contextlib import suppress
from typing import Annotated, Any

from fastapi import Form, Request, Response
from fastapi.responses import JSONResponse

from hubroute.domain.lanes import is_rail
from hubroute.domain.week.period import MOST_DAYS
from hubroute.exports.labels import WEEK_COSTS
from hubroute.server.core.access import Caller
from hubroute.server.core.context import Context
from hubroute.server.core.downloads import attachment
from hubroute.server.core.errors import Conflict
from hubroute.server.core.pages import links
from hubroute.server.core.pages.paging import screen
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.core.paging import matches
from hubroute.server.insights.pages.analyses import frame, progress_data
from hubroute.server.insights.service import week_booking, week_downloads, weeks
from hubroute.server.insights.service.week_standing import week_standing
from hubroute.server.insights.service.weeks import DEFAULT_TIME_LIMIT_S, WeekSummary
from hubroute.server.networks.pages.maps import lane_map
from hubroute.server.networks.service.networks import get_network
from hubroute.server.planning.service.plan_requests import LONGEST_TIME_LIMIT_S

router = page_router("/networks/{network_id}")

DEFAULT_DAYS, MOST_LISTED = 7, 20
_WEEK = "/weeks/{week_id}"


@router.get("/days/{date}/insights/week")
def week_page(
    request: Request,
    visitor: Reader,
    network_id: str,
    date: dt.date,
    show: str | None = None,
    q: str = "",
    page: int = 1,
) -> Response:
    """By default the newest week that has this day. A viewer gets the booked one."""
    values, who = frame(visitor, network_id, date), (visitor.context, visitor.caller, network_id)
    history = weeks.list_weeks(*who, date, limit=MOST_LISTED).items
    usable = [each for each in history if each.state != "cancelled"]
    if not visitor.may("PLAN", network_id):  # to whom a planner's trials are of no use
        usable.sort(key=lambda each: not each.is_booked)
    shown = weeks.get_week(*who, show) if show else next(iter(usable), None)
    values |= {
        "history": history,
        "shown": shown,
        "seen": None,
        "problem": get_network(*who).problem,
        **_form(date, values["network"].today, shown),
    }
    if shown and shown.state == "done":
        values |= _findings(visitor, shown, q, page)
    return render(request, "insights/week/page.html", **values)


@router.post("/days/{date}/insights/week")
def start_week(
    visitor: Writer,
    network_id: str,
    date: dt.date,
    days: Annotated[int, Form(ge=1, le=MOST_DAYS)] = DEFAULT_DAYS,
    time_limit: Annotated[float, Form()] = DEFAULT_TIME_LIMIT_S,
    estimated: Annotated[bool, Form()] = False,
) -> Response:
    last = dt.date.fromordinal(min(date.toordinal() + days - 1, dt.date.max.toordinal()))
    which = (visitor.context, visitor.caller, network_id, date, last)
    asked = weeks.request_week(*which, time_limit_s=time_limit, estimated=estimated)
    return redirect(links.week_page(asked))


@router.get(_WEEK)
def open_week(visitor: Reader, network_id: str, week_id: str) -> Response:
    """Also where the address of any of its refused buttons leads."""
    return redirect(links.week_page(weeks.get_week(*_which(visitor, network_id, week_id))))


@router.get(f"{_WEEK}/progress")
def week_progress(visitor: Reader, network_id: str, week_id: str) -> Response:
    week = weeks.get_week(*_which(visitor, network_id, week_id))
    return progress_data(week.state, week.stop_requested, week.progress)


@router.get(f"{_WEEK}/map")
def week_map(visitor: Reader, network_id: str, week_id: str) -> Response:
    seen = week_downloads.week_overview(*_which(visitor, network_id, week_id))
    tonnes: dict[str, float] = {}
    for load in seen.all_loads:
        tonnes[load.lane] = tonnes.get(load.lane, 0) + load.kg / 1000
    return JSONResponse(lane_map(visitor, seen.week.problem, tonnes))


@router.get(f"{_WEEK}/export")
def download_week(visitor: Reader, network_id: str, week_id: str, format: str) -> Response:
    return attachment(*week_downloads.export_week(*_which(visitor, network_id, week_id), format))


@router.post(f"{_WEEK}/stop")
def stop_week(visitor: Writer, network_id: str, week_id: str) -> Response:
    return redirect(links.week_page(weeks.stop_week(*_which(visitor, network_id, week_id))))


@router.post(f"{_WEEK}/cancel")
def cancel_week(visitor: Writer, network_id: str, week_id: str) -> Response:
    with suppress(Conflict):  # it ended just before the press, and its page will show how
        weeks.cancel_week(*_which(visitor, network_id, week_id))
    return open_week(visitor, network_id, week_id)


@router.post(f"{_WEEK}/book")
def book_week(
    visitor: Writer, network_id: str, week_id: str, even_if_stale: Annotated[bool, Form()] = False
) -> Response:
    with suppress(Conflict):  # something has changed since the page was opened, and it says what
        week_booking.book_week(*_which(visitor, network_id, week_id), even_if_stale=even_if_stale)
    return open_week(visitor, network_id, week_id)


@router.post(f"{_WEEK}/withdraw")
def withdraw_week(visitor: Writer, network_id: str, week_id: str) -> Response:
    week = week_booking.withdraw_week(*_which(visitor, network_id, week_id))
    return redirect(links.week_page(week))


def _which(visitor: Visitor, network_id: str, week_id: str) -> tuple[Context, Caller, str, str]:
    return visitor.context, visitor.caller, network_id, week_id


def _form(date: dt.date, today: dt.date, shown: WeekSummary | None) -> dict[str, Any]:
    """A week that is under way is planned again from today, up to the same last day."""
    has_date = shown is not None and shown.first <= date <= shown.last
    first = max(date, today) if shown and has_date and today <= shown.last else date
    return {
        "first": first,
        "days": (shown.last - first).days + 1 if shown and has_date else DEFAULT_DAYS,
        "lasts": [
            first + dt.timedelta(n) for n in range(min(MOST_DAYS, (dt.date.max - first).days + 1))
        ],
        "time_limit_s": shown.options["time_limit_s"] if shown else DEFAULT_TIME_LIMIT_S,
        "longest_time_limit_s": LONGEST_TIME_LIMIT_S,
    }


def _findings(visitor: Visitor, done: WeekSummary, q: str, page: int) -> dict[str, Any]:
    seen = week_downloads.week_overview(*_which(visitor, done.network_id, done.id))
    names = {site.id: site.name or site.id for site in seen.week.problem.sites}
    waiting = sorted(seen.plan.waiting, key=lambda wait: (wait.date, wait.served_on))
    found = [it for it in waiting if matches(q, *it.key, names[it.key.site])]
    return {
        "seen": seen,
        "standing": week_standing(visitor.context, visitor.caller, done),
        "names": names,
        "cost_names": WEEK_COSTS,
        "is_rail": is_rail,
        "rail_kg": sum(load.kg for load in seen.loads if is_rail(load.mode)),
        "screen": screen(found, page),
        "reasons": Counter(wait.reason for wait in waiting).most_common(),
        "query": {"show": done.id, "q": q},
    }
