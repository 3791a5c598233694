"""Rows of a report that are no order lines, and cells that it leaves blank where they repeat."""

import re
from collections.abc import Iterable, Sequence
from itertools import accumulate

from hubroute.formats.tables import numbers
from hubroute.formats.tables.columns import labels
from hubroute.formats.tables.contents import is_figure
from hubroute.formats.tables.grid import Cell
from hubroute.formats.tables.options import Choice, Question
from hubroute.formats.tables.orders.layout import OrderLayout
from hubroute.formats.tables.orders.loads import LOADS
from hubroute.formats.wording import listed

# The names by which a user confirms them:
FILL_DOWN, NO_TOTALS, NO_FIRM = "fill-down", "no-totals", "no-firm"
_WORD = (
    r"(?:grand |sub-? ?|sous-)?tota(?:ls?|al|le)|sum|(?:zwischen|gesamt)?summe|gesamt"
    r"|(?:gesamt)?ergebnis|result|(?:ยอด|ผล)?รวม(?:ทั้งหมด|ทั้งสิ้น)?"
)
_MENTIONS_TOTAL = re.compile(rf"(?:^|\W)(?:{_WORD})(?:$|\W)", re.IGNORECASE)
_IS_TOTAL = re.compile(rf"(?:order )?(?:{_WORD}):?", re.IGNORECASE)
_KEYS = ("id", "site", "date", "firm")


def rows_text(rows: Sequence[int]) -> str:
    return f"{'row' if len(rows) == 1 else 'rows'} {listed([str(row) for row in rows], most=5)}"


def skipping(table: OrderLayout, rows: Iterable[int], label: str) -> Choice:
    return Choice(table.scoped(",".join(map(str, rows))), label, "skip_row")


def drop_totals(table: OrderLayout) -> None:
    _drop(table, _labelled_totals(table))
    if NO_TOTALS in table.options.confirmed:
        return
    bare = _bare_lines(table)
    sums = _sums(table, bare)
    if sums == bare == [len(table.row_numbers) - 1] and not _has_words(table, sums[0]):
        _drop(table, sums)
    elif sums:
        rows = [table.row_numbers[line] for line in sums]
        message = (
            f"{table.source}, {rows_text(rows)}: with no order number or site, this holds the sum "
            "of the rows above. Is it a total?"
        )
        choices = (skipping(table, rows, "yes, leave it out"), Choice(NO_TOTALS, "no, it is goods"))
        table.questions.append(Question("confirm", message, choices, rows[0], "id"))
        table.settled = False


def _drop(table: OrderLayout, lines: Sequence[int]) -> None:
    if lines:
        rows = rows_text([table.row_numbers[line] for line in lines])
        table.notes.append(f"Skipped as totals: {rows}.")
        table.drop_lines(set(lines))


def _labelled_totals(table: OrderLayout) -> list[int]:
    """`SO-1 Total` or `Subtotal`, in any column. But a firm or a shop may be called Total."""
    ids, sites, products = map(table.cells_of, ("id", "site", "product"))
    known, found = table.known, set()
    for column in table.columns:
        if not column.heading:  # SAP marks each level of totals there with one more star
            stars = {c for c in set(column.cells) if isinstance(c, str) and set(c) == {"*"}}
            found |= {n for n, c in enumerate(column.cells) if c in stars and products[n] == ""}
        texts = [cell for cell in set(column.cells) if isinstance(cell, str)]
        if not _MENTIONS_TOTAL.search("\n".join(texts)):
            continue
        said = {text for text in texts if _MENTIONS_TOTAL.search(text)}
        said -= {*known.retailers, *known.retailers.values(), *known.products}
        for line in (line for line, cell in enumerate(column.cells) if cell in said):
            if column.name == "id":
                is_total = sites[line] == "" and bool(table.holding("site"))
            elif column.name in ("site", "product"):
                is_total = ids[line] == "" or bool(_IS_TOTAL.fullmatch(str(column.cells[line])))
            elif products[line] != "":
                is_total = False
            elif column.name in ("firm", "name"):
                is_total = ids[line] == sites[line] == ""
            else:
                is_total = ids[line] == "" or bool(_IS_TOTAL.fullmatch(str(column.cells[line])))
            if is_total:
                found.add(line)
    return sorted(found)


def _bare_lines(table: OrderLayout) -> list[int]:
    keys = enumerate(zip(*map(table.cells_of, ("id", "site", "product")), strict=True))
    return [
        line for line, (number, site, product) in keys if product == "" and "" in (number, site)
    ]


def _has_words(table: OrderLayout, line: int) -> bool:
    """Such as an article's name. A total may repeat a unit."""
    cells = (column.cells[line] for column in table.columns if not column.meaning)
    return any(cell != "" and not is_figure(cell) for cell in cells)


def _sums(table: OrderLayout, bare: Sequence[int]) -> list[int]:
    """Those of these lines that add up the lines since the last total, or all of them."""
    columns = [c for c in table.holding(*LOADS) if table.cell_measure(c) in ("weight", "number")]
    found: set[int] = set()
    for column in columns if bare else ():
        for mark in ("point", "comma"):
            read = {cell: _figure(cell, mark) for cell in set(column.cells)}
            values = [read[cell] for cell in column.cells]
            before = [0.0, *accumulate(values)]
            start, in_totals = 0, 0.0
            for line in bare:
                since, in_all = before[line] - before[start], before[line] - in_totals
                is_sum = min(abs(values[line] - since), abs(values[line] - in_all)) < 1e-4
                if values[line] and is_sum:
                    found.add(line)
                    start, in_totals = line + 1, in_totals + values[line]
    return sorted(found)


def _figure(cell: Cell, mark: str) -> float:
    try:
        by_mark = numbers.number(cell, "weight").by_mark
    except ValueError:
        return 0
    return next((value for way, value in by_mark.items() if way == mark), max(by_mark.values()))


def fill_blanks(table: OrderLayout, firm: str | None) -> set[int]:
    """Returns the lines that only carry on the order above them.

    A line with a product and nothing else plainly does. Any other blank may be a gap in the data.
    """
    columns = [column for name in _KEYS for column in table.holding(name)]
    if not any("" in column.cells for column in columns):
        return set()
    is_told = FILL_DOWN in table.options.confirmed
    ids, sites, products = (list(table.cells_of(name)) for name in ("id", "site", "product"))
    withdraws = table.cancellations()
    continuing: set[int] = set()
    unclear: dict[str, list[int]] = {}
    above: dict[str, Cell] = {}
    for line in range(len(ids)):
        if ids[line] == "":
            carries_on = is_told or (sites[line] == "" and products[line] != "")
        else:
            carries_on = ids[line] == above.get("id") and sites[line] == "" != above.get("site", "")
        if line and carries_on:
            continuing.add(line)
        for column in columns:
            name = column.name
            if column.cells[line] == "" and above.get(name, "") != "":
                if line in continuing or is_told:
                    column.cells[line] = above[name]
                else:
                    if name in ("id", "firm") or not withdraws[line]:
                        unclear.setdefault(name, []).append(table.row_numbers[line])
                    if name != "firm":
                        continue
            above[name] = column.cells[line]
    if continuing or is_told:
        rows = [table.row_numbers[line] for line in sorted(continuing)]
        note = "Blank cells were read as repeating those above"
        table.notes.append(f"{note}, as was asked." if is_told else f"{note}: {rows_text(rows)}.")
    _ask_about_blanks(table, unclear, firm)
    return continuing


def _ask_about_blanks(table: OrderLayout, blanks: dict[str, list[int]], firm: str | None) -> None:
    fill = Choice(FILL_DOWN, "a blank repeats the cell above")
    firmless = blanks.pop("firm", None)
    # A single blank is as easily corrected in its cell.
    if blanks and (len(rows := sorted({row for rows in blanks.values() for row in rows})) > 1):
        where = labels(table.holding(*blanks))
        message = f"{table.source} leaves {where} blank in {rows_text(rows)}."
        choices = (fill, skipping(table, rows, "leave those rows out"))
        table.questions.append(Question("confirm", message, choices, rows[0], next(iter(blanks))))
        table.settled = False
    elif firmless and NO_FIRM not in table.options.confirmed:
        whose = f"they are {firm}'s" if firm else "those orders have no firm"
        message = (
            f"{table.source} leaves {labels(table.holding('firm'))} blank in "
            f"{rows_text(firmless)}, so {whose}."
        )
        choices = (fill, Choice(NO_FIRM, "that is right"))
        table.doubts.append(Question("confirm", message, choices, firmless[0], "firm"))
