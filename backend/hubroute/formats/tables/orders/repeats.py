"""Lines that would count the same goods twice: copies, and an order's total beside its lines."""

from collections.abc import Sequence
from math import isclose

from hubroute.formats.tables.columns import Column
from hubroute.formats.tables.options import IGNORE, Choice, Question
from hubroute.formats.tables.orders.adding import Groups
from hubroute.formats.tables.orders.labels import free
from hubroute.formats.tables.orders.lines import UNITS, WEIGHTS, OrderLines
from hubroute.formats.tables.orders.rows import NO_TOTALS, rows_text
from hubroute.formats.tables.table import Record
from hubroute.formats.vocabulary import tokens
from hubroute.formats.wording import bare

TOTALS = "totals"  # confirms them
_FEWEST_COPIES_ASKED = 3


def settle_repeats(table: OrderLines, groups: Groups) -> None:
    """Takes whatever is not to count out of `groups`, or out of the records."""
    several = [lines for lines in groups.values() if len(lines) > 1]
    table.copies = copies = _settle_copies(table, several)
    live = ([n for n in lines if not (table.cancelled[n] or n in copies)] for lines in several)
    several = [lines for lines in live if len(lines) > 1]
    if NO_TOTALS not in table.options.confirmed:
        _drop_own_totals(table, several)
    for column in table.layout.holding(*WEIGHTS, *UNITS):
        _settle_repeated_total(table, column, several)


def _settle_copies(table: OrderLines, several: Sequence[list[int]]) -> set[int]:
    """Equal in every column, the unused ones too: a line number tells two real lines apart."""
    layout, repeats = table.layout, table.options.repeats
    cells = list(zip(*(column.cells for column in layout.columns), strict=True)) if several else []
    originals: dict[int, int] = {}
    for lines in several:
        seen: dict[object, int] = {}
        for line in lines:
            if not table.cancelled[line] and seen.setdefault(cells[line], line) != line:
                originals[line] = seen[cells[line]]
        if repeats == "once":
            lines[:] = [line for line in lines if line not in originals]
    if not originals:
        return set()
    first, rows = min(originals), rows_text(sorted(map(table.row, originals)))
    if repeats:
        done = "Counted once, with" if repeats == "once" else "Added to"
        table.notes.append(f"{done} an equal line: {rows}.")
        return set(originals)
    # A file that is mostly copies was pasted twice, and would double the whole day.
    stops = len(originals) >= max(_FEWEST_COPIES_ASKED, len(table.records) / 3)
    message = (
        f"{layout.source}: row {table.row(first)} is an exact copy of row "
        f"{table.row(originals[first])}, of order {bare(table.records[first]['id'])}."
    )
    message += f" The copies are {rows}." if len(originals) > 1 else ""
    message += "" if stops else " Every line was counted."
    choices = (Choice("once", "count equal lines once"), Choice("add", "add them all up"))
    question = Question("repeats", message, choices, table.row(first), "id", table="orders")
    (table.questions if stops else table.doubts).append(question)
    return set(originals)


def _drop_own_totals(table: OrderLines, several: Sequence[list[int]]) -> None:
    """An order's row with no product or article, which holds the sum of its other lines."""
    records, found = table.records, []
    naming = table.layout.holding("product") + free(table.layout)
    for lines in several:
        sizes = {line: _size(records[line]) for line in lines}
        half = sum(sizes.values()) / 2
        for line in (n for n in lines if half and isclose(sizes[n], half, rel_tol=5e-5)):
            others = [other for other in lines if other != line]
            # Two equal lines are common, so beside one only a missing product marks a total.
            marking = naming if others[1:] else table.layout.holding("product")
            if any(c.cells[line] == "" and all(c.cells[n] != "" for n in others) for c in marking):
                found.append(line)
                _keep_only_its_own(records[line], [records[other] for other in others])
                break
    if found:
        rows = [table.row(line) for line in found]
        message = (
            f"{table.layout.source}, {rows_text(rows)}: this names no goods and holds the sum of "
            "its order's other lines, so it was not counted."
        )
        choices = (Choice(TOTALS, "it is the order's total"), Choice(NO_TOTALS, "it is goods"))
        if TOTALS not in table.options.confirmed:
            table.doubts.append(Question("confirm", message, choices, rows[0], "product"))


def _keep_only_its_own(summary: Record, lines: Sequence[Record]) -> None:
    """What no line gives, such as the order's pallets, still counts."""
    for name in WEIGHTS:
        if name in summary and any(line.get(name) for line in lines):
            summary[name] = 0
    for name in summary.keys() & UNITS:
        given = {unit for line in lines for unit, n in line.get(name, {}).items() if n}
        summary[name] = {unit: n for unit, n in summary[name].items() if unit not in given}


def _size(record: Record) -> float:
    return float(record.get("delivery") or sum(record.get("delivery_units", {}).values()))


def _settle_repeated_total(table: OrderLines, column: Column, several: Sequence[list[int]]) -> None:
    """An export that joins orders to their lines repeats each order's total on all of them."""
    layout, name = table.layout, column.name
    once, each = (layout.scoped(f"{column.letter}-per-{what}") for what in ("order", "line"))
    if not several or each in table.options.confirmed:
        return
    given = 0
    for lines in several:
        cells = {column.cells[line] for line in lines}
        if len(cells) > 1:
            return
        value = table.records[lines[0]].get(name)
        given += bool(value.get(column.entry) if isinstance(value, dict) else value)
    if once in table.options.confirmed:
        for record in (table.records[line] for lines in several for line in lines[1:]):
            if column.entry and name in record:
                record[name] = record[name] | {column.entry: 0}
            else:
                record.pop(name, None)
        table.notes.append(f"Counted once for each order, as was asked: {column.label}.")
    elif given > 1 or (given and {"total", "order"} & set(tokens(column.heading))):
        text = "every line of an order has the same figure here, and they were added up."
        choices = [
            Choice(once, "it is the order's total: count it on its first line alone", "confirm"),
            Choice(each, "it is each line's own", "confirm"),
            Choice(IGNORE, "leave it out"),
        ]
        table.doubts.append(layout.question([column], text, choices, name))
