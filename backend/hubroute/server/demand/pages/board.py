"""The forecast board, and in its place the form of a site's own user."""

import datetime as dt
import re
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any
from urllib.parse import urlencode

from fastapi import Request, Response

from hubroute.domain.errors import InputError
from hubroute.domain.units import to_tonnes
from hubroute.formats.forecasts import FIGURES
from hubroute.formats.form_values import field_text
from hubroute.server.core.pages import links
from hubroute.server.core.pages.forms import Fields
from hubroute.server.core.pages.paging import screen
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.demand.service import board
from hubroute.server.demand.service.board import View
from hubroute.server.networks.pages.day_picker import named_or_first, picker_values
from hubroute.server.networks.service import networks

router = page_router()

_BOARD = "/networks/{network_id}/days/{date}/board"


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
    typed = [
        (key.removeprefix(f"{name}:"), name, text)
        for key, text in fields.items()
        for name in FIGURES
        if key.startswith(f"{name}:") and text.strip() != fields.get(f"was:{key}", "")
    ]
    entered = {f"{name}:{site}": text for site, name, text in typed}
    answered = {key: text for key, text in fields.items() if key.startswith("meant:")}
    answers_kg = dict(_answers(answered))
    again = partial(_page, request, visitor, network_id, date, show, q, page, typed=entered)
    try:
        which = (visitor.context, visitor.caller, network_id, date)
        saved = board.type_figures(*which, typed, answers_kg)
    except board.Unconfirmed as large:
        asked = {f"{each.figure}:{each.row.site}": each for each in large.figures}
        return again(asked=asked, answered=answered)
    except InputError as error:
        if not all(fault.row for fault in error.faults):
            raise
        errors = {
            "{1}:{0}".format(*typed[fault.row - 1]): fault.message.removeprefix(
                f"Row {fault.row}: "
            )
            for fault in error.faults
            if fault.row
        }
        return again(errors=errors, answered=answered)
    query = urlencode({"show": show, "q": q, "page": page, "saved": saved})
    return redirect(f"{links.board(network_id, date)}?{query}")


def _answers(answered: Mapping[str, str]) -> Iterator[tuple[tuple[str, str, int | None], int]]:
    """Each names the kg that it was asked about, so it does not hold for a figure typed since."""
    for key, text in answered.items():
        name, _, site = key.removeprefix("meant:").partition(":")
        if match := re.fullmatch(r"([0-9]{1,15}):(t|kg)", text):
            kg = int(match[1])
            yield (site, name, kg), kg if match[2] == "t" else round(kg / 1000)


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
    context, caller = visitor.context, visitor.caller
    day = board.day_board(context, caller, network_id, date)
    network = networks.network_summary(context, caller, network_id)
    values: dict[str, Any] = {"saved": None, "errors": {}, "typed": {}, "asked": {}, "answered": {}}
    values |= outcome
    # A site that left the filter meanwhile must still show what was typed for it.
    wanted = {row.site.id for row in day.find(show, q)}
    held = {key.partition(":")[2] for key in values["typed"]}
    shown = screen([row for row in day.rows if row.site.id in wanted], page)
    held -= {row.site.id for row in shown.items}
    values |= picker_values(visitor, network, date) | {
        "board": day,
        "screen": shown,
        "rows": [*(row for row in day.rows if row.site.id in held), *shown.items],
        "show": show,
        "q": q,
        "figure_text": lambda kg: field_text(to_tonnes(kg)),
    }
    # The planning feature installs what reads its outages and plans.
    if day.totals:
        out = None
        if visitor.may("READ_PLANS", network_id):
            out = request.app.state.out_of_service(context, caller, network_id, date)
        return render(request, "demand/board/board.html", 200, **values, out=out)
    plan = request.app.state.published_part(context, caller, network_id, date)
    return render(request, "demand/board/site.html", 200, **values, plan=plan)
