"""The first products of a network that has had none."""

from dataclasses import replace
from typing import Any

from hubroute.domain.errors import InputError
from hubroute.formats.tables.kinds import sheets_named
from hubroute.formats.tables.options import TableOptions
from hubroute.formats.tables.reader import read_sheet
from hubroute.formats.tables.sheets import Sheets
from hubroute.formats.tables.table import Table
from hubroute.formats.wording import bare, listed

Json = dict[str, Any]


def first_products(sheets: Sheets, options: TableOptions) -> Table | None:
    """From a sheet named Products, unless it may be a catalogue that is there for other ends."""
    named = sheets_named("products", sheets.free)
    if len(named) != 1:
        return None
    try:
        options = replace(options.for_table("products"), sheet=named[0])
        table = read_sheet(sheets.book, "products", options)
    except InputError:
        return None
    if table.layout.holding("units_per_t", "needs") and table.layout.holding("id"):
        return table
    ids = [record.get("id") for record in table.records]
    is_sound = not (table.faults or table.questions) and len(set(ids)) == len(ids)
    return table if is_sound and not table.layout.unused() else None


def with_stocked_products(document: Json, hubs: Table) -> Json:
    """A table of hubs with a stock of each product need not wait for a table of products."""
    stocked = dict.fromkeys(name for hub in hubs.records for name in hub.get("stocks", ()))
    if document.get("products") or not stocked:
        return document
    hubs.notes.append(f"Added as products: {listed([bare(name) for name in stocked])}.")
    return document | {"products": [{"id": name} for name in stocked]}
