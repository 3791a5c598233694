"""Uploading forecasts, and the template to fill in."""

import datetime as dt
from typing import Annotated

from fastapi import Form, Request, Response, UploadFile

from hubroute.exports.stop_table import csv_bytes
from hubroute.formats.orders import holds_orders
from hubroute.formats.read import File
from hubroute.formats.tables.options import doubts_of
from hubroute.server.core.access import Action, require
from hubroute.server.core.downloads import attachment
from hubroute.server.core.pages.rendering import page_router, render
from hubroute.server.core.pages.uploads import options_of, read_choices, reading_values
from hubroute.server.core.pages.visitor import Reader, Writer
from hubroute.server.demand.pages.order_upload import upload_orders
from hubroute.server.demand.service import days, forecasts
from hubroute.server.demand.service.forecast_preview import preview_forecasts
from hubroute.server.demand.service.order_list import uses_orders

router = page_router("/networks/{network_id}/days/{date}/forecasts")


@router.post("")
def upload(
    request: Request,
    visitor: Writer,
    network_id: str,
    date: dt.date,
    file: UploadFile,
    choices: Annotated[str, Form()] = "{}",
    store: Annotated[bool, Form()] = False,
    expects: Annotated[str, Form()] = "",
) -> Response:
    """Answers with a part of the upload dialog: how the file reads, or that it was stored.

    It is read as orders if the user says so, or else if the page or its headings do.
    """
    require(visitor.caller, Action.POST_FORECASTS, network_id)
    chosen, sent = read_choices(choices), File(file.file.read(), file.filename or "file")
    options = options_of(chosen, date)
    holds = chosen.get("holds") or expects
    numbered = not holds and holds_orders(*sent, options)
    # A network that has never had orders may well add up such lines as its forecasts.
    if holds == "orders" or (numbered and uses_orders(visitor.context, visitor.caller, network_id)):
        return upload_orders(request, visitor, network_id, date, sent, chosen, store=store)
    preview = preview_forecasts(visitor.context, visitor.caller, network_id, sent, options)
    values = {"network_id": network_id, "date": date, "filename": sent.name, "preview": preview}
    if store and preview.rows and not doubts_of(preview.readings):
        forecasts.post_forecasts(visitor.context, visitor.caller, network_id, preview.rows)
        return render(request, "demand/upload/stored.html", 200, **values)
    more = reading_values(chosen) | {"numbered": numbered}
    return render(request, "demand/upload/forecasts.html", 200, **values, **more)


@router.get("/template")
def template(visitor: Reader, network_id: str, date: dt.date) -> Response:
    """The figures are blank, so that a row left alone does not count as a site's report."""
    sites = [day.site for day in days.site_days(visitor.context, visitor.caller, network_id, date)]
    rows = ((site.id, site.name, date, None, None, None) for site in sites)
    content = csv_bytes([("site", "name", "date", "delivery", "pickup", "stock"), *rows])
    return attachment(content, "text/csv; charset=utf-8", f"forecasts-{date}.csv")
