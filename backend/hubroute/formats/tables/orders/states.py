"""Lines that were read as goods to deliver, though another of their cells speaks against it."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from hubroute.formats.tables.columns import Column
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.options import Choice
from hubroute.formats.tables.orders import marks
from hubroute.formats.tables.orders.adding import Groups
from hubroute.formats.tables.orders.labels import free
from hubroute.formats.tables.orders.lines import OrderLines
from hubroute.formats.tables.orders.loads import LOADS
from hubroute.formats.tables.orders.rows import rows_text, skipping
from hubroute.formats.vocabulary import compounds, key, tokens, words
from hubroute.formats.wording import bare, listed, shown

_HELD = frozenset(words("block, blocked, hold, stopped, sperre, liefersperre, gesperrt, lifsk"))
_ACTIVE = frozenset(words("active, is active, valid, aktiv, actif, activo"))
_TYPE = frozenset(words("type, kind, auftragsart, belegart"))
_NO_GOODS = frozenset(words("credit, debit, quote, quotation, blanket, gutschrift, angebot"))
_VERSION = frozenset(words(compounds("version, revision, rev, amendment", ", no, number")))
_LINE = frozenset(words(f"{compounds('line, order line', ', no, nr, num, number, id')}, posnr"))


def doubt_states(table: OrderLines, groups: Groups) -> None:
    for column, is_odd in _suspects(table):
        _doubt_marked(table, column, is_odd)
    _doubt_cancelled_in_part(table, groups)
    for column in free(table.layout):
        if table.layout.scoped(column.letter) in table.options.confirmed:
            continue
        if key(column.heading) in _VERSION:
            _doubt_earlier(table, column, *_of_other_versions(table, column, groups))
        elif key(column.heading) in _LINE:
            _doubt_earlier(table, column, *_sent_again(table, column, groups))


def _suspects(table: OrderLines) -> Iterator[tuple[Column, Callable[[Cell], bool]]]:
    for column in table.layout.holding("status"):  # delivered, on hold, or a code
        yield column, lambda cell: not marks.is_open(cell)
    for column in [*free(table.layout), *table.layout.holding("figure")]:
        said = tokens(column.heading)
        if not _HELD.isdisjoint(said) and "billing" not in said:
            yield column, lambda cell: not marks.is_no(cell)
        elif key(column.heading) in _ACTIVE:
            yield column, marks.is_no
        elif not _TYPE.isdisjoint(said) and "payment" not in said:
            yield column, _carries_nothing


def _carries_nothing(kind: Cell) -> bool:
    return marks.is_fetched(kind) or not _NO_GOODS.isdisjoint(tokens(cell_text(kind)))


def _doubt_cancelled_in_part(table: OrderLines, groups: Groups) -> None:
    """A log of changes lists an order, and then its cancellation: bare, or as a copy."""
    layout = table.layout
    loads, marking = layout.holding(*LOADS), layout.holding("cancelled", "status")
    others = [column for column in layout.columns if column not in marking]
    cancelling, undone = [], []
    for lines in groups.values() if any(table.cancelled) else ():
        live = [line for line in lines if not table.cancelled[line]]
        if not 0 < len(live) < len(lines):
            continue
        copied = {tuple(c.cells[line] for c in others): line for line in live}
        for line in (line for line in lines if table.cancelled[line]):
            original = copied.get(tuple(column.cells[line] for column in others))
            is_bare = all(c.cells[line] == "" for c in [*loads, *layout.holding("product")])
            if is_bare or original is not None:
                cancelling.append(table.row(line))
                undone += [table.row(n) for n in (live if original is None else [original])]
    undone = sorted(set(undone))
    text = f"this cancels no goods of its own, and what is in {rows_text(undone)} was kept."
    cancel = skipping(layout, undone, "it cancels those too")
    table.doubt("own-line-only", "cancelled", sorted(cancelling), text, cancel)


def _doubt_marked(table: OrderLines, column: Column, is_odd: Callable[[Cell], bool]) -> None:
    name = table.layout.scoped(column.letter)
    odd = {cell for cell in set(column.cells) - {""} if is_odd(cell)}
    rows: dict[Cell, list[int]] = defaultdict(list)
    for line, cell in enumerate(column.cells) if odd else ():
        if cell in odd and not table.cancelled[line]:
            rows[cell].append(table.row(line))
    if not rows or name in table.options.confirmed:
        return
    choices = [
        skipping(table.layout, own, f"leave out the lines marked {shown(cell_text(cell))}")
        for cell, own in list(rows.items())[:5]
        if len(own) < len(column.cells)
    ]
    choices.append(Choice(name, "they are to be delivered", "confirm"))
    said = listed([shown(cell_text(cell)) for cell in rows], "or", most=5)
    text = f"lines marked {said} were read as orders to plan."
    table.doubts.append(table.layout.question([column], text, choices, "status"))


def _of_other_versions(table: OrderLines, column: Column, groups: Groups) -> tuple[list[int], str]:
    """The lines of all but each order's highest version."""
    earlier = []
    for lines in (lines for lines in groups.values() if len(lines) > 1):
        given = {n: cell_text(column.cells[n]) for n in lines if column.cells[n] != ""}
        last = max(given.values(), key=lambda text: (len(text), text), default="")
        earlier += [line for line, text in given.items() if text != last]
    return earlier, "has several versions"


def _sent_again(table: OrderLines, column: Column, groups: Groups) -> tuple[list[int], str]:
    """The lines whose number comes again further down in their order."""
    earlier = []
    for lines in (lines for lines in groups.values() if len(lines) > 1):
        given = [n for n in lines if column.cells[n] != "" and n not in table.copies]
        last = {column.cells[line]: line for line in given}
        earlier += [line for line in given if last[column.cells[line]] != line]
    return earlier, "has the same line number twice"


def _doubt_earlier(table: OrderLines, column: Column, lines: list[int], what: str) -> None:
    if not (lines := sorted(line for line in lines if not table.cancelled[line])):
        return
    rows = [table.row(line) for line in lines]
    choices = [
        skipping(table.layout, rows, f"leave out the earlier: {rows_text(rows)}"),
        Choice(table.layout.scoped(column.letter), "they all count", "confirm"),
    ]
    text = f"order {bare(table.records[lines[0]]['id'])} {what}, and its lines were added up."
    table.doubts.append(table.layout.question([column], text, choices, "id"))
