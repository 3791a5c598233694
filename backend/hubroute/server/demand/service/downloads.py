"""History and predictions as CSV, in pieces, since either may have millions of rows."""

import codecs
import datetime as dt
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter

from hubroute.domain.units import to_tonnes
from hubroute.exports.stop_table import csv_bytes
from hubroute.forecasting import HORIZON_DAYS
from hubroute.server.core.access import Caller
from hubroute.server.core.context import Context
from hubroute.server.core.paging import Page, batched
from hubroute.server.demand.service.history import has_products, list_history
from hubroute.server.demand.service.predictions import PredictedDay, predicted_days
from hubroute.server.demand.store.history import FIGURES, Actual

MEDIA_TYPE = "text/csv; charset=utf-8"
ROWS_AT_ONCE = 30_000
_PREDICTED = [f"{name}{end}" for name in FIGURES for end in ("", "_low", "_high")]


def history_csv(
    context: Context,
    caller: Caller,
    network_id: str,
    *,
    site: str | None = None,
    first: dt.date | None = None,
    last: dt.date | None = None,
) -> Iterator[bytes]:
    """A refusal comes at once. No transaction stays open while a slow reader reads."""

    def read(after: str | None) -> Page[Actual]:
        which = (context, caller, network_id)
        return list_history(
            *which, site=site, first=first, last=last, after=after, limit=ROWS_AT_ONCE
        )

    def rows(page: Page[Actual]) -> Iterator[Sequence[object]]:
        while True:
            for row in page.items:
                figures_kg = (row.delivery_kg, row.pickup_kg)
                yield (
                    *row_labels(row),
                    *(None if kg is None else to_tonnes(kg) for kg in figures_kg),
                )
            if page.next is None:
                return
            page = read(page.next)

    labels = _labels(context, caller, network_id, site)
    row_labels = attrgetter(*labels)
    return _pieces((*labels, *FIGURES), rows(read(None)))


def predictions_csv(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date | None = None,
    *,
    days: int = HORIZON_DAYS,
    site: str | None = None,
) -> Iterator[bytes]:
    found = predicted_days(context, caller, network_id, date, days=days, site=site)
    labels = _labels(context, caller, network_id, site)
    row_labels = attrgetter(*labels)
    rows = (
        (*row_labels(row), *predicted_tonnes(row).values(), "yes" if row.closed else None)
        for row in found
    )
    return _pieces((*labels, *_PREDICTED, "closed"), rows)


def predicted_tonnes(row: PredictedDay) -> dict[str, float | None]:
    kgs = (kg for name in FIGURES for kg in row.figures.get(name, (None, None, None)))
    named = zip(_PREDICTED, kgs, strict=True)
    return {name: None if kg is None else to_tonnes(kg) for name, kg in named}


def _labels(context: Context, caller: Caller, network_id: str, site: str | None) -> list[str]:
    by_product = has_products(context, caller, network_id, site)
    return ["site", "date", "product"] if by_product else ["site", "date"]


def _pieces(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> Iterator[bytes]:
    yield csv_bytes([headings])
    for some in batched(rows, ROWS_AT_ONCE):
        yield csv_bytes(some).removeprefix(codecs.BOM_UTF8)
