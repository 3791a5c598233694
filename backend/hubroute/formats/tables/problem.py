"""A problem whose parts come from tables, or from the sheets of a workbook."""

from collections.abc import Container, Mapping
from dataclasses import replace
from typing import Any

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Problem
from hubroute.formats.problem import MATRICES, PARTS, Origin, problem_from_json, site_ids
from hubroute.formats.tables.kinds import Kind, sheets_named
from hubroute.formats.tables.matrix import matrices_from_book
from hubroute.formats.tables.options import (
    Choice,
    Question,
    Reading,
    TableError,
    TableOptions,
    table_error,
)
from hubroute.formats.tables.reader import mapping_faults, read_sheet, read_table
from hubroute.formats.tables.settings import SettingsOrigin, settings_from_table
from hubroute.formats.tables.table import Table
from hubroute.formats.tables.workbook import Workbook
from hubroute.formats.wording import listed, shown

Files = Mapping[Kind, tuple[bytes, str]]  # each table's content and file name


def problem_from_tables(
    document: dict[str, Any], book: Workbook | None, files: Files, options: TableOptions
) -> tuple[Problem, list[Reading]]:
    """Each table replaces its part of `document`. A `TableError` has the faults of all of them."""
    tables, faults, questions = _read_tables(book, files, options, document)
    if not faults and not questions:
        faults += mapping_faults(list(tables.values()), options)
    complete = not (faults or questions) and all(t.layout.settled for t in tables.values())
    origins: dict[str, Origin] = {}
    if settings := tables.get("settings"):
        document |= {name: v for name, v in settings_from_table(settings).items() if v is not None}
        origins["settings"] = SettingsOrigin(settings)
    for table in tables.values():
        faults += table.faults
        questions += table.questions
    parts: dict[str, Table] = {part: tables[part] for part in PARTS if part in tables}
    # With a table unread, the checks across tables would only report what follows from that.
    if complete:
        matrix_sites = site_ids(document) if parts.keys() & {"hubs", "retailers"} else None
        document |= {part: table.records for part, table in parts.items()}
        origins |= parts
        try:
            if book and (given := matrices_from_book(book)):
                matrix_sites, matrices = given
                replaced = (*MATRICES, "roads", "estimated_sites")
                document |= {name: matrices.get(name) for name in replaced}
            problem = problem_from_json(document, origins=origins, matrix_sites=matrix_sites)
        except InputError as error:
            faults += error.faults
        else:
            if not (faults or questions):
                return problem, [table.reading for table in tables.values()]
    faulty = (t.reading for t in tables.values() if t.faults or t.questions)
    refusal = table_error(faults, questions, next(faulty, None))
    refusal.readings = tuple(table.reading for table in tables.values())
    raise refusal


def _read_tables(
    book: Workbook | None, files: Files, options: TableOptions, kept: Container[str]
) -> tuple[dict[Kind, Table], list[Fault], list[Question]]:
    tables: dict[Kind, Table] = {}
    faults: list[Fault] = []
    questions: list[Question] = []
    kinds: tuple[Kind, ...] = (*PARTS, "settings")
    for kind in kinds:
        try:
            if kind in files:
                tables[kind] = read_table(*files[kind], kind, options)
            elif book and (sheet := _sheet(book, kind, options, kind not in kept)):
                tables[kind] = read_sheet(book, kind, replace(options.for_table(kind), sheet=sheet))
        except InputError as error:
            asked = error.questions if isinstance(error, TableError) else ()
            questions += asked
            faults += error.faults[len(asked) :]
    if book and not (tables or faults or questions):
        faults.append(Fault(f"{book.name} has no sheet named {listed(kinds, 'or')}."))
    return tables, faults, questions


def _sheet(book: Workbook, kind: Kind, options: TableOptions, needed: bool) -> str | None:
    if (own := options.by_table.get(kind)) and own.sheet:
        return own.sheet
    named = sheets_named(kind, book.visible) or sheets_named(kind, book.sheets)
    if len(named) == 1 or (not named and (kind == "settings" or not needed)):
        return named[0] if named else None
    sheets = listed([shown(sheet) for sheet in named or book.sheets])
    message = f"{book.name} needs one sheet named {kind}, but has {sheets}."
    choices = tuple(Choice(s, f"sheet {book.sheets.index(s) + 1}") for s in named or book.sheets)
    raise table_error([], [Question("sheet", message, choices, table=kind)])
