"""The predictions of a network, the page of one site, and uploading and correcting history."""

import datetime as dt
from functools import partial
from typing import Annotated, Any, Literal
from urllib.parse import urlencode

from fastapi import Form, Request, Response, UploadFile

from hubroute.domain.errors import InputError
from hubroute.domain.units import to_tonnes
from hubroute.forecasting import STALE_DAYS
from hubroute.formats.forecasts import FigureName, ForecastRow
from hubroute.formats.form_values import field_text, figure_kg
from hubroute.formats.history import FIGURES
from hubroute.formats.read import File
from hubroute.formats.tables.dates import YEARS
from hubroute.formats.tables.options import doubts_of
from hubroute.server.core.access import Action, require
from hubroute.server.core.downloads import attachment
from hubroute.server.core.pages import links
from hubroute.server.core.pages.paging import screen
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.uploads import Choices, options_of, read_choices, reading_values
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.core.paging import matches
from hubroute.server.demand.service import downloads, history, predictions
from hubroute.server.demand.service.history_preview import preview_history
from hubroute.server.demand.service.outlook import PAST_DAYS
from hubroute.server.demand.service.predictions import SiteRecord
from hubroute.server.networks.pages.day_picker import ONE_DAY, picker_values

router = page_router()

_DAY = "/networks/{network_id}/days/{date}"
NARROW_PAST_DAYS = 28

Text = Annotated[str, Form()]


@router.get("/predictions")
def choose_predictions(visitor: Reader, network: str, date: dt.date) -> Response:
    require(visitor.caller, Action.READ_HISTORY)
    return redirect(links.predictions(network, date))


@router.get(f"{_DAY}/predictions")
def predictions_page(
    request: Request,
    visitor: Reader,
    network_id: str,
    date: dt.date,
    figure: Literal["delivery", "pickup"] = "delivery",
    product: str = "",
    q: str = "",
    page: int = 1,
) -> Response:
    overview = predictions.overview(
        visitor.context, visitor.caller, network_id, date, product or None
    )
    return render(
        request,
        "demand/predictions/page.html",
        **picker_values(visitor, overview.network, date),
        overview=overview,
        is_used=history.uses_predictions(visitor.context, visitor.caller, network_id),
        site_url=_site_url,
        after_record=overview.last_record and overview.last_record + ONE_DAY,
        screen=screen([shop for shop in overview.shops if matches(q, shop.id, shop.name)], page),
        figure=figure,
        q=q,
        past_weeks=PAST_DAYS // 7,
        stale_weeks=STALE_DAYS // 7,
    )


@router.post(f"{_DAY}/predictions/use")
def use_predictions(
    visitor: Writer, network_id: str, date: dt.date, used: Annotated[bool, Form()] = False
) -> Response:
    history.use_predictions(visitor.context, visitor.caller, network_id, used)
    return redirect(links.predictions(network_id, date))


@router.get(f"{_DAY}/predictions/export")
def export_predictions(visitor: Reader, network_id: str, date: dt.date) -> Response:
    pieces = downloads.predictions_csv(visitor.context, visitor.caller, network_id, date)
    return attachment(pieces, downloads.MEDIA_TYPE, f"predictions-{date}.csv")


@router.get("/networks/{network_id}/history")
def export_history(visitor: Reader, network_id: str, site: str | None = None) -> Response:
    site = site and site.replace("\0", "")
    pieces = downloads.history_csv(visitor.context, visitor.caller, network_id, site=site)
    return attachment(pieces, downloads.MEDIA_TYPE, "history.csv")


@router.post("/networks/{network_id}/history")
def upload_history(
    request: Request,
    visitor: Writer,
    network_id: str,
    file: UploadFile,
    choices: Text = "{}",
    store: Annotated[bool, Form()] = False,
) -> Response:
    """Answers with a part of the upload dialog: how the file reads, or that it was stored."""
    chosen, sent = read_choices(choices), File(file.file.read(), file.filename or "file")
    which = (visitor.context, visitor.caller, network_id)
    preview = preview_history(*which, sent, options_of(chosen, _day_of(chosen)))
    ready = bool(preview.rows) and not doubts_of(preview.readings)
    values = {"filename": sent.name, "preview": preview, "ready": ready, "stored": store and ready}
    if values["stored"]:
        history.post_history(*which, preview.rows)
    return render(
        request, "demand/predictions/upload.html", 200, **values, **reading_values(chosen)
    )


def _day_of(chosen: Choices) -> dt.date | None:
    """Of a file with no date column. A date box may be sent half typed."""
    try:
        day = dt.date.fromisoformat(chosen.get("date", ""))
    except ValueError:
        return None
    return day if day.year in YEARS else None


@router.get(f"{_DAY}/site")
def site_page(
    request: Request,
    visitor: Reader,
    network_id: str,
    date: dt.date,
    site: str = "",
    product: str = "",
    start: dt.date | None = None,
    stored: dt.date | None = None,
    withdrawn: dt.date | None = None,
    delivery: str = "",
    pickup: str = "",
) -> Response:
    require(visitor.caller, Action.READ_HISTORY, network_id)
    if start:  # from the page's own form, which cannot put the day in the path
        return redirect(_site_url(network_id, start, site, product))
    typed = {"day": withdrawn, "delivery": delivery, "pickup": pickup} if delivery or pickup else {}
    outcome = {"stored": stored, "withdrawn": withdrawn, "typed": typed}
    return _site_page(request, visitor, network_id, date, site, product, **outcome)


@router.post(f"{_DAY}/site")
def correct_day(
    request: Request,
    visitor: Writer,
    network_id: str,
    date: dt.date,
    site: str = "",
    product: str = "",
    day: Annotated[dt.date | None, Form()] = None,
    withdraw: Annotated[dt.date | None, Form()] = None,
    delivery: Text = "",
    pickup: Text = "",
    confirmed: Text = "",
) -> Response:
    require(visitor.caller, Action.POST_HISTORY, network_id)
    which = (visitor.context, visitor.caller, network_id)
    here = _site_url(network_id, date, site, product)
    again = partial(_site_page, request, visitor, network_id, date, site, product)
    if withdraw:
        site, product = site.replace("\0", ""), product.replace("\0", "")
        # One click removes a record, so the page offers its figures again.
        was: dict[str, str] = {
            name: field_text(to_tonnes(kg))
            for row in history.list_history(
                *which, site=site, product=product, first=withdraw, last=withdraw
            ).items
            for name, kg in zip(FIGURES, (row.delivery_kg, row.pickup_kg), strict=True)
            if kg is not None
        }
        history.withdraw_history(*which, withdraw, withdraw, site, product)
        return redirect(f"{here}&{urlencode({'withdrawn': withdraw, **was})}")
    typed: dict[FigureName, str] = {"delivery": delivery, "pickup": pickup}
    kept = {"delivery": delivery, "pickup": pickup, "day": day or ""}
    try:
        if day is None or day.year not in YEARS:
            raise ValueError(f"Choose a day in the years {YEARS[0]} to {YEARS[-1]}")
        given = {name: figure_kg(name, text) for name, text in typed.items() if text.strip()}
        if not given:
            raise ValueError("Type a delivery, a pickup or both")
        row = ForecastRow(site, day, given, 1, None, product or None)
        # The button that confirms a doubt repeats it, so it does not hold for other figures.
        if (doubt := history.doubt_about_day(*which, row)) and doubt != confirmed:
            return again(doubt=doubt, typed=kept)
        history.post_history(*which, [row])
    except ValueError as error:
        cause = str(error).replace("Row 1: ", "") if isinstance(error, InputError) else f"{error}."
        return again(error=cause, typed=kept)
    return redirect(f"{here}&stored={day}")


def _site_url(network_id: str, date: dt.date, site: str, product: str | None) -> str:
    url = links.site(network_id, date, site)
    return f"{url}&{urlencode({'product': product})}" if product else url


def _site_page(
    request: Request,
    visitor: Visitor,
    network_id: str,
    date: dt.date,
    site: str,
    product: str,
    **outcome: Any,
) -> Response:
    which = (visitor.context, visitor.caller, network_id)
    record = predictions.site_record(*which, site, date, product.replace("\0", "") or None)
    return render(
        request,
        "demand/predictions/site.html",
        200,
        **{"stored": None, "withdrawn": None, "error": None, "doubt": None, "typed": {}} | outcome,
        network=record.network,
        date=date,
        record=record,
        site_url=_site_url,
        after_record=record.last_record and record.last_record + ONE_DAY,
        charts={name: drawn for name in FIGURES if (drawn := _charts(record, name, date))},
        past_weeks=PAST_DAYS // 7,
        stale_weeks=STALE_DAYS // 7,
    )


def _charts(record: SiteRecord, name: str, date: dt.date) -> tuple[str, str] | None:
    """A wide one, and one for a phone."""
    from hubroute.exports.demand_chart import ChartDay, demand_chart  # matplotlib is slow to load

    days = [
        ChartDay(day.date, day.closed, day.taken_kg.get(name), day.predicted_kg.get(name))
        for day in record.past
    ]
    days += [ChartDay(d.date, d.closed, None, *d.figures.get(name, ())) for d in record.ahead]
    if all(day.taken_kg is None and day.predicted_kg is None for day in days):
        return None

    def drawn(past_days: int, width_px: int) -> str:
        description = (
            f"The {name} of {record.shop.id} in the last {past_days} days, the error of each "
            "day's prediction, and the days to come. The tables below give the figures."
        )
        return demand_chart(days[PAST_DAYS - past_days :], date, description, width_px)

    return drawn(PAST_DAYS, 1020), drawn(NARROW_PAST_DAYS, 340)
