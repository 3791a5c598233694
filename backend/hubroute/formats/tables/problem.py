"""A problem whose parts come from tables, or from the sheets of a workbook."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Problem
from hubroute.formats.in_use import InUse
from hubroute.formats.problem import PARTS, Origin, problem_from_json, site_ids
from hubroute.formats.schema import LISTS, OPTIONAL_LISTS
from hubroute.formats.site_changes import problem_on_tables, reordered, row_ids
from hubroute.formats.tables.day_columns import spoilt_columns
from hubroute.formats.tables.drivers import first_drivers
from hubroute.formats.tables.kinds import EXTRAS, Kind, sheets_named
from hubroute.formats.tables.lanes import first_lanes
from hubroute.formats.tables.leg_doubts import judged
from hubroute.formats.tables.legs import TIMES_DROPPED, legs_of_book, may_hold_distances
from hubroute.formats.tables.matrix import MATRIX_NAMES, Legs
from hubroute.formats.tables.options import (
    IGNORE,
    Choice,
    Question,
    Reading,
    TableOptions,
    questions_and_faults,
    table_error,
)
from hubroute.formats.tables.orphans import without_orphans
from hubroute.formats.tables.products import first_products, with_stocked_products
from hubroute.formats.tables.reader import mapping_faults, read_sheet, read_table
from hubroute.formats.tables.settings import SettingsOrigin, settings_table, with_settings
from hubroute.formats.tables.sheets import Sheets, mentioning
from hubroute.formats.tables.sites import items_of, join_tables, told_apart
from hubroute.formats.tables.table import Table
from hubroute.formats.tables.workbook import Workbook, is_workbook
from hubroute.formats.wording import bare, listed, shown
from hubroute.formats.workbook_stamp import STAMP_SHEET

Json = dict[str, Any]
Files = Mapping[Kind, tuple[bytes, str]]  # each table's content and file name
_TABLES: tuple[Kind, ...] = (*LISTS, "settings")
# Each may name the units, skills and products of those before it.
_READING_ORDER: tuple[Kind, ...] = (
    "products",
    "hubs",
    "trucks",
    "retailers",
    "drivers",
    "lanes",
    "settings",
)


def problem_from_tables(
    document: Json,
    book: Workbook | None,
    files: Files,
    options: TableOptions,
    taken: Collection[str] = (),
    *,
    is_week: bool = False,
) -> tuple[Problem, list[Reading]]:
    """Each table replaces its part of `document`. A `TableError` has the faults of all of them.

    The caller reads the sheets that are `taken`, once there is a problem to check them against, and
    the period if this `is_week`.
    """
    again = partial(problem_from_tables, document, book, files, taken=taken, is_week=is_week)
    sources = _Sources(book, files, options, document)
    if sources.main:
        sources.main.used.update(taken)
    faults, questions, rows = sources.faults, sources.questions, row_ids(document)
    has_distances = document.get("distances_km") is not None or sources.may_hold_distances(document)
    tables, document = join_tables(sources.tables, sources.document, has_distances=has_distances)
    sources.tables = tables
    if not faults and not questions:
        faults += mapping_faults(list(tables.values()), _corrections(options, of_legs=False))
    complete = not (faults or questions) and all(t.layout.settled for t in tables.values())
    origins: dict[str, Origin] = {}
    if settings := tables.get("settings"):
        named = sheets_named("settings", [settings.layout.grid.sheet or ""])
        is_strict = bool(named and book and book.name == settings.reading.filename)
        document = with_settings(document, settings, is_strict=is_strict, is_week=is_week)
        origins["settings"] = SettingsOrigin(settings)
    for table in tables.values():
        faults += table.faults
        questions += table.questions
    parts: dict[str, Table] = {part: tables[part] for part in LISTS if part in tables}
    # With a table unread, the checks across tables would only report what follows from that.
    if complete:
        document = document | {part: table.records for part, table in parts.items()}
        try:
            if shops := tables.get("retailers"):
                document = without_orphans(document, sources.document, shops)
            ids = list(dict.fromkeys(site_ids(document) or ()))
            found = _take_legs(sources.legs(ids), ids, document, rows)
            build = partial(problem_from_json, origins=origins | parts)
            problem = problem_on_tables(document, rows, options.confirmed, build)
        except InputError as error:
            sources.add(error)
        else:
            if not (faults or questions):
                return problem, sources.readings(_leg_readings(problem, found, options))
    if spoilt := [
        each for table in tables.values() for each in spoilt_columns(table.layout, faults)
    ]:
        problem, readings = again(_without(options, spoilt))
        return problem, [_with_doubts(reading, spoilt) for reading in readings]
    faulty = (t.reading for t in tables.values() if t.faults or t.questions)
    refusal = table_error(faults, questions, next(faulty, None))
    refusal.readings = tuple(table.reading for table in tables.values())
    raise refusal


def _without(options: TableOptions, spoilt: Sequence[Question]) -> TableOptions:
    ignored = {doubt.column: IGNORE for doubt in spoilt if doubt.column}
    return replace(options, columns={**options.columns, **ignored})


def _with_doubts(reading: Reading, spoilt: Sequence[Question]) -> Reading:
    own = (doubt for doubt in spoilt if doubt.table == reading.table)
    return replace(reading, doubts=(*reading.doubts, *own))


def _take_legs(
    found: Sequence[Legs], ids: list[str], document: Json, rows: dict[str, list[str]]
) -> list[tuple[Legs, bool]]:
    """Puts them into `document` and `rows`. Each comes back with whether it is new."""
    taken = []
    for legs in found:
        name, absent = MATRIX_NAMES[legs.kind], set(legs.absent)
        present = [site for site in ids if site not in absent]
        old = document.get(name)
        is_same = isinstance(old, np.ndarray) and name in rows and len(old) == len(rows[name])
        if is_same and old is not None:
            is_same = np.array_equal(reordered(old, rows[name], ids), legs.matrix)
        document[name], rows[name] = reordered(legs.matrix, ids, present), present
        if legs.kind == "distances" and not is_same:
            document["roads"] = None
        if legs.kind == "distances" and len(found) == 1 and "durations_min" in rows:
            del document["durations_min"], rows["durations_min"]
            notes = (*legs.reading.notes, TIMES_DROPPED)
            legs = replace(legs, reading=replace(legs.reading, notes=notes))
        taken.append((legs, not is_same))
    return taken


def _leg_readings(
    problem: Problem, found: Sequence[tuple[Legs, bool]], options: TableOptions
) -> list[Reading]:
    """A table that the network holds already is not doubted again."""
    new = judged(problem, [legs for legs, differs in found if differs], options)
    return [*new, *(legs.reading for legs, differs in found if not differs)]


def _corrections(options: TableOptions, *, of_legs: bool) -> TableOptions:
    """With only the cells and rows that are addressed to the matrices, or only the others."""

    def fits(address: str) -> bool:
        return (address.partition(":")[0] in MATRIX_NAMES) == of_legs

    cells = {address: text for address, text in options.cells.items() if fits(address)}
    return replace(options, cells=cells, skip_rows=tuple(filter(fits, options.skip_rows)))


class _Sources:
    """Opens each table, from its own file or from a sheet, and knows which sheets are left."""

    def __init__(
        self, book: Workbook | None, files: Files, options: TableOptions, document: Json
    ) -> None:
        self.options, self.document = options, document
        self.tables: dict[Kind, Table] = {}
        self.faults: list[Fault] = []
        self.questions: list[Question] = []
        self.main = Sheets(book, options) if book else None
        self.books = [self.main] if self.main else []
        # Those that may give settings and matrices: not a whole network's that lends one table.
        self.giving = list(self.books)
        refusals: dict[Kind, InputError] = {}
        for kind in _READING_ORDER:
            try:
                self._open(kind, files)
            except InputError as error:
                refusals[kind] = error
        for kind in sorted(refusals, key=_TABLES.index):
            self.add(refusals[kind])
        self.tables = {kind: self.tables[kind] for kind in _TABLES if kind in self.tables}
        optional: tuple[Kind, ...] = (*OPTIONAL_LISTS, *EXTRAS)
        for kind in optional:
            own = options.by_table.get(kind)
            if own and own.sheet and not any(sheets.chosen(kind) for sheets in self.books):
                self.faults.append(Fault(f"There is no sheet {shown(own.sheet)} for the {kind}."))

    def _open(self, kind: Kind, files: Files) -> None:
        read: Json = {str(name): table.records for name, table in self.tables.items()}
        self.options = replace(self.options, in_use=InUse.of(self.document | read))
        given = files.get(kind)
        table = self._from_file(kind, *given) if given else self._from_sheet(kind)
        if table:
            self.tables[kind] = table
        if table and kind == "hubs" and "products" not in self.tables:
            self.document = with_stocked_products(self.document, table)

    def add(self, error: InputError) -> None:
        asked, faults = questions_and_faults(error)
        self.questions += asked
        self.faults += faults

    def may_hold_distances(self, document: Json) -> bool:
        parts: dict[str, Any] = {kind: table.records for kind, table in self.tables.items()}
        ids = site_ids(document | parts) or ()
        return any(may_hold_distances(sheets, ids) for sheets in self.giving)

    def legs(self, ids: Sequence[str]) -> list[Legs]:
        found: list[Legs] = []
        for sheets in self.books:
            if ids and (sheets in self.giving or any(map(sheets.chosen, MATRIX_NAMES))):
                sheets.options = _corrections(self.options, of_legs=True)
                sheets.relabel = partial(told_apart, tables=self.tables)
                found += legs_of_book(sheets, ids, [legs.kind for legs in found])
        if self.main and not (self.tables or found):
            raise self._nothing_to_read(self.main)
        return found

    def readings(self, of_legs: Sequence[Reading]) -> list[Reading]:
        """The first from each workbook tells of its other sheets."""
        readings = [*(table.reading for table in self.tables.values()), *of_legs]
        for sheets in self.books:
            # One workbook may have been given for several tables.
            own = [at for at, r in enumerate(readings) if r.filename == sheets.book.name]
            sheets.used |= {readings[at].sheet for at in own}
            if sheets is self.main:
                self._doubt_missed_parts(sheets)
            first = readings[at := own[0] if own else 0]
            readings[at] = replace(
                first,
                notes=tuple(dict.fromkeys((*sheets.notes(), *first.notes))),
                doubts=(*first.doubts, *sheets.doubts),
            )
        return readings

    def _from_file(self, kind: Kind, data: bytes, name: str) -> Table:
        if not is_workbook(data):
            return read_table(data, name, kind, self.options)
        sheets = Sheets(Workbook(data, bare(name) or "The file"), self.options, is_strict=False)
        table = read_sheet(sheets.book, kind, self.options.for_table(kind))
        sheets.used.add(table.layout.grid.sheet)
        self.books.append(sheets)
        if not any(sheets_named(part, sheets.free) for part in PARTS):
            self.giving.append(sheets)
        return table

    def _from_sheet(self, kind: Kind) -> Table | None:
        books = self.books[:1] if self.main else []
        if kind == "settings":
            books = [sheets for sheets in self.books if sheets.chosen(kind)] or self.giving
        for sheets in books:
            table = None
            if kind in OPTIONAL_LISTS and not (sheets.chosen(kind) or self.document.get(kind)):
                table = self._first(kind, sheets)
            elif sheet := _sheet(sheets, kind, kind in PARTS and kind not in self.document):
                options = replace(self.options.for_table(kind), sheet=sheet)
                table = read_sheet(sheets.book, kind, options)
            elif kind == "settings":
                table = settings_table(sheets)
            if table:
                sheets.used.add(table.layout.grid.sheet)
                return table
        return None

    def _first(self, kind: Kind, sheets: Sheets) -> Table | None:
        if kind == "lanes":
            sites = (items_of(self.tables, self.document, part) for part in PARTS[:2])
            return first_lanes(sheets, self.options, *sites)
        return (first_products if kind == "products" else first_drivers)(sheets, self.options)

    def _doubt_missed_parts(self, sheets: Sheets) -> None:
        for kind in LISTS:
            likely = sheets_named if kind in OPTIONAL_LISTS else mentioning
            for sheet in likely(kind, sheets.free) if kind not in self.tables else ():
                sheets.doubt(sheet, [kind], f"it may hold the {kind}.")

    def _nothing_to_read(self, sheets: Sheets) -> InputError:
        kinds = listed([*PARTS, *EXTRAS], "or")
        has = listed([shown(sheet) for sheet in sheets.book.visible])
        self._doubt_missed_parts(sheets)
        fault = Fault(f"{sheets.book.name} has no sheet named {kinds}. It has {has}.")
        return table_error([fault], sheets.doubts)


def _sheet(sheets: Sheets, kind: Kind, needed: bool) -> str | None:
    book = sheets.book
    if (own := sheets.options.by_table.get(kind)) and own.sheet:
        return sheets.chosen(kind) if kind == "settings" else own.sheet
    if not sheets.is_strict:
        return None
    offered = [sheet for sheet in book.sheets if sheet != STAMP_SHEET]
    named = sheets_named(kind, book.visible) or sheets_named(kind, offered)
    named = [sheet for sheet in named if not sheets.is_skipped(sheet)]
    if len(named) == 1 or not (named or needed):
        return named[0] if named else None
    has = listed([shown(sheet) for sheet in named or offered])
    message = f"{book.name} needs one sheet named {kind}, but has {has}."
    # One list may hold both hubs and retailers, but no other two tables.
    rivals: tuple[Kind, ...] = (*EXTRAS, "trucks") if kind != "trucks" else (*EXTRAS, *PARTS[:2])
    taken = {sheet for rival in rivals for sheet in sheets_named(rival, offered)}
    if not (likely := named or [s for s in offered if s not in taken and sheets.holds_data(s)]):
        raise InputError(message)
    choices = tuple(Choice(s, f"sheet {book.sheets.index(s) + 1}") for s in likely)
    raise table_error([], [Question("sheet", message, choices, table=kind)])
