"""What follows planning: the sheets for drivers and hubs, and where the trucks sleep."""

import datetime as dt
from collections.abc import Mapping
from typing import Annotated, Any

from fastapi import Form, Request, Response

from hubroute.domain.errors import InputError
from hubroute.exports.handouts import Handouts
from hubroute.server.core.errors import Conflict
from hubroute.server.core.pages import links
from hubroute.server.core.pages.paging import screen
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.demand.service.transfer_handling import list_transfers
from hubroute.server.networks.pages.day_picker import named_or_first, picker_values
from hubroute.server.networks.service import networks
from hubroute.server.planning.service import (
    assignments,
    cautions,
    handouts,
    plans,
    positions,
    publishing,
    site_view,
)

router = page_router()

_DAY = "/networks/{network_id}/days/{date}"
_PLAN = "/networks/{network_id}/plans/{plan_id}"


@router.get("/dispatch")
def choose_dispatch(
    visitor: Reader, network: str | None = None, date: dt.date | None = None
) -> Response:
    """By default in the first network: tomorrow's plan once it is published, else today's."""
    if (summary := named_or_first(visitor, network)) is None:
        return redirect("/networks" if visitor.may("READ_NETWORK") else "/")
    days = [date] if date else [summary.tomorrow, summary.today]
    which = (visitor.context, visitor.caller, summary.id)
    shown = next((day for day in days if publishing.published_id(*which, day)), days[0])
    return redirect(links.dispatch(summary.id, shown))


@router.get(f"{_DAY}/dispatch")
def day_dispatch(
    request: Request, visitor: Reader, network_id: str, date: dt.date, q: str = "", page: int = 1
) -> Response:
    if not visitor.may("READ_SHEETS"):
        return _firms_orders(request, visitor, network_id, date, q, page)
    which = (visitor.context, visitor.caller, network_id)
    plan_id = publishing.published_id(*which, date)
    if plan_id is None and visitor.may("READ_PLANS", network_id):
        made = plans.list_plans(*which, date).items
        plan_id = next(
            (p.id for p in made if p.state == "done" and not p.draft_state.violations), None
        )
    if plan_id is None:
        values = _frame(visitor, network_id, date)
        values["transfers"] = list_transfers(*which, date, date)
        return render(request, "planning/dispatch/page.html", handouts=None, **values)
    return dispatch_page(request, visitor, network_id, plan_id, page)


@router.get(f"{_PLAN}/dispatch")
def plan_dispatch(
    request: Request,
    visitor: Reader,
    network_id: str,
    plan_id: str,
    page: int = 1,
    saved: bool = False,
) -> Response:
    return dispatch_page(request, visitor, network_id, plan_id, page, saved=saved)


def dispatch_page(
    request: Request,
    visitor: Visitor,
    network_id: str,
    plan_id: str,
    page: int,
    *,
    saved: bool = False,
    refusal: InputError | Conflict | None = None,
    typed: Mapping[str, object] | None = None,
) -> Response:
    """`page` is of the vehicles. `typed` holds the names that were refused, by vehicle."""
    who = (visitor.context, visitor.caller, network_id)
    values = _of_plan(visitor, network_id, plan_id, handouts.handouts(*who, plan_id))
    values |= {"night": None, "named": None}
    values["transfers"] = list_transfers(*who, values["date"], values["date"])
    if visitor.may("READ_PLANS", network_id):
        night = positions.night_after(*who, plan_id)
        _, named = assignments.assignments(*who, night.summary.date, plan_id)
        values |= {"night": night, "named": named, "paid": bool(night.plan.totals.wage_cost)}
        values |= {"vehicles": screen(named.duties, page), "typed": typed or {}}
    status = 200 if refusal is None else getattr(refusal, "status", 422)
    values |= {"saved": saved, "refusal": refusal}
    return render(request, "planning/dispatch/page.html", status, **values)


@router.get(f"{_PLAN}/drivers")
def driver_sheets(
    request: Request,
    visitor: Reader,
    network_id: str,
    plan_id: str,
    route: str | None = None,
    hub: str | None = None,
) -> Response:
    which = (visitor.context, visitor.caller, network_id, plan_id)
    shown = handouts.handouts(
        *which, route=route, hub=hub, linker=request.app.state.linker(request)
    )
    values = _of_plan(visitor, network_id, plan_id, shown)
    return render(
        request, "planning/dispatch/sheets.html", kind="drivers", route=route, hub=hub, **values
    )


@router.get(f"{_PLAN}/hubs")
def hub_lists(
    request: Request, visitor: Reader, network_id: str, plan_id: str, hub: str | None = None
) -> Response:
    which = (visitor.context, visitor.caller, network_id, plan_id)
    values = _of_plan(visitor, network_id, plan_id, handouts.handouts(*which, hub=hub))
    return render(
        request, "planning/dispatch/sheets.html", kind="hubs", route=None, hub=hub, **values
    )


@router.post(f"{_PLAN}/next-day")
def start_next_day(
    visitor: Writer, network_id: str, plan_id: str, date: Annotated[dt.date, Form()]
) -> Response:
    positions.start_from(visitor.context, visitor.caller, network_id, date, plan_id)
    return redirect(links.day(network_id, date))


@router.post(f"{_DAY}/fleet/reset")
def reset_fleet(visitor: Writer, network_id: str, date: dt.date) -> Response:
    positions.reset(visitor.context, visitor.caller, network_id, date)
    return redirect(links.day(network_id, date))


def _firms_orders(
    request: Request, visitor: Visitor, network_id: str, date: dt.date, q: str, page: int
) -> Response:
    """Those left out come first, and the rest by site."""
    plan = site_view.published_part(visitor.context, visitor.caller, network_id, date)
    routes, unserved = (plan["routes"], plan["unserved"]) if plan else ([], [])
    stops = [stop | {"route": route} for route in routes for stop in route["stops"]]
    stops.sort(key=lambda stop: (stop["site_name"] or stop["id"]).casefold())

    def matches(entry: dict[str, Any]) -> bool:
        text = f"{entry['id']} {entry['site_name'] or ''} {entry['title']}".casefold()
        return all(word in text for word in q.casefold().split())

    shown = screen(list(filter(matches, [*unserved, *stops])), page)
    values = _frame(visitor, network_id, date) | {"plan": plan, "screen": shown, "q": q}
    return render(request, "planning/dispatch/firm.html", 200, **values)


def _of_plan(visitor: Visitor, network_id: str, plan_id: str, shown: Handouts) -> dict[str, Any]:
    assert shown.date is not None
    review = None
    if visitor.may("READ_PLANS", network_id):
        summary = plans.plan_summary(visitor.context, visitor.caller, network_id, plan_id)
        review = cautions.review(visitor.context, visitor.caller, summary)
    more = {"plan_url": links.plan_by_id(network_id, plan_id), "review": review}
    return _frame(visitor, network_id, shown.date) | shown.values() | more


def _frame(visitor: Visitor, network_id: str, date: dt.date) -> dict[str, Any]:
    network = networks.network_summary(visitor.context, visitor.caller, network_id)
    return picker_values(visitor, network, date)
