"""The page of hubs' stock over the days, with its form for receipts and counts."""

import datetime as dt
import hashlib
import secrets
from collections.abc import Mapping
from functools import partial
from typing import Annotated

from fastapi import Path, Query, Request, Response

from hubroute.domain.errors import InputError
from hubroute.domain.stock.receipts import Receipt
from hubroute.formats.figures import ForecastRow
from hubroute.formats.form_values import field_text
from hubroute.formats.stock_form import StockEntry, goods_field, line_key, read_stock_entry
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.pages import links
from hubroute.server.core.pages.forms import Fields
from hubroute.server.core.pages.paging import screen
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.core.paging import matches
from hubroute.server.core.service import idempotency
from hubroute.server.demand.service import forecasts, receipts, transfer_handling
from hubroute.server.execution.service.stock_outlook import (
    DEFAULT_DAYS,
    MOST_DAYS,
    last_of,
    stock_outlook,
)
from hubroute.server.networks.pages.day_picker import named_or_first, picker_values

router = page_router()

_STOCK = "/networks/{network_id}/days/{date}/stock"
RowId = Annotated[int, Path(ge=0, lt=2**63)]
DayCount = Annotated[int, Query(ge=1, le=MOST_DAYS)]


@router.get("/stock")
def choose_stock(
    visitor: Reader, network: str | None = None, date: dt.date | None = None
) -> Response:
    """By default from today, in the first network."""
    require(visitor.caller, Action.READ_STOCK, network)
    if (summary := named_or_first(visitor, network)) is None:
        return redirect("/networks")
    return redirect(links.stock(summary.id, date or summary.today))


@router.get(_STOCK)
def stock_page(
    request: Request,
    visitor: Reader,
    network_id: str,
    date: dt.date,
    days: DayCount = DEFAULT_DAYS,
    q: str = "",
    page: int = 1,
    done: str = "",
) -> Response:
    return _page(request, visitor, network_id, date, days, q, page, done)


@router.post(_STOCK)
def enter_stock(
    request: Request, visitor: Writer, network_id: str, date: dt.date, fields: Fields
) -> Response:
    require(visitor.caller, Action.POST_RECEIPTS, network_id)
    try:
        entry = read_stock_entry(fields)
        # Receipts add up, so a form that is sent twice must count once.
        key = hashlib.sha256(repr((network_id, entry, fields.get("once"))).encode()).hexdigest()
        work = partial(_store, caller=visitor.caller, network_id=network_id, entry=entry)
        idempotency.once(visitor.context, visitor.caller, key, key, work)
    except InputError as error:
        return refused_page(request, visitor, network_id, date, error, fields)
    return redirect(f"{links.stock(network_id, date)}?done={entry.kind}")


@router.post(f"{_STOCK}/receipts/{{receipt_id}}/remove")
def remove_receipt(visitor: Writer, network_id: str, date: dt.date, receipt_id: RowId) -> Response:
    receipts.remove_receipt(visitor.context, visitor.caller, network_id, receipt_id)
    return redirect(f"{links.stock(network_id, date)}?done=removed")


def refused_page(
    request: Request,
    visitor: Visitor,
    network_id: str,
    date: dt.date,
    error: InputError,
    typed: Mapping[str, str],
    days: int = DEFAULT_DAYS,
) -> Response:
    faults = [fault.message.removeprefix("Row 1: ") for fault in error.faults]
    return _page(request, visitor, network_id, date, days, typed=typed, faults=faults)


def _store(context: Context, caller: Caller, network_id: str, entry: StockEntry) -> str:
    who = (context, caller, network_id)
    if entry.kind == "count":
        row = ForecastRow(entry.hub, entry.date, {"stock": entry.kg}, 1, product=entry.product)
        forecasts.post_forecasts(*who, [row])
    else:
        receipt = Receipt(entry.hub, entry.date, entry.kg, entry.product, entry.reference)
        receipts.post_receipts(*who, [receipt])
    return entry.kind


def _page(
    request: Request,
    visitor: Visitor,
    network_id: str,
    date: dt.date,
    days: int = DEFAULT_DAYS,
    q: str = "",
    page: int = 1,
    done: str = "",
    typed: Mapping[str, str] | None = None,
    faults: list[str] | None = None,
) -> Response:
    who = (visitor.context, visitor.caller, network_id)
    outlook = stock_outlook(*who, date, days)
    products = {it.id: it.name or it.id for it in outlook.network.problem.products}
    lines = [
        line
        for line in outlook.lines
        if matches(q, line.hub.id, line.hub.name, line.product, products.get(line.product or ""))
    ]
    last = last_of(date, days)
    return render(
        request,
        "execution/stock.html",
        422 if faults else 200,
        **picker_values(visitor, outlook.network, date),
        outlook=outlook,
        screen=screen(lines, page),
        receipts=receipts.list_receipts(*who, date, last),
        transfers=transfer_handling.list_transfers(*who, date, last),
        goods_field=goods_field,
        field_text=field_text,
        products=products,
        hubs={hub.id: hub for hub in outlook.network.problem.hubs},
        once=secrets.token_hex(8),
        line_key=line_key,
        query={"days": days, "q": q},
        done=done,
        typed=typed or {},
        faults=faults or [],
    )
