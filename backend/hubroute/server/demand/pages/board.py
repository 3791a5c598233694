"""The forecast board, and in its place the form of a site's own user."""

import datetime as dt
import re
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any, cast
from urllib.parse import urlencode

from fastapi import Request, Response

from hubroute.domain.errors import InputError
from hubroute.domain.units import to_tonnes
from hubroute.formats.forecasts import FIGURES, FigureName
from hubroute.formats.form_values import field_text
from hubroute.server.core.pages import links
from hubroute.server.core.pages.forms import Fields
from hubroute.server.core.pages.paging import screen
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.demand.service import board, typed_figures
from hubroute.server.demand.service.board import View
from hubroute.server.demand.service.board_totals import Supply
from hubroute.server.demand.service.typed_figures import Box
from hubroute.server.networks.pages.day_picker import named_or_first, picker_values
from hubroute.server.networks.service import networks

router = page_router()

_BOARD = "/networks/{network_id}/days/{date}/board"
_BETWEEN = "\t"  # parts a site, a firm and a product in a box's name. No id holds it


@router.get("/board")
def choose_board(
    request: Request, visitor: Reader, network: str | None = None, date: dt.date | None = None
) -> Response:
    """By default tomorrow's, in the first network."""
    if (summary := named_or_first(visitor, network)) is None:
        return redirect("/networks")
    return redirect(links.board(summary.id, date or summary.tomorrow))


@router.get(_BOARD)
def board_page(
    request: Request,
    visitor: Reader,
    network_id: str,
    date: dt.date,
    show: View = "all",
    q: str = "",
    page: int = 1,
    saved: int | None = None,
) -> Response:
    return _page(request, visitor, network_id, date, show, q, page, saved=saved)


@router.post(_BOARD)
def type_figures(
    request: Request,
    visitor: Writer,
    network_id: str,
    date: dt.date,
    fields: Fields,
    show: View = "all",
    q: str = "",
    page: int = 1,
) -> Response:
    """Only figures that differ from what the page showed are posted, so no other is undone."""
    entered = {
        key: text
        for key, text in fields.items()
        if key.partition(":")[0] in FIGURES and text.strip() != fields.get(f"was:{key}", "")
    }
    keys = list(entered)
    answered = {key: text for key, text in fields.items() if key.startswith("meant:")}
    again = partial(_page, request, visitor, network_id, date, show, q, page, typed=entered)
    try:
        which = (visitor.context, visitor.caller, network_id, date)
        typed = [(_box(key), text) for key, text in entered.items()]
        saved = typed_figures.type_figures(*which, typed, dict(_answers(answered)))
    except typed_figures.Unconfirmed as large:
        asked = {keys[each.row.row - 1]: each for each in large.figures}
        return again(asked=asked, answered=answered)
    except InputError as error:
        if not all(fault.row for fault in error.faults):
            raise
        errors = {
            keys[fault.row - 1]: fault.message.removeprefix(f"Row {fault.row}: ")
            for fault in error.faults
            if fault.row
        }
        return again(errors=errors, answered=answered)
    query = urlencode({"show": show, "q": q, "page": page, "saved": saved})
    return redirect(f"{links.board(network_id, date)}?{query}")


def _key(name: str, site: str, firm: str | None, product: str | None) -> str:
    return _BETWEEN.join([f"{name}:{site}", firm or "", product or ""]).rstrip(_BETWEEN)


def _box(key: str) -> Box:
    name, _, rest = key.partition(":")
    site, firm, product, *_ = (*rest.split(_BETWEEN), "", "")
    return Box(cast(FigureName, name), site, firm or None, product or None)


def _answers(answered: Mapping[str, str]) -> Iterator[tuple[tuple[Box, int | None], int]]:
    """Each names the kg that it was asked about, so it does not hold for a figure typed since."""
    for key, text in answered.items():
        if match := re.fullmatch(r"([0-9]{1,15}):(t|kg)", text):
            box, kg = _box(key.removeprefix("meant:")), int(match[1])
            yield (box, kg), kg if match[2] == "t" else round(kg / 1000)


def board_values(
    request: Request, visitor: Visitor, network_id: str, date: dt.date
) -> dict[str, Any]:
    """What demand/board/frame.html needs."""
    context, caller = visitor.context, visitor.caller
    day = board.day_board(context, caller, network_id, date)
    network = networks.network_summary(context, caller, network_id)
    out, supply = None, day.totals.supply if day.totals else None
    # The planning feature installs what reads its outages and plans.
    if supply and visitor.may("READ_PLANS", network_id):
        out = request.app.state.out_of_service(context, caller, network_id, date)
        supply = Supply.of(out.problem, out.outage) if out.outage else supply
    product_names = {product.id: product.name or product.id for product in day.products}
    values = {"board": day, "out": out, "supply": supply, "product_names": product_names}
    return picker_values(visitor, network, date) | values


def _page(
    request: Request,
    visitor: Visitor,
    network_id: str,
    date: dt.date,
    show: View,
    q: str,
    page: int,
    **outcome: Any,
) -> Response:
    values = board_values(request, visitor, network_id, date)
    day: board.Board = values["board"]
    values |= {"saved": None, "errors": {}, "typed": {}, "asked": {}, "answered": {}} | outcome
    # A site that left the filter meanwhile must still show what was typed for it.
    wanted = {row.site.id for row in day.find(show, q)}
    held = {_box(key).site for key in values["typed"]}
    shown = screen([row for row in day.rows if row.site.id in wanted], page)
    held -= {row.site.id for row in shown.items}
    values |= {
        "screen": shown,
        "rows": [*(row for row in day.rows if row.site.id in held), *shown.items],
        "show": show,
        "q": q,
        "figure_text": lambda kg: field_text(to_tonnes(kg)),
        "key_of": _key,
        "box_of": _box,
    }
    if day.totals:
        return render(request, "demand/board/board.html", 200, **values)
    plan = request.app.state.published_part(visitor.context, visitor.caller, network_id, date)
    return render(request, "demand/board/site.html", 200, **values, plan=plan)
