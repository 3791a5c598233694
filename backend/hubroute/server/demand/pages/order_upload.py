"""The upload dialog's answer to a file of orders."""

import datetime as dt

from fastapi import Request, Response

from hubroute.formats.read import File
from hubroute.formats.tables.options import doubts_of
from hubroute.server.core.pages.rendering import render
from hubroute.server.core.pages.uploads import Choices, options_of, reading_values
from hubroute.server.core.pages.visitor import Visitor
from hubroute.server.demand.service.order_preview import preview_orders
from hubroute.server.demand.service.orders import post_orders


def upload_orders(
    request: Request,
    visitor: Visitor,
    network_id: str,
    date: dt.date,
    file: File,
    chosen: Choices,
    *,
    store: bool,
) -> Response:
    """How the file reads, or that it was stored."""
    which = (visitor.context, visitor.caller, network_id)
    preview = preview_orders(*which, file, options_of(chosen, date))
    values = {"network_id": network_id, "date": date, "filename": file.name, "preview": preview}
    if store and preview.days and not doubts_of(preview.readings):
        changes = post_orders(*which, preview.rows)
        return render(request, "demand/upload/orders_stored.html", 200, **values, changes=changes)
    return render(request, "demand/upload/orders.html", 200, **values, **reading_values(chosen))
