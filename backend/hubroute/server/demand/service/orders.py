"""Posting and reading orders."""

import datetime as dt
import json
from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import Field, TypeAdapter, ValidationError

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.orders import OrderRow, PostedOrder
from hubroute.formats.schema import Id
from hubroute.server.core.access import Action, Caller, require, require_firms, require_sites
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.locks import lock_network
from hubroute.server.core.paging import Page
from hubroute.server.core.service import audit
from hubroute.server.demand.service.order_changes import Changes, Effect, find_changes
from hubroute.server.demand.service.order_intake import check_rows
from hubroute.server.demand.store import orders as stored
from hubroute.server.demand.store.orders import Revision, Scope
from hubroute.server.networks.service.networks import find_network, load_network

_LOGGED: tuple[Effect, ...] = ("new", "replaced", "cancelled")
_AFTER_ORDER = TypeAdapter(tuple[Id | None, Id])
_AFTER_REVISION = TypeAdapter(tuple[Annotated[int, Field(ge=0, lt=2**63)], Id | None, Id])


def post_orders(
    context: Context, caller: Caller, network_id: str, rows: Sequence[OrderRow]
) -> Changes:
    """Store all the rows, as `order_intake` read them, or none."""
    require(caller, Action.POST_FORECASTS, network_id)
    fields = fields_of(rows)  # before the write, which holds up other writers
    with context.database.writing() as db:
        lock_network(db, network_id)
        return store_orders(db, caller, network_id, rows, fields)


def fields_of(rows: Sequence[OrderRow]) -> list[str | None]:
    return [stored.fields_of(row.order) if isinstance(row, PostedOrder) else None for row in rows]


def store_orders(
    db: Connection,
    caller: Caller,
    network_id: str,
    rows: Sequence[OrderRow],
    fields: Sequence[str | None],
    *,
    by_number: bool = True,
) -> Changes:
    """For use cases that have checked the action already, and hold the network's lock.

    So posts take turns: they cannot deadlock, and each sees all that the last one stored.
    """
    check_rows(caller, load_network(db, network_id).problem, rows)
    changes = find_changes(db, caller, network_id, rows, fields, by_number=by_number)
    if changes.revisions:
        stored.append(db, network_id, caller.signature, changes.revisions)
        audit.record(db, caller, _log_entry(changes), network_id)
    return changes


def list_orders(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    *,
    site: str | None = None,
    firm: str | None = None,
    after: str | None = None,
    limit: int = 1000,
) -> Page[stored.PostedOrder]:
    """The day's current orders, by firm and id."""
    require(caller, Action.READ_FORECASTS, network_id)
    scope, place = scope_of(caller, site, firm), _place(_AFTER_ORDER, after)
    with context.database.reading() as db:
        find_network(db, network_id)
        found = stored.page(db, network_id, date, scope, place, limit + 1)
    last = found[limit - 1].order if len(found) > limit else None
    return Page(tuple(found[:limit]), json.dumps([last.firm, last.id]) if last else None)


def list_revisions(
    context: Context,
    caller: Caller,
    network_id: str,
    *,
    date: dt.date | None = None,
    order_id: str | None = None,
    site: str | None = None,
    firm: str | None = None,
    after: str | None = None,
    limit: int = 1000,
) -> Page[Revision]:
    """Every change to a day's orders, or to one order, with who sent it and when. Newest first."""
    require(caller, Action.READ_FORECASTS, network_id)
    if date is None and order_id is None:
        raise InputError(Fault("Give a date, or the id of an order.", field="date"))
    scope, place = scope_of(caller, site, firm), _place(_AFTER_REVISION, after)
    with context.database.reading() as db:
        find_network(db, network_id)
        found = stored.history(
            db,
            network_id,
            scope,
            date=date,
            order_id=order_id,
            before=place,
            limit=limit + 1,
            by_number=True,
        )
    last = found[limit - 1] if len(found) > limit else None
    return Page(tuple(found[:limit]), last and json.dumps([last.batch_id, last.firm, last.id]))


def earlier_dates(
    db: Connection, network_id: str, date: dt.date
) -> dict[dt.date, set[stored.OrderName]]:
    return stored.earlier_dates(db, network_id, date)


def scope_of(caller: Caller, site: str | None = None, firm: str | None = None) -> Scope:
    """The caller's own orders, or those among them of one site or firm."""
    require_sites(caller, [] if site is None else [site])
    require_firms(caller, [firm])
    return Scope(caller.sites if site is None else [site], caller.firm or firm)


def _place(shape: TypeAdapter[Any], after: str | None) -> Any:
    try:
        return None if after is None else shape.validate_json(after)
    except ValidationError:
        raise InputError(Fault("after must be as the URL `next` gave it.", field="after")) from None


def _log_entry(changes: Changes) -> str:
    dates = sorted({revision.date for revision in changes.revisions})
    days = f"{dates[0]} to {dates[-1]}" if dates[1:] else dates[0]
    counts = (f"{count:,} {effect}" for effect in _LOGGED if (count := changes.count(effect)))
    return f"Posted orders for {days}: {', '.join(counts)}."
