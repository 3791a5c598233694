"""Uploading forecasts, and the template to fill in."""

import datetime as dt
from typing import Annotated

from fastapi import Form, Request, Response, UploadFile

from hubroute.exports.stop_table import csv_bytes
from hubroute.formats.read import File
from hubroute.formats.tables.options import doubts_of
from hubroute.server.core.downloads import attachment
from hubroute.server.core.pages.rendering import page_router, render
from hubroute.server.core.pages.uploads import options_of, read_choices, reading_values
from hubroute.server.core.pages.visitor import Reader, Writer
from hubroute.server.demand.service import days, forecasts
from hubroute.server.demand.service.forecast_preview import preview_forecasts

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
) -> Response:
    """Answers with a part of the upload dialog: how the file reads, or that it was stored."""
    chosen, sent = read_choices(choices), File(file.file.read(), file.filename or "file")
    options = options_of(chosen, date)
    preview = preview_forecasts(visitor.context, visitor.caller, network_id, sent, options)
    values = {"network_id": network_id, "date": date, "filename": sent.name, "preview": preview}
    if store and preview.rows and not doubts_of(preview.readings):
        forecasts.post_forecasts(visitor.context, visitor.caller, network_id, preview.rows)
        return render(request, "demand/upload/stored.html", 200, **values)
    return render(request, "demand/upload/forecasts.html", 200, **values, **reading_values(chosen))


@router.get("/template")
def template(visitor: Reader, network_id: str, date: dt.date) -> Response:
    """The figures are blank, so that a row left alone does not count as a site's report."""
    sites = [day.site for day in days.site_days(visitor.context, visitor.caller, network_id, date)]
    rows = ((site.id, site.name, date, None, None, None) for site in sites)
    content = csv_bytes([("site", "name", "date", "delivery", "pickup", "stock"), *rows])
    return attachment(content, "text/csv; charset=utf-8", f"forecasts-{date}.csv")
