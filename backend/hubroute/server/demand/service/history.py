"""Posting, withdrawing and reading what sites really took and returned."""

import datetime as dt
from collections.abc import Collection, Sequence
from itertools import islice

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.units import tonnes_text
from hubroute.formats.figures import Figures, ForecastRow
from hubroute.server.core.access import Action, Caller, require, require_sites
from hubroute.server.core.context import Context
from hubroute.server.core.paging import Page
from hubroute.server.core.service import audit
from hubroute.server.demand.service import places
from hubroute.server.demand.service.doubts import large_forecasts
from hubroute.server.demand.service.intake import faults_in
from hubroute.server.demand.store import history as stored
from hubroute.server.demand.store.history import Actual
from hubroute.server.networks.service.networks import find_network


def post_history(
    context: Context, caller: Caller, network_id: str, rows: Sequence[ForecastRow] | Figures
) -> int:
    """Store all the rows or none. A figure replaces the stored one. Returns how many rows."""
    require(caller, Action.POST_HISTORY, network_id)
    figures = rows if isinstance(rows, Figures) else Figures.of(rows)
    with context.database.writing() as db:
        if faults := faults_in(db, caller, network_id, figures, is_history=True):
            raise InputError(*faults)
        if figures and (changed := stored.put_figures(db, network_id, figures)):
            message = (
                f"Stored history for {figures.first} to {figures.last} "
                f"(sites: {figures.site_count:,}; figures changed: {changed:,})."
            )
            audit.record(db, caller, message, network_id)
    return len(figures)


def doubt_about_day(
    context: Context, caller: Caller, network_id: str, row: ForecastRow
) -> str | None:
    """What looks wrong in one day's record, as it was typed."""
    require(caller, Action.POST_HISTORY, network_id)
    require_sites(caller, [row.site])
    with context.database.reading() as db:
        network = find_network(db, network_id)
        today, large = network.today, large_forecasts(db, caller, network, [row])
    doubts = [f"{row.date.day} {row.date:%B %Y} has not come yet."] if row.date > today else []
    doubts += [
        f"A {name} of {tonnes_text(row.figures_kg[name] or 0)} is {reason}."
        for _, name, reason, _ in large
    ]
    return " ".join(doubts) or None


def withdraw_history(
    context: Context,
    caller: Caller,
    network_id: str,
    first: dt.date,
    last: dt.date,
    site: str | None = None,
    product: str | None = None,
) -> int:
    """Remove the rows of one site, or of all the caller's. Returns how many there were.

    `product` keeps to that product's rows, and if it is empty to those with none.
    """
    require(caller, Action.POST_HISTORY, network_id)
    among = _among(caller, site)
    _check_period(first, last)
    with context.database.writing() as db:
        find_network(db, network_id)
        if count := stored.erase(db, network_id, among, first, last, product):
            whose = "every site" if among is None else ", ".join(sorted(among))
            whose += f" ({product})" if product else ""
            message = f"Withdrew the history of {whose} for {first} to {last} (rows: {count:,})."
            audit.record(db, caller, message, network_id)
    return count


def list_history(
    context: Context,
    caller: Caller,
    network_id: str,
    *,
    site: str | None = None,
    product: str | None = None,
    first: dt.date | None = None,
    last: dt.date | None = None,
    after: str | None = None,
    limit: int = 1000,
) -> Page[Actual]:
    """The rows of the caller's sites, by site, product and date."""
    require(caller, Action.READ_HISTORY, network_id)
    among, place = _among(caller, site), None if after is None else places.day_in(after)
    _check_period(first, last)
    with context.database.reading() as db:
        find_network(db, network_id)
        rows = stored.actuals(db, network_id, among, first, last, place, product)
        found = list(islice(rows, limit + 1))
    end = found[limit - 1] if len(found) > limit else None
    return Page(tuple(found[:limit]), end and places.day_text(end.site, end.product, end.date))


def uses_predictions(context: Context, caller: Caller, network_id: str) -> bool:
    require(caller, Action.READ_HISTORY, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        return bool(stored.predicts(db, network_id))


def use_predictions(context: Context, caller: Caller, network_id: str, used: bool) -> None:
    """Whether a site that sends nothing is planned on its prediction."""
    require(caller, Action.EDIT_NETWORK, network_id)
    with context.database.writing() as db:
        find_network(db, network_id)
        stored.lock(db, network_id)
        if stored.predicts(db, network_id) != used:
            stored.set_predicts(db, network_id, used)
            message = f"Set plans {'to' if used else 'not to'} use predictions."
            audit.record(db, caller, message, network_id)


def has_products(context: Context, caller: Caller, network_id: str, site: str | None) -> bool:
    require(caller, Action.READ_HISTORY, network_id)
    with context.database.reading() as db:
        return bool(stored.products(db, network_id, _among(caller, site)))


def _among(caller: Caller, site: str | None) -> Collection[str] | None:
    if site is None:
        return caller.sites
    require_sites(caller, [site])
    return [site]


def _check_period(first: dt.date | None, last: dt.date | None) -> None:
    if first and last and last < first:
        raise InputError(
            Fault(f"The last day, {last}, is before the first, {first}.", field="last")
        )
