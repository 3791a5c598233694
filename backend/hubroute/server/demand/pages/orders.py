"""The board's list of orders, and the template of an order file."""

import datetime as dt
from typing import Literal

from fastapi import Request, Response

from hubroute.domain.units import tonne_decimals
from hubroute.exports.stop_table import csv_bytes
from hubroute.server.core.downloads import attachment
from hubroute.server.core.pages import links
from hubroute.server.core.pages.paging import screen
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader
from hubroute.server.demand.pages.board import board_values
from hubroute.server.demand.service.order_intake import known_to
from hubroute.server.demand.service.order_list import NONE, DayOrders, OrderView
from hubroute.server.demand.service.order_preview import OrderSum
from hubroute.server.networks.pages.day_picker import named_or_first

router = page_router()

_ORDERS = "/networks/{network_id}/days/{date}/orders"


@router.get("/orders")
def choose_orders(
    visitor: Reader, network: str | None = None, date: dt.date | None = None
) -> Response:
    """By default tomorrow's, in the first network."""
    if (summary := named_or_first(visitor, network)) is None:
        return redirect("/networks")
    return redirect(links.orders(summary.id, date or summary.tomorrow))


@router.get(_ORDERS)
def orders_page(
    request: Request,
    visitor: Reader,
    network_id: str,
    date: dt.date,
    show: OrderView = "all",
    q: str = "",
    firm: str = "",
    product: str = "",
    site: str = "",
    page: int = 1,
    done: Literal["stored", "cancelled"] | None = None,
) -> Response:
    values = board_values(request, visitor, network_id, date)
    day: DayOrders = values["board"].orders
    found = day.find(show, q, firm, product, site)
    orders = [each.order for each in found if each.order]
    values |= {
        "screen": screen(found, page),
        "found": OrderSum.of(orders) if orders else None,
        "decimals": tonne_decimals(kg for it in orders for kg in (it.delivery_kg, it.pickup_kg)),
        "show": show,
        "query": {"q": q, "firm": firm, "product": product, "site": site},
        "done": done,
        "NONE": NONE,
    }
    return render(request, "demand/orders/list.html", 200, **values)


@router.get(f"{_ORDERS}/template")
def template(visitor: Reader, network_id: str, date: dt.date) -> Response:
    """Only headings: a row that was left as an example would be delivered."""
    known = known_to(visitor.context, visitor.caller, network_id)
    headings = [
        *("order number", "date", "site"),
        *(["firm"] if visitor.caller.firm is None else []),
        *(["product"] if known.products else []),
        *("delivery (t)", "pickup (t)"),
        *(f"{figure} {unit}" for figure in ("delivery", "pickup") for unit in known.in_use.units),
        *(["needs"] if known.in_use.skills else []),
        *("priority", "window", "goods ready", "service_minutes", "cancelled"),
    ]
    return attachment(csv_bytes([headings]), "text/csv; charset=utf-8", f"orders-{date}.csv")
