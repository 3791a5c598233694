"""Listing booked transfers, saying that one has left, and cancelling one."""

import datetime as dt
from collections.abc import Iterator
from typing import NamedTuple

from hubroute.domain.errors import Fault, InputError, row_fault
from hubroute.domain.problem import Problem
from hubroute.domain.stock.consignments import Consignment, Goods
from hubroute.domain.stock.receipts import Receipt
from hubroute.domain.units import tonnes_text
from hubroute.formats.receipts import receipt_faults
from hubroute.server.core.access import Action, Caller, owns_site, require, require_sites
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Conflict, NotFound
from hubroute.server.core.locks import lock_network
from hubroute.server.core.paging import Page
from hubroute.server.core.service import audit
from hubroute.server.demand.store import transfers as stored
from hubroute.server.demand.store.transfers import BookedTransfer
from hubroute.server.networks.service.networks import Network, load_network


class Listed(NamedTuple):
    page: Page[BookedTransfer]
    problem: Problem  # the network's, for the names of hubs and products


def list_transfers(
    context: Context,
    caller: Caller,
    network_id: str,
    first: dt.date,
    last: dt.date,
    *,
    after: int = 0,
    limit: int = 1000,
) -> Listed:
    """Those from or to the caller's hubs that leave, arrive or are on their way, as booked."""
    require(caller, Action.READ_STOCK, network_id)
    with context.database.reading() as db:
        network = load_network(db, network_id)
        which = (first, last, caller.sites, after, limit + 1)
        found = stored.between(db, network_id, network.today, *which)
    following = str(found[limit - 1].id) if found[limit:] else None
    return Listed(Page(tuple(found[:limit]), following), network.problem)


def mark_left(
    context: Context,
    caller: Caller,
    network_id: str,
    transfer_id: int,
    goods_kg: Goods | None = None,
) -> BookedTransfer:
    """`goods_kg` is all that really left. It can be corrected until the day is closed."""
    require(caller, Action.SEND_TRANSFERS, network_id)
    with context.database.writing() as db:
        lock_network(db, network_id)
        network = load_network(db, network_id)
        transfer = _find(db, caller, network, transfer_id)
        load = booked = transfer.consignment
        require_sites(caller, [booked.origin])
        if goods_kg is not None:
            if faults := list(_faults(network.problem, booked, goods_kg)):
                raise InputError(*faults)
            load = Consignment.on(booked.terms, booked.date, goods_kg)
        message = f"Reported that {_described(load)} has left."
        if dict(load.goods_kg) != dict(booked.goods_kg):
            _require_open(transfer, "its tonnes cannot be changed")
            message += f" Its goods were changed, from {tonnes_text(booked.kg)} in all."
        stored.mark_left(db, transfer_id, load)
        audit.record(db, caller, message, network_id)
    return transfer._replace(consignment=load, has_left=True)


def cancel_transfer(context: Context, caller: Caller, network_id: str, transfer_id: int) -> None:
    """Even one that counts as left, since a day that has passed is no proof that it did."""
    require(caller, Action.CANCEL_TRANSFERS, network_id)
    with context.database.writing() as db:
        lock_network(db, network_id)
        transfer = _find(db, caller, load_network(db, network_id), transfer_id)
        _require_open(transfer, "it cannot be cancelled")
        stored.remove(db, network_id, [transfer_id])
        audit.record(db, caller, f"Cancelled {_described(transfer.consignment)}.", network_id)


def _find(db: Connection, caller: Caller, network: Network, transfer_id: int) -> BookedTransfer:
    found = stored.find(db, network.id, network.today, transfer_id)
    ends = (found.consignment.origin, found.consignment.destination) if found else ()
    if found is None or not any(owns_site(caller, hub) for hub in ends):
        raise NotFound(f"There is no transfer {transfer_id}. It may have been cancelled.")
    return found


def _require_open(transfer: BookedTransfer, consequence: str) -> None:
    if transfer.is_closed:
        cause = f"This transfer left on {transfer.consignment.date}, which is closed"
        raise Conflict(f"{cause}, so {consequence}. A planner can reopen that day.")


def _described(load: Consignment) -> str:
    way = f"from {load.origin} to {load.destination} on {load.date}"
    return f"the transfer of {tonnes_text(load.kg)} {way}"


def _faults(network: Problem, booked: Consignment, goods_kg: Goods) -> Iterator[Fault]:
    """What was booked always passes, though the network may have changed since."""
    hubs, seen = {hub.id: hub for hub in network.hubs}, set()
    for row, (product, kg) in enumerate(goods_kg, 1):
        if product in seen:
            yield row_fault(row, "an earlier row has the same product.", "product")
        elif product not in dict(booked.goods_kg):
            arrival = Receipt(booked.destination, booked.arrives, kg, product)
            for field, cause in receipt_faults(arrival, hubs, network.products):
                if field == "product":
                    yield row_fault(row, cause, field)
        seen.add(product)
    if not any(kg for _, kg in goods_kg):
        message = "A transfer must carry something. If nothing left, have a planner cancel it."
        yield Fault(message, field="tonnes")
