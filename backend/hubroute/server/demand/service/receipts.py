"""Posting, listing and removing receipts of goods."""

import datetime as dt
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hubroute.domain.errors import Fault, InputError, row_fault
from hubroute.domain.problem import Problem
from hubroute.domain.stock.receipts import Receipt
from hubroute.domain.units import tonnes_text
from hubroute.domain.words import counted
from hubroute.formats.read import File
from hubroute.formats.receipts import receipt_faults
from hubroute.formats.tables.options import CellFault, TableOptions
from hubroute.formats.tables.reader import open_table
from hubroute.formats.tables.receipts import ReceiptTable, receipts_of
from hubroute.server.core.access import Action, Caller, owns_site, require, require_sites
from hubroute.server.core.context import Context
from hubroute.server.core.errors import NotFound, TooLarge
from hubroute.server.core.locks import lock_network
from hubroute.server.core.paging import Page
from hubroute.server.core.service import audit
from hubroute.server.demand.store import receipts as stored
from hubroute.server.demand.store.receipts import StoredReceipt
from hubroute.server.networks.service.networks import find_network, load_network

__all__ = ["StoredReceipt", "list_receipts", "post_receipts", "read_file", "remove_receipt"]

MOST_PER_POST = 10_000
NOT_CARRIED = "Receipts count only where stock carries over. Set settings.carry_over to true."


class Posted(NamedTuple):
    stored: int
    notes: list[str]


def read_file(
    context: Context, caller: Caller, network_id: str, file: File, options: TableOptions
) -> ReceiptTable:
    """Refusals quote the hubs, so it is read against the caller's alone."""
    require(caller, Action.POST_RECEIPTS, network_id)
    with context.database.reading() as db:
        network = load_network(db, network_id).problem
    hubs = tuple(hub for hub in network.hubs if owns_site(caller, hub.id))
    options = options.for_table("receipts")
    try:
        opened = open_table(*file, "receipts", options)
        return receipts_of(opened, network, options, hubs=hubs)
    except InputError as error:
        cells = (fault for fault in error.faults if isinstance(fault, CellFault))
        require_sites(caller, (cell.text for cell in cells if cell.field == "hub" and cell.text))
        raise


def post_receipts(
    context: Context, caller: Caller, network_id: str, receipts: Sequence[Receipt]
) -> Posted:
    """Store all or none. One of 0 t only takes back what had its reference."""
    require(caller, Action.POST_RECEIPTS, network_id)
    require_sites(caller, (receipt.hub for receipt in receipts))
    if len(receipts) > MOST_PER_POST:
        raise TooLarge(f"One post may have {MOST_PER_POST:,} receipts. Send these in several.")
    with context.database.writing() as db:
        lock_network(db, network_id)
        network = load_network(db, network_id).problem
        if faults := list(_faults(caller, network, receipts)):
            raise InputError(*faults)
        names = {receipt.name for receipt in receipts if receipt.name}
        held = stored.referenced(db, network_id, {reference for *_, reference in names})
        stored.remove(db, [key for key, receipt in held.items() if receipt.name in names])
        stored.add(db, network_id, [each for each in receipts if each.kg], caller.signature)
        if receipts:
            weight = tonnes_text(sum(receipt.kg for receipt in receipts))
            message = f"Posted {counted(len(receipts), 'receipt')}, of {weight} in all."
            audit.record(db, caller, message, network_id)
    return Posted(len(receipts), [] if network.settings.carry_over else [NOT_CARRIED])


def list_receipts(
    context: Context,
    caller: Caller,
    network_id: str,
    first: dt.date,
    last: dt.date,
    *,
    after: int = 0,
    limit: int = 1000,
) -> Page[StoredReceipt]:
    """Those of the caller's hubs, in the order received."""
    require(caller, Action.READ_STOCK, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        found = stored.between(db, network_id, first, last, caller.sites, after, limit + 1)
    return Page(tuple(found[:limit]), str(found[limit - 1].id) if found[limit:] else None)


def remove_receipt(context: Context, caller: Caller, network_id: str, receipt_id: int) -> Receipt:
    require(caller, Action.POST_RECEIPTS, network_id)
    with context.database.writing() as db:
        lock_network(db, network_id)
        find_network(db, network_id)
        found = stored.find(db, network_id, receipt_id)
        if found is None or not owns_site(caller, found.hub):
            raise NotFound(f"There is no receipt {receipt_id}.")
        stored.remove(db, [receipt_id])
        message = f"Removed the receipt of {tonnes_text(found.kg)} at {found.hub} on {found.date}."
        audit.record(db, caller, message, network_id)
    return found


def _faults(caller: Caller, network: Problem, receipts: Sequence[Receipt]) -> Iterator[Fault]:
    hubs = {hub.id: hub for hub in network.hubs if owns_site(caller, hub.id)}
    for row, receipt in enumerate(receipts, 1):
        for field, cause in receipt_faults(receipt, hubs, network.products):
            yield row_fault(row, cause, field)
