"""A table of the goods that reach hubs."""

from collections.abc import Collection, Mapping, Sequence
from statistics import median
from typing import NamedTuple

from pydantic import TypeAdapter, ValidationError

from hubroute.domain.orders import Product
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.stock.receipts import Receipt
from hubroute.domain.units import to_kg, tonnes_text
from hubroute.formats.order_rows import Known
from hubroute.formats.receipts import receipt_faults
from hubroute.formats.schema.values import MAX_STOCK_T, Id
from hubroute.formats.tables.headings import Meaning
from hubroute.formats.tables.layout import Layout
from hubroute.formats.tables.options import Choice, Reading, TableOptions
from hubroute.formats.tables.orders.labels import Spellings
from hubroute.formats.tables.reader import Opened, refuse_if_faulty
from hubroute.formats.tables.table import Table
from hubroute.formats.tables.units import unit_in, weight_unit
from hubroute.formats.wording import bare, cause, listed, shown

_MOST_TRUCKLOADS = 50  # in a usual receipt: about a train's
_REFERENCE: TypeAdapter[str | None] = TypeAdapter(Id | None)


class ReceiptTable(NamedTuple):
    receipts: list[Receipt]
    reading: Reading


class _Layout(Layout):
    def _judge_columns(self, accounted_for: Collection[int]) -> None:
        """A unit alone, such as "Tonnes", heads the weight, and is surer than "Quantity"."""
        for column in (c for c in self.columns if not (c.meaning or c.chosen)):
            is_open = not any(
                c.chosen or unit_in(c.heading, "weight") for c in self.holding("weight")
            )
            if is_open and (unit := weight_unit(column.heading)):
                for other in self.holding("weight"):
                    other.meaning = None
                column.meaning = Meaning("weight", *unit)
        super()._judge_columns(accounted_for)


def receipts_of(
    opened: Opened,
    network: Problem,
    options: TableOptions,
    *,
    is_alone: bool = True,
    hubs: Sequence[Hub] | None = None,
) -> ReceiptTable:
    """`is_alone` is whether every option is meant for it. `hubs` are those that it may name."""
    by_id = {hub.id: hub for hub in (network.hubs if hubs is None else hubs)}
    table = Table(_Layout(opened.grid, "receipts", options, opened.source), opened.filename)
    _respell(table, "hub", Spellings({hub.id: hub.name for hub in by_id.values()}))
    _respell(table, "product", Spellings({each.id: each.name for each in network.products}))
    found = [_receipt(table, index, by_id, network.products) for index in range(len(table.records))]
    refuse_if_faulty(table, options, is_alone=is_alone)
    receipts = [receipt for receipt in found if receipt]
    _doubt_kilograms(table, receipts, Known.of(network).truckload_kg)
    return ReceiptTable(receipts, table.reading)


def _respell(table: Table, name: str, known: Spellings) -> None:
    respelt = {}
    for record in table.records:
        if name in record and (found := known.find(record[name])) not in (None, record[name]):
            respelt[record[name]] = found
            record[name] = found
    if pairs := [f"{shown(text)} as {bare(found)}" for text, found in respelt.items() if found]:
        table.notes.append(f"Read the {name} {listed(pairs, most=5)}.")


def _receipt(
    table: Table, index: int, hubs: Mapping[str, Hub], products: Sequence[Product]
) -> Receipt | None:
    """None once its faults are on the table."""
    get = table.records[index].get
    hub, date, tonnes = get("hub"), get("date"), get("weight")
    if not table.layout.holding("date"):
        date = table.options.date
    faults = [] if date else [("date", "the date is missing.")]
    if tonnes is None:
        faults.append(("weight", "the weight is missing."))
    elif not 0 <= tonnes <= MAX_STOCK_T:
        faults.append(("weight", f"the weight must lie between 0 and {MAX_STOCK_T:,} t."))
    try:
        _REFERENCE.validate_python(get("reference"))
    except ValidationError as invalid:
        faults += [("reference", f"the reference {cause(error)}.") for error in invalid.errors()]
    receipt = None
    if hub and date and tonnes is not None and not faults:
        receipt = Receipt(hub, date, to_kg(tonnes), get("product"), get("reference"))
        faults += receipt_faults(receipt, hubs, products)
    table.faults += [table.fault(index, *f) for f in faults if not table.refused(index, f[0])]
    return receipt


def _doubt_kilograms(table: Table, receipts: list[Receipt], truckload_kg: int) -> None:
    layout = table.layout
    [column] = layout.holding("weight")
    if not receipts or column.unit_source or layout.holding("unit"):
        return
    if (kg := round(median(receipt.kg for receipt in receipts))) > _MOST_TRUCKLOADS * truckload_kg:
        text = f"it was read in tonnes, which makes a usual receipt {tonnes_text(kg)}."
        choices = [Choice("weight kg", "it is in kg"), Choice("weight t", "it is in tonnes")]
        table.doubts.append(layout.question([column], text, choices, "weight"))
