"""Finding the distances and driving times in a file: a table on its own, or a workbook's sheets."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from hubroute.domain.errors import InputError
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.kinds import LegKind, sheets_named
from hubroute.formats.tables.layout import TITLE_ROWS
from hubroute.formats.tables.leg_headings import (
    HOLDS,
    Pairs,
    find_headings,
    heading_score,
    named_figures,
    site_labels,
)
from hubroute.formats.tables.matrix import MATRIX_NAMES, Legs, check_size, read_matrices
from hubroute.formats.tables.options import Choice, Question, TableOptions, table_error
from hubroute.formats.tables.sheets import Sheets, is_superseded
from hubroute.formats.tables.text import read_text
from hubroute.formats.tables.workbook import Workbook, is_workbook
from hubroute.formats.wording import bare, listed, shown

TIMES_DROPPED = "The earlier driving times were dropped: times now follow from the speed."


def read_legs(
    data: bytes, filename: str, kind: LegKind, ids: Sequence[str], options: TableOptions
) -> list[Legs]:
    """A file that was sent as `kind`, which it holds unless its sheets or headings say otherwise.

    It must have figures for every one of `ids`.
    """
    filename = bare(filename) or "The file"
    check_size(len(ids), filename)
    notes, doubts = [], []
    if is_workbook(data):
        sheets = Sheets(Workbook(data, filename), options)
        found = _sent_as(kind, sheets, ids)
        notes, doubts = sheets.notes(), sheets.doubts
    else:
        score = partial(heading_score, site_labels(ids))
        grid = read_text(data, filename, options.for_table(kind).encoding, score)
        found = read_matrices(grid, filename, kind, ids, options)
    for legs in found:
        if legs.absent:
            absent = listed([shown(site) for site in legs.absent])
            raise InputError(f"{legs.source} has no figures for {absent}.")
    first = found[0]
    if all(legs.kind != kind for legs in found):
        notes.append(f"It gave {HOLDS[first.kind]}, and no {HOLDS[kind]}.")
    reading = replace(first.reading, notes=(*first.reading.notes, *notes), doubts=tuple(doubts))
    return [replace(first, reading=reading), *found[1:]]


def legs_of_book(sheets: Sheets, ids: Sequence[str], have: Iterable[LegKind] = ()) -> list[Legs]:
    """From the sheets that are chosen or named for them, and else from those that hold them.

    A sheet that only looks as if it does never refuses the workbook: it becomes a doubt.
    """
    found: list[Legs] = []

    def wanted() -> list[LegKind]:
        return [kind for kind in MATRIX_NAMES if kind not in (*have, *(f.kind for f in found))]

    for kind in wanted():
        unclaimed = [sheet for sheet in sheets.free if sheet not in map(sheets.chosen, HOLDS)]
        named = sheets_named(kind, unclaimed) if sheets.is_strict else []
        if sheet := sheets.chosen(kind) or _only_one(sheets, kind, named):
            if sheet not in sheets.used:
                found += _read(sheets, sheet, kind, ids)
            sheets.used.add(sheet)
    check_once(found)
    if not wanted():
        return found
    likely = {sheet: said for sheet in sheets.free if (said := _likely(sheets, sheet, ids))}
    for sheet, (kinds, is_sure) in likely.items():
        if not (open_kinds := [kind for kind in kinds if kind in wanted()]):
            continue
        holds = listed([HOLDS[kind] for kind in open_kinds], "or")
        rivals = [
            other
            for other, (theirs, sure) in likely.items()
            if sure and set(theirs) & set(kinds) and not is_superseded(other)
        ]
        if not is_sure or rivals != [sheet] or open_kinds != kinds:
            sheets.doubt(sheet, open_kinds, f"it may hold the {holds}.")
            continue
        try:
            read = _read(sheets, sheet, kinds[0], ids)
        except InputError:
            read = []
        if read and not any(legs.absent for legs in read):
            found += read
            sheets.used.add(sheet)
        else:
            sheets.doubt(sheet, kinds[:1], f"it seems to hold the {holds}, but has gaps or faults.")
    return found


def may_hold_distances(sheets: Sheets, ids: Sequence[str]) -> bool:
    likely = (_likely(sheets, sheet, ids) for sheet in sheets.free)
    return bool(sheets.chosen("distances")) or any(s and "distances" in s[0] for s in likely)


def check_once(found: Sequence[Legs]) -> None:
    for kind, name in MATRIX_NAMES.items():
        if len(sources := [legs.source for legs in found if legs.kind == kind]) > 1:
            raise InputError(f"{name} is given twice: in {sources[0]} and {sources[1]}. Keep one.")


def _sent_as(kind: LegKind, sheets: Sheets, ids: Sequence[str]) -> list[Legs]:
    book, wanted = sheets.book, sheets.options.for_table(kind).sheet
    if wanted and not sheets.find(wanted):
        known = listed([shown(sheet) for sheet in book.sheets])
        raise InputError(f"{book.name} has no sheet {shown(wanted)}. It has {known}.")
    sheet = sheets.find(wanted) if wanted else None
    if not sheet:
        if found := legs_of_book(sheets, ids):
            return found
        sheets.doubts.clear()
        likely = [sheet for sheet in sheets.free if _likely(sheets, sheet, ids)]
        if not (sheet := _only_one(sheets, kind, likely or sheets.free)):
            raise InputError(f"{book.name} is empty.")
    found = _read(sheets, sheet, kind, ids)
    sheets.used.add(sheet)
    return found + legs_of_book(sheets, ids, [legs.kind for legs in found])


def _only_one(sheets: Sheets, kind: LegKind, names: Sequence[str]) -> str | None:
    book, names = sheets.book, [name for name in names if sheets.holds_data(name)]
    if len(names) > 1:
        message = f"{book.name} has several sheets that could hold the {HOLDS[kind]}."
        choices = tuple(Choice(name, f"sheet {book.sheets.index(name) + 1}") for name in names)
        raise table_error([], [Question("sheet", message, choices, table=kind)])
    return next(iter(names), None)


def _read(sheets: Sheets, sheet: str, kind: LegKind, ids: Sequence[str]) -> list[Legs]:
    book = sheets.book
    check_size(len(ids), f"{book.name}, sheet {bare(sheet)}")
    grid = book.grid(sheet)
    grid = replace(grid, rows=_relabelled(sheets, grid.rows, len(ids)))
    return read_matrices(grid, book.name, kind, ids, sheets.options)


def _relabelled(sheets: Sheets, rows: list[list[Cell]], size: int) -> list[list[Cell]]:
    wide = (at for at, row in enumerate(rows[:TITLE_ROWS]) if len(row) - row.count("") >= size)
    if (top := next(wide, None)) is None:
        return rows
    heads = [cell_text(cell) for cell in rows[top][1:]]
    if (across := sheets.relabel(heads)) == heads:
        return rows
    below = [row or [""] for row in rows[top + 1 :]]
    down = sheets.relabel([cell_text(row[0]) for row in below])
    labelled = ([label, *row[1:]] for label, row in zip(down, below, strict=True))
    return [*rows[:top], [rows[top][0], *across], *labelled]


def _likely(sheets: Sheets, sheet: str, ids: Sequence[str]) -> tuple[list[LegKind], bool] | None:
    """What a sheet may hold, and whether it says so itself."""
    top, by_name = sheets.top(sheet), named_figures(sheet)
    if top is None:
        return ([by_name.kind], True) if by_name else None
    headings = find_headings(
        _relabelled(sheets, top, len(ids)), site_labels(ids), max(2, len(ids) // 2)
    )
    if isinstance(headings, Pairs):
        return list(dict.fromkeys(figures.kind for figures in headings.figures.values())), True
    if headings:
        said = headings.figures or by_name
        return ([said.kind], True) if said else (list(MATRIX_NAMES), False)
    # "Opening times" is about something else. A sheet of distances seldom is.
    is_named = by_name and (by_name.kind == "distances" or "duration" in sheet.casefold())
    return ([by_name.kind], False) if by_name and is_named and sheets.holds_data(sheet) else None
