"""Columns of a driver's day, such as `Shift`, `Loading time` and `Window 2`.

Release 0.1.0 ignored them, so they must not stop a table unless its network uses their field.
Otherwise one is tentative: if it brings any fault, the table is read again without it, and a doubt
says why.
"""

import re
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence

from hubroute.domain.errors import Fault
from hubroute.formats.measures import QUANTITIES
from hubroute.formats.schema import DaySpec, WeekSpec
from hubroute.formats.tables import contents, numbers
from hubroute.formats.tables.columns import Column, Columns
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.headings import (
    BREAK_PARTS,
    FIELDS,
    PERIOD_ENDS,
    WINDOWS,
    Meaning,
    id_field,
    meaning,
)
from hubroute.formats.tables.options import IGNORE, CellFault, Choice, Question
from hubroute.formats.tables.orders.fields import ROWS_ARE_ORDERS
from hubroute.formats.tables.units import unit_in
from hubroute.formats.vocabulary import key
from hubroute.formats.wording import shown

# The field that each of these columns gives a part of.
_WHOLE = {end: name for name, ends in PERIOD_ENDS.items() for end in ends}
_WHOLE |= dict.fromkeys(BREAK_PARTS, "breaks")
_BRACKETED = re.compile(r"(.{1,100}?) ?[(\[]([^()\[\]]{1,20})[)\]]")
_CURRENCY = re.compile(r"[A-Z]{3}(?: ?/ ?h(?:r|our)?)?")
# Under a loose heading such as "Trips", a larger figure counts something else.
_MOST = {"max_trips": 24, "docks": 500}


def read_day_columns(table: Columns, accounted_for: Container[Column]) -> list[Column]:
    """Returns the columns that it asked about."""
    if not table.holding(id_field(table.kind)):
        return []
    free = (c for c in table.columns if not (c.meaning or c.chosen) and contents.filled(c.cells))
    found = {c: read for c in free if (read := _heading(table, c, c in accounted_for))}
    rivals = Counter(read.field for read in found.values())
    asked = []
    for column, read in found.items():
        cells = contents.filled(list(dict.fromkeys(column.cells)), None)
        misfits = [cell for cell in cells if not _fits(table, column, read, cell)]
        some_fit = len(misfits) < len(cells)
        is_used = (table.kind, _whole(read.field)) in table.in_use.fields
        if rivals[read.field] > 1 and some_fit:
            text = f"it was not used, since another column looks like {_spoken(table, read)} too."
            table.doubts.append(_doubt(table, [column], read.field, text, "use it"))
            asked.append(column)
        elif not misfits or (is_used and (some_fit or _is_own(table, column, read))):
            column.meaning, column.tentative = read, not is_used
        elif some_fit or _is_own(table, column, read, distinctive=True):
            text = f"it was not used, since it holds {shown(cell_text(misfits[0]))}."
            table.doubts.append(_doubt(table, [column], read.field, text))
            asked.append(column)
    judged = [c for c in found if c.meaning and not _is_own(table, c, c.meaning)]
    if said := [f"{c.label} as {_spoken(table, c.meaning)}" for c in judged if c.meaning]:
        table.notes.append(f"Read {', '.join(said)}.")
    return asked


def _whole(name: str) -> str:
    return _WHOLE.get(name, name)


def _spoken(table: Columns, read: Meaning) -> str:
    return shown(FIELDS[table.kind][read.field].label)


def _heading(table: Columns, column: Column, is_accounted_for: bool) -> Meaning | None:
    read = meaning(table.kind, column.heading, extra=True) or _less_its_unit(table, column)
    if is_accounted_for or not (read and isinstance(FIELDS[table.kind][read.field], DaySpec)):
        return None
    if "%" in column.heading:  # which `meaning` does not see
        return None
    if read.field == "breaks" and contents.share(column, contents.is_figure) > contents.MOST:
        return None
    if _whole(read.field) in WINDOWS[1:]:  # without the first, it would be taken for the only one
        are_orders = ROWS_ARE_ORDERS in table.options.confirmed
        if are_orders or not table.holding("window", "closes"):
            return None
    return None if table.holding(read.field) else read


def _less_its_unit(table: Columns, column: Column) -> Meaning | None:
    """Of "Shift start (hh:mm)" or "Wage per hour (MYR)", or with a row of units below."""
    match = _BRACKETED.fullmatch(column.heading)
    words, unit = (
        match.groups() if match else (column.written, column.heading[len(column.written) :])
    )
    if not (read := meaning(table.kind, words, extra=True)):
        return None
    measure = table.measure(read.field)
    is_currency = measure == "money_per_h" and _CURRENCY.fullmatch(unit.strip())
    takes_none = measure not in QUANTITIES or measure == "number"
    return (
        Meaning(read.field) if takes_none or is_currency or unit_in(f"({unit})", measure) else None
    )


def _is_own(table: Columns, column: Column, read: Meaning, *, distinctive: bool = False) -> bool:
    """It is headed as hubroute heads it. A single word, such as "Shift", is not distinctive."""
    spec = FIELDS[table.kind][read.field]
    own = (read.field.replace("_", " "), spec.label, spec.with_unit(spec.label))
    return any(
        key(t) in (key(column.heading), key(column.written)) and (" " in t or not distinctive)
        for t in own
    )


def _fits(table: Columns, column: Column, read: Meaning, cell: Cell) -> bool:
    measure = table.measure(read.field)
    if not contents.fits(read.field, measure, cell):
        return False
    if measure not in QUANTITIES or read.field not in _MOST or _is_own(table, column, read):
        return True
    return min(numbers.number(cell, measure).by_mark.values()) <= _MOST[read.field]


def _doubt(
    table: Columns,
    columns: Sequence[Column],
    name: str,
    text: str,
    use: str = "list the cells to correct",
) -> Question:
    """All of the columns can be left out, or the first be insisted on."""
    choices = [
        Choice(IGNORE, "leave it out"),
        Choice(f"{table.address(columns[:1])}={name}", use, "columns"),
    ]
    return table.question(columns, text, choices, name)


def spoilt_columns(table: Columns, faults: Iterable[Fault]) -> Iterator[Question]:
    """A doubt for each tentative column with a fault, and any others that give the same field."""
    specs = FIELDS[table.kind]
    tentative = [
        c
        for c in table.columns
        if c.tentative and isinstance(specs.get(c.name), DaySpec | WeekSpec)
    ]
    for fault in faults:
        if not (isinstance(fault, CellFault) and fault.table == table.kind):
            continue
        for column in [c for c in tentative if c.letter == fault.column]:
            others = [
                c for c in tentative if c is not column and _whole(c.name) == _whole(column.name)
            ]
            tentative = [c for c in tentative if c not in (column, *others)]
            text = (
                f"{'they were' if others else 'it was'} not used. In row {fault.row}, {fault.cause}"
            )
            yield _doubt(table, [column, *others], column.name, text)
