"""Columns of the `extra` fields, such as `Priority`, `Product` and `Pallets`.

Release 0.1.0 ignored them, so a table may have them for ends of its own, and must still run. One
is read if the network uses that field or every cell fits it. Otherwise it is left out, and doubted
if it would have mattered to a plan.
"""

import re
from collections import Counter
from collections.abc import Collection, Container
from functools import partial

from hubroute.domain.orders import HIGHEST_PRIORITY
from hubroute.formats.measures import BY_NAME, QUANTITIES
from hubroute.formats.schema import DaySpec, WeekSpec
from hubroute.formats.schema.values import MAX_TEXT_LENGTH
from hubroute.formats.tables import contents, named_cells, numbers
from hubroute.formats.tables.columns import Column, Columns, labels
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.headings import FIELDS, Meaning, id_field, meaning
from hubroute.formats.tables.named_cells import plain_mark
from hubroute.formats.tables.named_columns import likely_entry, stated_entry
from hubroute.formats.tables.options import IGNORE, CellFault, Choice
from hubroute.formats.tables.unit_names import as_in_use
from hubroute.formats.vocabulary import key
from hubroute.formats.wording import bare, listed, shown

_WORDS_ONLY = ("address", "notes")
_LONGEST_RANKING = 5


def read_stated_stocks(table: Columns) -> None:
    """Those that the headings' usual words would take for the one stock of everything."""
    if "stocks" not in FIELDS[table.kind]:
        return
    is_by_product = partial(_is_by_product, table.in_use.products)
    for column in table.columns:
        stated = stated_entry(table, column.heading)
        if not column.chosen and stated and stated.entry in table.in_use.products:
            column.meaning = stated
        elif column.name == "stock" and contents.share(column, is_by_product) > contents.MOST:
            column.meaning = Meaning("stocks")


def _is_by_product(products: Collection[str], cell: Cell) -> bool:
    """As "about 20" and "20 pallets" are not."""
    if contents.fits("stock", "weight", cell) or not contents.fits("stocks", "weights", cell):
        return False
    named = named_cells.amounts(cell, "weights", products, "point") or {}
    return ":" in str(cell) or any(name in products for name in named)


def read_extras(table: Columns, suspected: Container[Column]) -> list[Column]:
    """Returns the columns that it asked about. The `suspected` may hold some other field."""
    if not table.holding(id_field(table.kind)):
        return []
    found = {c: m for c in table.unused() if (m := _heading(table, c, c in suspected))}
    taken = {(c.name, c.entry) for c in table.columns}
    rivals = Counter((m.field, m.entry) for m in found.values())
    asked = []
    for column, read in found.items():
        place = read.field, read.entry
        if place in taken or (rivals[place] > 1 and read.field not in _WORDS_ONLY):
            continue
        if _take(table, column, read):
            taken.add(place)
        elif any(doubt.column == table.address([column]) for doubt in table.doubts):
            asked.append(column)
    return asked + _settle_stocks(table)


def _heading(table: Columns, column: Column, is_suspected: bool) -> Meaning | None:
    read = (
        stated_entry(table, column.heading)
        or meaning(table.kind, column.heading, extra=True)
        or likely_entry(table, column.heading)
    )
    if not read or (is_suspected and read.field in _WORDS_ONLY):
        return None
    if isinstance(FIELDS[table.kind][read.field], DaySpec):  # `day_columns.py` has judged it
        return None
    if isinstance(FIELDS[table.kind][read.field], WeekSpec) and "%" in column.heading:
        return None
    if read.field == "stocks" and read.entry and contents.fits("date", "date", read.entry):
        return None
    if read.field == "fuel_l_per_km_full" and not table.holding("capacity"):
        return None
    if read.field.endswith("_units") and read.entry and not table.holding("delivery", "pickup"):
        # With no weights and no limits, a truck would seem to hold every order at once.
        is_limited = read.entry in table.in_use.limited_units
        return read if is_limited or stated_entry(table, column.heading) else None
    return read


def _take(table: Columns, column: Column, read: Meaning) -> bool:
    cells = contents.filled(list(dict.fromkeys(column.cells)), None)
    misfits = [cell for cell in cells if not _fits(table, read, cell)]
    if _is_meant(table, column, read, len(misfits) < len(cells)):
        column.meaning = read
        return True
    if read.field == "product" or (misfits and read.field in _WORDS_ONLY):
        return False
    if objection := _objection(table, read, column, misfits):
        text, use = objection
        target = f"{read.field}:{read.entry}" if read.entry else read.field
        choices = [Choice(IGNORE, "leave it out"), Choice(target, use)]
        table.doubts.append(table.question([column], text, choices, read.field))
        return False
    if misfits:
        return False
    column.meaning, column.tentative = read, True
    if read.field == "notes" and key(column.heading) != key(FIELDS[table.kind]["notes"].label):
        table.notes.append(f"Drivers will see {column.label} on their sheets.")
    if read.field == "priority":
        table.notes.append(f"In {column.label}, the higher number is served first.")
    return True


def _is_meant(table: Columns, column: Column, read: Meaning, some_fit: bool) -> bool:
    """Then a cell that does not fit is a slip, to be corrected."""
    in_use, spec = table.in_use, FIELDS[table.kind][read.field]
    if read.field in ("needs", "priority") and key(column.heading) == key(spec.label):
        return True
    if read.field == "limits" and not table.holding("capacity"):
        return some_fit
    if isinstance(spec, WeekSpec):
        return some_fit and (table.kind, read.field) in in_use.fields
    if read.field == "stocks":
        return some_fit and read.entry in in_use.products
    return some_fit and (read.field == "product" or read.entry in in_use.limited_units)


def _fits(table: Columns, read: Meaning, cell: Cell) -> bool:
    measure, text = table.measure(read.field), cell_text(cell)
    if read.field in _WORDS_ONLY:
        return len(text) <= MAX_TEXT_LENGTH and "\0" not in text
    if read.field == "product":
        return bool(as_in_use(text, table.in_use.products))
    if read.field == "priority":
        return _whole(cell) in map(str, range(HIGHEST_PRIORITY + 1))
    measure = BY_NAME[measure] if read.entry else measure
    if not contents.fits(read.field, measure, cell):
        return False
    mark = table.options.decimal
    if measure in BY_NAME:
        try:
            named_cells.amounts(cell, measure, mark=mark or plain_mark(cell, table.grid.separator))
        except ValueError:
            return False
    return not mark or measure not in QUANTITIES or mark in numbers.number(cell, measure).by_mark


def _objection(
    table: Columns, read: Meaning, column: Column, misfits: list[Cell]
) -> tuple[str, str] | None:
    """Why a column that looks as if it matters is not read, and the other way to settle that."""
    if read.field == "priority" and misfits:
        text = (
            f"it was not used, since it holds {shown(cell_text(misfits[0]))}. A priority is a "
            f"number from 0 to {HIGHEST_PRIORITY}, and the higher is served first."
        )
        return text, "list the cells to correct"
    if misfits:
        if contents.share(column, partial(_fits, table, read)) < 0.5:
            return None
        text = f"it was not used, since it holds {shown(cell_text(misfits[0]))}."
        return text, "list the cells to correct"
    if read.field == "priority" and _is_ranking(column):
        text = "it was not used, since 1 may mean first. Here the higher number is served first."
        return text, "use it: the higher is served first"
    if read.field == "needs":
        skills = table.in_use.truck_skills
        needs = {n: None for cell in column.cells for n in named_cells.names(cell, skills)}
        if needs and needs.keys().isdisjoint(skills):
            named = listed([shown(need) for need in needs], "or", most=3)
            text = f"it was not used, since no truck has the skill {named}."
            return text, "use it: only trucks with these skills may call"
    return None


def _whole(cell: Cell) -> str:
    """Without the decimals of 2.0, which some exports add."""
    return re.sub(r"[.,]00?$", "", cell_text(cell))


def _is_ranking(column: Column) -> bool:
    """Every row has one of 1, 2, 3, as where 1 is the most important."""
    ranks = set(map(_whole, column.cells))
    return 1 < len(ranks) <= _LONGEST_RANKING and ranks == {str(n + 1) for n in range(len(ranks))}


def _settle_stocks(table: Columns) -> list[Column]:
    """A hub has one stock for everything, or one of each product."""
    parts = [column for column in table.holding("stocks") if column.entry]
    for whole in table.holding("stock")[:1]:
        lines = [line for line, cell in enumerate(whole.cells) if cell != ""]
        if any(c.cells[line] != "" for c in parts if not c.chosen for line in lines):
            for column in parts:
                column.meaning = None
            text = f"stock by product was not used, since {whole.label} gives one for all."
            use = f"{table.address([whole])}={IGNORE}"
            choices = [
                Choice(IGNORE, "leave it out"),
                Choice(use, f"use it, and not column {whole.letter}", "columns"),
            ]
            table.doubts.append(table.question(parts, text, choices, "stocks"))
            return parts
    known, row = table.in_use.products, table.header + 1
    for column in parts:
        if known and column.entry not in known:
            products = listed([bare(name) for name in known])
            cause = f"{shown(column.entry)} is not a product. The products are {products}."
            message = f"{table.source}, row {row}, {labels([column])}: {cause}"
            place = table.kind, column.letter, column.heading, column.written
            table.faults.append(CellFault(message, row, "stocks", *place, cause))
    return []
