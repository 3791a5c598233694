"""The stock page's forms for a booked transfer."""

import datetime as dt

from fastapi import Request, Response

from hubroute.domain.errors import InputError
from hubroute.formats.stock_form import read_transfer_goods
from hubroute.server.core.access import Action, require
from hubroute.server.core.pages import links
from hubroute.server.core.pages.forms import Fields
from hubroute.server.core.pages.rendering import page_router, redirect
from hubroute.server.core.pages.visitor import Writer
from hubroute.server.demand.service import transfer_handling
from hubroute.server.execution.pages.stock import DayCount, RowId, refused_page
from hubroute.server.execution.service.stock_outlook import DEFAULT_DAYS

router = page_router()

_TRANSFER = "/networks/{network_id}/days/{date}/stock/transfers/{transfer_id}"


@router.post(f"{_TRANSFER}/left")
def mark_left(
    request: Request,
    visitor: Writer,
    network_id: str,
    date: dt.date,
    transfer_id: RowId,
    fields: Fields,
    days: DayCount = DEFAULT_DAYS,
) -> Response:
    require(visitor.caller, Action.SEND_TRANSFERS, network_id)
    try:
        which = network_id, transfer_id, read_transfer_goods(fields)
        transfer_handling.mark_left(visitor.context, visitor.caller, *which)
    except InputError as error:
        typed = fields | {"transfer": str(transfer_id)}
        return refused_page(request, visitor, network_id, date, error, typed, days)
    return redirect(f"{links.stock(network_id, date)}?days={days}&done=left")


@router.post(f"{_TRANSFER}/cancel")
def cancel(
    visitor: Writer,
    network_id: str,
    date: dt.date,
    transfer_id: RowId,
    days: DayCount = DEFAULT_DAYS,
) -> Response:
    transfer_handling.cancel_transfer(visitor.context, visitor.caller, network_id, transfer_id)
    return redirect(f"{links.stock(network_id, date)}?days={days}&done=cancelled")
