"""Posting, withdrawing and reading what sites really took and returned."""

import datetime as dt
from collections.abc import Collection, Iterator, Sequence
from itertools import islice

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.units import tonnes_text
from hubroute.formats.forecasts import ForecastRow
from hubroute.server.core.access import Action, Caller, require, require_sites
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.paging import Page
from hubroute.server.core.service import audit
from hubroute.server.demand.service.intake import check_rows_in
from hubroute.server.demand.store import history as stored
from hubroute.server.demand.store.history import Actual
from hubroute.server.networks.service.networks import find_network


def post_history(
    context: Context, caller: Caller, network_id: str, rows: Sequence[ForecastRow]
) -> int:
    """Store all the rows or none. A figure replaces the stored one. Returns how many rows."""
    require(caller, Action.POST_FORECASTS, network_id)
    figures_kg = figures_of(rows)
    with context.database.writing() as db:
        check_history(db, caller, network_id, rows)
        if figures_kg and (changed := stored.put(db, network_id, figures_kg)):
            dates = [row.date for row in rows]
            message = (
                f"Stored history for {min(dates)} to {max(dates)} "
                f"(sites: {len({row.site for row in rows}):,}; figures changed: {changed:,})."
            )
            audit.record(db, caller, message, network_id)
    return len(rows)


def withdraw_history(
    context: Context,
    caller: Caller,
    network_id: str,
    first: dt.date,
    last: dt.date,
    site: str | None = None,
) -> int:
    """Remove the rows of one site, or of all the caller's. Returns how many there were."""
    require(caller, Action.POST_FORECASTS, network_id)
    among = _among(caller, site)
    _check_period(first, last)
    with context.database.writing() as db:
        find_network(db, network_id)
        if count := stored.erase(db, network_id, among, first, last):
            whose = "every site" if among is None else ", ".join(sorted(among))
            message = f"Withdrew the history of {whose} for {first} to {last} (rows: {count:,})."
            audit.record(db, caller, message, network_id)
    return count


def list_history(
    context: Context,
    caller: Caller,
    network_id: str,
    *,
    site: str | None = None,
    first: dt.date | None = None,
    last: dt.date | None = None,
    after: str | None = None,
    limit: int = 1000,
) -> Page[Actual]:
    """The rows of the caller's sites, by site and then date."""
    require(caller, Action.READ_FORECASTS, network_id)
    among, place = _among(caller, site), None
    _check_period(first, last)
    if after is not None:
        try:
            place = (after[11:], dt.date.fromisoformat(after[:10]))
        except ValueError:
            message = "after must be as the URL `next` gave it."
            raise InputError(Fault(message, field="after")) from None
    with context.database.reading() as db:
        find_network(db, network_id)
        found = list(islice(stored.actuals(db, network_id, among, first, last, place), limit + 1))
    end = found[limit - 1] if len(found) > limit else None
    return Page(tuple(found[:limit]), end and f"{end.date}:{end.site}")


def figures_of(rows: Sequence[ForecastRow]) -> dict[tuple[str, dt.date, str], int | None]:
    return {(row.site, row.date, name): kg for row in rows for name, kg in row.figures_kg.items()}


def check_history(
    db: Connection, caller: Caller, network_id: str, rows: Sequence[ForecastRow]
) -> None:
    """Refuse rows that this caller cannot store as this network's history."""
    faults = list(_figure_faults(rows))
    try:
        check_rows_in(db, caller, network_id, rows)
    except InputError as error:
        named = {(fault.row, fault.field) for fault in faults}
        faults += [fault for fault in error.faults if (fault.row, fault.field) not in named]
    if faults:
        raise InputError(*sorted(faults, key=lambda fault: fault.row or 0))


def _figure_faults(rows: Sequence[ForecastRow]) -> Iterator[Fault]:
    for row in rows:
        for name, kg in row.figures_kg.items():
            if name == "stock":
                cause = "history holds retailers' deliveries and pickups, and no stock."
            elif kg and kg > stored.MOST_KG:
                cause = f"{name} must be at most {tonnes_text(stored.MOST_KG)}. Is it in tonnes?"
            else:
                continue
            yield Fault(f"Row {row.row}: {cause}", row.row, name)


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
