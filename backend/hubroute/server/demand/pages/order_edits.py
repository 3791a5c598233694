"""The form that adds, changes or cancels one order."""

import datetime as dt
from collections.abc import Mapping
from functools import partial
from typing import Annotated
from zoneinfo import ZoneInfo

from fastapi import Depends, Query, Request, Response

from hubroute.domain.errors import InputError
from hubroute.domain.orders import HIGHEST_PRIORITY
from hubroute.formats.order_form import named_in, order_item, order_texts, weight_doubt
from hubroute.formats.orders import PostedOrder, Withdrawal, read_order_list
from hubroute.server.core.access import Action, require
from hubroute.server.core.errors import Forbidden
from hubroute.server.core.pages import links
from hubroute.server.core.pages.forms import Fields
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.demand.service.order_edits import (
    OpenOrder,
    OrderName,
    Overtaken,
    open_order,
    save_order,
)
from hubroute.server.networks.service import networks

router = page_router("/networks/{network_id}/days/{date}/orders/order")

_Text = Annotated[str, Query(pattern=r"^[^\x00]*$")]


def _name(id: _Text = "", firm: _Text = "") -> OrderName | None:
    """In the query, since an id may hold a slash."""
    return (firm or None, id) if id else None


_Name = Annotated[OrderName | None, Depends(_name)]


@router.get("")
def order_form(
    request: Request, visitor: Reader, network_id: str, date: dt.date, name: _Name
) -> Response:
    opened = open_order(visitor.context, visitor.caller, network_id, name)
    return _form(request, visitor, network_id, date, opened)


@router.post("")
def store_order(
    request: Request, visitor: Writer, network_id: str, date: dt.date, name: _Name, fields: Fields
) -> Response:
    which = (visitor.context, visitor.caller, network_id)
    require(visitor.caller, Action.POST_FORECASTS, network_id)
    opened = open_order(*which, name)
    again = partial(_form, request, visitor, network_id, date)
    seen = fields.get("seen", "")
    try:
        if opened.revisions and "cancel" in fields:
            last = opened.revisions[0]
            save_order(*which, Withdrawal(last.id, last.firm, 1), seen)
            return redirect(f"{links.orders(network_id, last.date)}?done=cancelled")
        before = opened.last_sent.order if opened.last_sent else None
        item = order_item(fields, before)
        [row] = read_order_list([item], opened.known, firm=visitor.caller.firm).rows
        doubt = isinstance(row, PostedOrder) and weight_doubt(row.order, before, opened.known)
        if doubt and fields.get("meant") != doubt:
            return again(opened, fields, doubt=doubt)
        save_order(*which, row, seen)
    except Overtaken as conflict:
        return again(open_order(*which, name), conflict=str(conflict))
    except InputError as error:
        return again(opened, fields, errors=_errors(error, fields))
    except Forbidden as refusal:
        response = again(opened, fields, errors={"": str(refusal)})
        response.status_code = refusal.status
        return response
    day = row.date if isinstance(row, PostedOrder) else date
    if opened.current and opened.current.ordered_for and (now := open_order(*which, name).current):
        day = now.date
    return redirect(f"{links.orders(network_id, day)}?done=stored")


def _errors(error: InputError, controls: Mapping[str, str]) -> dict[str, str]:
    """By control. Those of no one control are under the empty name."""
    errors: dict[str, str] = {}
    for fault in error.faults:
        text = fault.message.removeprefix("Row 1: ")
        key = fault.field if fault.field and fault.field in controls else ""
        errors[key] = f"{errors.get(key, '')} {text[:1].upper()}{text[1:]}".strip()
    return errors


def _form(
    request: Request,
    visitor: Visitor,
    network_id: str,
    date: dt.date,
    opened: OpenOrder,
    typed: Mapping[str, str] | None = None,
    *,
    errors: Mapping[str, str] | None = None,
    doubt: str | None = None,
    conflict: str | None = None,
) -> Response:
    network = networks.network_summary(visitor.context, visitor.caller, network_id)
    known, last = opened.known, opened.last_sent
    date_asked, now = last.date if last else date, opened.current
    if now and not now.late_since:  # one that a week has made wait keeps its sender's date
        date_asked = now.first_date
    texts = {"date": str(date_asked), "seen": opened.seen}
    if last and last.order:
        texts |= order_texts(last.order, date_asked)
    elif len(known.retailers) == 1:
        texts["site"] = next(iter(known.retailers))
    stored, texts = texts, dict(typed or texts)
    units = named_in(stored | texts, "delivery_units", "pickup_units")
    values = {
        "network": network,
        "date": date,
        "zone": ZoneInfo(network.timezone),
        "opened": opened,
        "texts": texts,
        "seen": texts.get("seen", ""),
        "units": list(dict.fromkeys([*known.in_use.units, *units])),
        "skills": list(dict.fromkeys([*known.in_use.skills, *named_in(stored | texts, "needs")])),
        "priorities": dict.fromkeys(map(str, range(HIGHEST_PRIORITY, -1, -1))),
        "errors": errors or {},
        "doubt": doubt,
        "conflict": conflict,
    }
    return render(request, "demand/orders/form.html", 409 if conflict else 200, **values)
