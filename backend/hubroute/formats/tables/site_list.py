"""One list of sites, in which some rows are the hubs and the others the retailers."""

from collections.abc import Iterator

from hubroute.domain.errors import Fault
from hubroute.formats.schema import DaySpec
from hubroute.formats.tables import clues
from hubroute.formats.tables.columns import Column
from hubroute.formats.tables.corrections import corrected_rows
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.headings import FIELDS
from hubroute.formats.tables.layout import Layout, Selection
from hubroute.formats.tables.options import IGNORE, Choice, Question
from hubroute.formats.tables.table import Table
from hubroute.formats.vocabulary import key, words
from hubroute.formats.wording import bare, listed, shown

MOST_OFFERED = 6
_HUB_MARKS = clues.HUB_WORDS | set(words("distribution centre, distribution center, plant"))
_YES = frozenset(words("1, true, yes, y, x"))
_NO = frozenset(("", *words("0, false, no, n")))


def marked_hubs(layout: Layout) -> tuple[Column, list[int]] | None:
    """A column that marks some rows, but not all, as hubs, and the numbers of those rows."""
    for column in layout.spare():
        marks = {cell: key(cell_text(cell)) for cell in set(column.cells)}
        is_flag = set(clues.heading_words(column.heading)) - {"is"} <= clues.HUB_WORDS
        is_flag &= bool(key(column.heading)) and set(marks.values()) <= _YES | _NO
        wanted = _YES if is_flag else _HUB_MARKS
        cells = zip(layout.row_numbers, column.cells, strict=True)
        rows = [number for number, cell in cells if marks[cell] in wanted]
        if 0 < len(rows) < len(column.cells):
            return column, rows
    return None


def has_hubs_and_retailers(shops: Table) -> bool:
    """Whether a table that was read as retailers plainly holds the hubs too."""
    layout = shops.layout
    marked = marked_hubs(layout)
    hubs = set(marked[1] if marked else _named_as_hubs(layout))
    figures, rows = layout.holding("delivery", "pickup"), layout.row_numbers
    ordering = {n for c in figures for n, cell in zip(rows, c.cells, strict=True) if _is_set(cell)}
    has_shops = ordering or (marked and _marked_shops(layout, marked[0]))
    return bool(hubs and has_shops) and hubs.isdisjoint(ordering)


def _is_set(cell: Cell) -> bool:
    return bool(cell_text(cell).strip("0.,:"))


def _marked_shops(layout: Layout, column: Column) -> list[int]:
    marks = (key(cell_text(cell)).rstrip("s") for cell in column.cells)
    return [
        n for n, mark in zip(layout.row_numbers, marks, strict=True) if mark in clues.SHOP_WORDS
    ]


def is_one_list(hubs: Layout, shops: Layout) -> bool:
    ours, theirs, corrected = hubs.grid.rows, shops.grid.rows, corrected_rows(hubs.options)
    pairs = enumerate(zip(ours, theirs, strict=False), 1)
    is_same = len(ours) == len(theirs) and all(a == b or n in corrected for n, (a, b) in pairs)
    return is_same and len(shops.row_numbers) > 1


def part_list(hubs: Table, shops: Table) -> tuple[Table, Table]:
    """Each table read again, from its own rows."""
    layout = shops.layout
    marked = marked_hubs(layout)
    faults = []
    if wanted := layout.options.hub_rows:
        found = {text: _rows_with(layout, text) for text in wanted}
        rows = sorted({row for each in found.values() for row in each})
        faults = [
            Fault(f"{layout.source} has no row {shown(text)} to take as a hub.", field="hub_row")
            for text, each in found.items()
            if not each
        ]
    else:
        rows = marked[1] if marked else _named_as_hubs(layout)
    if not rows or faults:
        for table in (hubs, shops):
            table.layout.settled = False
        hubs.faults[:], hubs.questions[:], hubs.doubts[:] = faults, [], []
        if not faults:
            hubs.questions.append(_which_row(shops))
        return hubs, shops
    ours, theirs = ({c.index for c in t.layout.columns if c.name} for t in (hubs, shops))
    # Such a list often fills in a window and a service time for every row, meant or not.
    ours -= {c.index for c in hubs.layout.columns if c.index in theirs and _is_of_day(c)}
    mark = {marked[0].index} if marked else set()
    of_hubs = _again(hubs, Selection(set(rows), theirs - ours | mark))
    of_shops = _again(shops, Selection(set(layout.row_numbers) - set(rows), ours - theirs | mark))
    numbers = listed([str(row) for row in rows])
    of_hubs.notes.insert(0, f"Taken as hubs: row {numbers}. The other rows are the retailers.")
    lines = [line for line, row in enumerate(layout.row_numbers) if row in rows]
    for column in layout.holding("delivery", "pickup", "opens", "closes", "window"):
        if column.index not in ours and any(_is_set(column.cells[line]) for line in lines):
            of_hubs.notes.append(f"Not used for a hub: {column.label}.")
    return of_hubs, of_shops


def _is_of_day(column: Column) -> bool:
    return isinstance(FIELDS["hubs"].get(column.name), DaySpec) and not column.chosen


def _again(table: Table, selection: Selection) -> Table:
    old = table.layout
    return Table(Layout(old.grid, old.kind, old.options, old.source, selection), table.filename)


def _rows_with(layout: Layout, text: str) -> list[int]:
    if text.isdecimal():
        return [row for row in layout.row_numbers if str(row) == text]
    mark, rows = text.casefold(), layout.grid.rows
    return [n for n in layout.row_numbers if any(str(c).casefold() == mark for c in rows[n - 1])]


def _named_as_hubs(layout: Layout) -> list[int]:
    """The rows whose id or name is no more than "Depot" or "Hub 2"."""

    def is_hub(cell: Cell) -> bool:
        return key(cell_text(cell)).rstrip("0123456789") in _HUB_MARKS

    columns = layout.holding("id", "name")
    lines = enumerate(layout.row_numbers)
    rows = [row for line, row in lines if any(is_hub(c.cells[line]) for c in columns)]
    return rows if len(rows) < len(layout.row_numbers) else []


def _which_row(shops: Table) -> Question:
    layout = shops.layout
    message = f"{layout.source} is given as both hubs and retailers. Which row is the hub?"
    choices = tuple(dict.fromkeys(_likely_hubs(shops)))[:MOST_OFFERED]
    return Question("hub_row", message, choices, field="id", table="hubs")


def _likely_hubs(shops: Table) -> Iterator[Choice]:
    layout = shops.layout
    figures = layout.holding("delivery", "pickup")
    lines = range(len(layout.row_numbers))
    idle = [n for n in lines if not any(_is_set(c.cells[n]) for c in figures)]
    for column in layout.spare() if 1 < len(idle) < len(lines) else ():
        mark = column.cells[idle[0]]  # a word that the rows without an order have, and no other
        is_word = isinstance(mark, str) and mark and not mark.isdecimal()
        if is_word and idle == [line for line in lines if column.cells[line] == mark]:
            yield Choice(str(mark), f"every row marked {bare(str(mark))}")
    for line in [*idle[:MOST_OFFERED], 0]:
        row = layout.row_numbers[line]
        yield Choice(str(row), f"row {row}: {shops.cells.site(line)}".rstrip(": "))


def doubt_mixed_hubs(hubs: Table) -> None:
    """A list of all sites that was given as the hubs alone."""
    layout = hubs.layout
    if marked := marked_hubs(layout):
        column, rows = marked
        if shops := _marked_shops(layout, column):
            text = f"it marks only {len(rows):,} of the rows as hubs, but all were read as hubs."
            choices = [
                Choice(layout.scoped(",".join(map(str, shops))), "leave the shops out", "skip_row"),
                Choice(IGNORE, "all are hubs"),
            ]
            hubs.doubts.append(layout.question([column], text, choices, "id"))
