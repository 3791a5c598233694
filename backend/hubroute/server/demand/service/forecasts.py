"""Posting and reading forecasts."""

import datetime as dt
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.forecasts import FIGURES, ForecastRow
from hubroute.server.core.access import Action, Caller, require, require_sites
from hubroute.server.core.context import Context
from hubroute.server.core.paging import Page
from hubroute.server.demand.service.intake import check_rows_in
from hubroute.server.demand.store import forecasts as stored
from hubroute.server.demand.store.forecasts import Revision
from hubroute.server.networks.service.networks import find_network

_PLACE = re.compile(r"([0-9]{1,18}):([a-z]+):(.+)", re.DOTALL)


@dataclass(frozen=True, slots=True)
class SiteForecast:
    site: str
    date: dt.date
    figures_kg: dict[str, int]  # only those that are posted
    sender: str  # of the latest of them
    received_at: dt.datetime


def post_forecasts(
    context: Context, caller: Caller, network_id: str, rows: Sequence[ForecastRow]
) -> int:
    """Store all the rows, as `formats.forecasts` read them, or none. Returns how many."""
    require(caller, Action.POST_FORECASTS, network_id)
    figures_kg: dict[tuple[dt.date, str, str], int | None] = {
        (row.date, row.site, name): kg for row in rows for name, kg in row.figures_kg.items()
    }
    with context.database.writing() as db:
        check_rows_in(db, caller, network_id, rows)
        if figures_kg:
            stored.append(db, network_id, caller.signature, figures_kg)
    return len(rows)


def list_forecasts(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    *,
    after: str | None = None,
    limit: int = 1000,
) -> Page[SiteForecast]:
    """The day's current posted figures, a row for each of the caller's sites."""
    require(caller, Action.READ_FORECASTS, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        # Enough figures for `limit` whole sites and the start of one more.
        enough = len(FIGURES) * limit + 1
        figures = stored.current(db, network_id, date, after, enough, caller.sites)
    found = []
    for site, group in groupby(figures, lambda figure: figure.site):
        own = list(group)
        last = max(own, key=lambda figure: figure.batch_id)
        figures_kg = {figure.figure: figure.kg for figure in own}
        found.append(SiteForecast(site, date, figures_kg, last.sender, last.received_at))
    return Page(tuple(found[:limit]), found[limit - 1].site if len(found) > limit else None)


def list_revisions(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    *,
    site: str | None = None,
    after: str | None = None,
    limit: int = 1000,
) -> Page[Revision]:
    """Every figure that was posted for the day, with who sent it and when. Newest first."""
    require(caller, Action.READ_FORECASTS, network_id)
    if site is not None:
        require_sites(caller, [site])
    before = None
    if after is not None:
        if not (place := _PLACE.fullmatch(after)):
            raise InputError(Fault("after must be as the URL `next` gave it.", field="after"))
        before = (int(place[1]), place[3], place[2])
    with context.database.reading() as db:
        find_network(db, network_id)
        among = caller.sites if site is None else [site]
        found = stored.history(db, network_id, date, among, before, limit + 1)
    last = found[limit - 1] if len(found) > limit else None
    return Page(tuple(found[:limit]), last and f"{last.batch_id}:{last.figure}:{last.site}")
