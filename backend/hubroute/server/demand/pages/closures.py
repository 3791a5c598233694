"""The page of the days on which sites are shut."""

import datetime as dt
from typing import Annotated, Any
from urllib.parse import urlencode

from fastapi import Form, Query, Request, Response

from hubroute.domain.closures import EVERY_WEEKDAY, Closure
from hubroute.domain.cutoff import WEEKDAYS
from hubroute.domain.errors import InputError
from hubroute.server.core.pages import links
from hubroute.server.core.pages.paging import screen
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.core.paging import matches
from hubroute.server.demand.service import closures, days
from hubroute.server.networks.service import networks

router = page_router("/networks/{network_id}/days/{date}/closures")

OptionalDay = Annotated[dt.date | None, Form()]


@router.get("")
def closures_page(
    request: Request,
    visitor: Reader,
    network_id: str,
    date: dt.date,
    site: str = "",
    q: str = "",
    page: int = 1,
    done: str = "",
    first: dt.date | None = None,
    last: dt.date | None = None,
    weekdays: Annotated[list[int] | None, Query()] = None,
    note: str = "",
) -> Response:
    form = Closure(site or None, first or date, last, frozenset(weekdays or ()), note or None)
    return _page(request, visitor, network_id, date, form, q, page, done=done)


@router.post("")
def mark(
    request: Request,
    visitor: Writer,
    network_id: str,
    date: dt.date,
    site: Annotated[str, Form()] = "",
    first: OptionalDay = None,
    last: OptionalDay = None,
    weekdays: Annotated[list[int] | None, Form()] = None,
    note: Annotated[str, Form()] = "",
) -> Response:
    ticked, first = EVERY_WEEKDAY.intersection(weekdays or ()), first or date
    form = Closure(site or None, first, last, ticked, note.strip() or None)
    until = last or (None if ticked else first)
    closure = Closure(form.site, first, until, ticked or EVERY_WEEKDAY, form.note)
    try:
        closures.add_closures(visitor.context, visitor.caller, network_id, [closure])
    except InputError as error:
        causes = [fault.message.removeprefix("Row 1: ") for fault in error.faults]
        return _page(request, visitor, network_id, date, form, errors=causes)
    return redirect(f"{links.closures(network_id, date)}?done=marked")


@router.post("/{closure_id}/remove")
def unmark(visitor: Writer, network_id: str, date: dt.date, closure_id: str) -> Response:
    which = (visitor.context, visitor.caller, network_id)
    was = closures.list_closures(*which).get(closure_id)
    closures.remove_closure(*which, closure_id)
    # One click removes a mark, so the form offers it again.
    query: dict[str, object] = {"done": "removed"}
    if was:
        every_day = was.last and was.weekdays == EVERY_WEEKDAY
        query |= {"site": was.site, "first": was.first, "last": was.last, "note": was.note}
        query["weekdays"] = None if every_day else sorted(was.weekdays)
    given = {name: value for name, value in query.items() if value}
    return redirect(f"{links.closures(network_id, date)}?{urlencode(given, doseq=True)}")


def _page(
    request: Request,
    visitor: Visitor,
    network_id: str,
    date: dt.date,
    form: Closure,
    q: str = "",
    page: int = 1,
    **outcome: Any,
) -> Response:
    which = (visitor.context, visitor.caller, network_id)
    network = networks.network_summary(*which)
    sites = {day.site.id: day.site for day in days.site_days(*which, date)}
    marked = [
        (key, closure, name)
        for key, closure in closures.list_closures(*which).items()
        for name in [sites[closure.site].name if closure.site in sites else None]
        if matches(q, closure.site or "whole network", name, closure.note)
    ]

    def has_passed(closure: Closure) -> bool:
        return closure.last is not None and closure.last < network.today

    # What is still to come goes first, soonest first; then the past, latest first.
    coming = [entry for entry in marked if not has_passed(entry[1])]
    passed = [entry for entry in reversed(marked) if has_passed(entry[1])]
    return render(
        request,
        "demand/predictions/closures.html",
        200,
        **{"errors": [], "done": ""} | outcome,
        network=network,
        date=date,
        sites=sites.values(),
        screen=screen(coming + passed, page),
        has_passed=has_passed,
        form=form,
        q=q,
        weekdays=WEEKDAYS,
    )
