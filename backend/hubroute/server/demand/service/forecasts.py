"""Posting and reading forecasts."""

import datetime as dt
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from hubroute.domain.errors import InputError
from hubroute.domain.units import tonnes_text
from hubroute.formats.forecasts import FIGURES, ForecastRow
from hubroute.formats.wording import listed
from hubroute.server.core.access import Action, Caller, require, require_sites
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.paging import Page
from hubroute.server.demand.service import places
from hubroute.server.demand.service.intake import as_own, check_rows_in
from hubroute.server.demand.store import forecasts as stored
from hubroute.server.demand.store.forecasts import Overwritten, Revision
from hubroute.server.networks.service.networks import NetworkSummary, find_network

_REVISION = re.compile(r"([0-9]{1,18}):([a-z]+):(.+)", re.DOTALL)
_NAMED = 3


@dataclass(frozen=True, slots=True)
class SiteForecast:
    site: str
    date: dt.date
    figures_kg: dict[str, int]  # only those that are posted
    sender: str  # of the latest of them
    received_at: dt.datetime
    firm: str | None = None
    product: str | None = None


def post_forecasts(
    context: Context, caller: Caller, network_id: str, rows: Sequence[ForecastRow]
) -> int:
    """Store all the rows, as `formats.forecasts` read them, or none. Returns how many."""
    require(caller, Action.POST_FORECASTS, network_id)
    rows = as_own(caller, rows)
    with context.database.writing() as db:
        check_rows_in(db, caller, find_network(db, network_id), rows)
        if any(row.figures_kg for row in rows):
            stored.append(db, network_id, caller.signature, rows)
    return len(rows)


def store_few(
    db: Connection, caller: Caller, network: NetworkSummary, rows: Sequence[ForecastRow]
) -> str | None:
    """Store them as `post_forecasts` does, and return their `overwrite_warning`."""
    rows = as_own(caller, rows)
    check_rows_in(db, caller, network, rows)
    if not any(row.figures_kg for row in rows):
        return None
    return _about_replacing(stored.append_over_others(db, network.id, caller.signature, rows))


def overwrite_warning(
    db: Connection, caller: Caller, network_id: str, rows: Sequence[ForecastRow]
) -> str | None:
    """Whose forecasts these rows would replace. A figure's poster may read its revisions."""
    require_sites(caller, (row.site for row in rows))
    own = as_own(caller, rows)
    return _about_replacing(stored.of_others(db, network_id, caller.signature, own))


def _about_replacing(found: Sequence[Overwritten]) -> str | None:
    if not found:
        return None
    named = [
        f"{ForecastRow(it.site, it.date, {}, 0, it.firm, it.product).about(it.figure)} "
        f"({tonnes_text(it.earlier_kg)}, sent by {it.earlier_sender})"
        for it in found[:_NAMED]
    ]
    if more := len(found) - len(named):
        named.append(f"{more:,} more")
    advice = " If both should count, give each its own firm or product."
    return f"This replaces what another sender posted: {listed(named)}.{advice}"


def list_forecasts(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    *,
    after: str | None = None,
    limit: int = 1000,
) -> Page[SiteForecast]:
    """The day's current posted figures, a row for each site, firm and product of the caller's."""
    require(caller, Action.READ_FORECASTS, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        # Enough figures for `limit` whole rows and the start of one more.
        enough = len(FIGURES) * limit + 1
        place = None if after is None else places.ids_in(after)
        figures = stored.current(db, network_id, date, place, enough, caller.sites, caller.firm)
    found = []
    for _, group in groupby(figures, lambda f: (f.site, f.firm, f.product)):
        own = list(group)
        last = max(own, key=lambda figure: figure.batch_id)
        figures_kg = {figure.figure: figure.kg for figure in own}
        sent = (last.sender, last.received_at)
        found.append(SiteForecast(last.site, date, figures_kg, *sent, last.firm, last.product))
    return Page(tuple(found[:limit]), _place_text(found[limit - 1]) if len(found) > limit else None)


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
        if not (place := _REVISION.fullmatch(after)):
            raise InputError(places.BAD_PLACE)
        at_site, firm, product = places.ids_in(place[3])
        before = (int(place[1]), at_site, place[2], firm, product)
    with context.database.reading() as db:
        find_network(db, network_id)
        among = caller.sites if site is None else [site]
        found = stored.history(db, network_id, date, among, before, limit + 1, caller.firm)
    last = found[limit - 1] if len(found) > limit else None
    return Page(tuple(found[:limit]), last and f"{last.batch_id}:{last.figure}:{_place_text(last)}")


def _place_text(row: SiteForecast | Revision) -> str:
    return places.ids_text(row.site, row.firm, row.product)
