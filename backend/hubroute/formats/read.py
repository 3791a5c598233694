"""A problem from files: JSON, a workbook, or a table for each of its parts."""

import os
from collections.abc import Callable, Container, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Problem
from hubroute.formats.jsontext import parse_json
from hubroute.formats.problem import MATRICES, Origin, problem_from_json, site_ids
from hubroute.formats.tables.headings import Kind, sheets_named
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
from hubroute.formats.tables.workbook import Workbook, is_workbook
from hubroute.formats.wording import bare, listed, shown

FilePath = str | os.PathLike[str]
_PARTS: tuple[Kind, ...] = ("hubs", "retailers", "trucks")


class File(NamedTuple):
    data: bytes
    name: str


def read_problem(
    path: FilePath | None = None,
    *,
    hubs: FilePath | None = None,
    retailers: FilePath | None = None,
    trucks: FilePath | None = None,
    options: TableOptions | None = None,
    on_reading: Callable[[Reading], None] | None = None,
) -> Problem:
    """Read a JSON problem, or a workbook with the sheets hubs, retailers and trucks.

    `hubs`, `retailers` and `trucks` are tables that replace that part; with all three, `path` may
    be left out. `options` settles what a table leaves ambiguous, and `on_reading` is told how each
    table was read. Raises `InputError` with every fault found.
    """
    given = zip(_PARTS, (hubs, retailers, trucks), strict=True)
    tables = {part: open_file(table) for part, table in given if table is not None}
    base = None if path is None else open_file(path)
    problem, readings = problem_from_files(base, tables, options)
    if on_reading:
        for reading in readings:
            on_reading(reading)
    return problem


def open_file(path: FilePath) -> File:
    try:
        return File(Path(path).read_bytes(), Path(path).name)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {(error.strerror or '').lower()}.") from None


def read_json(file: File) -> object:
    try:
        return parse_json(file.data)
    except InputError as error:
        named = (replace(f, message=f"{bare(file.name)}: {f.message}") for f in error.faults)
        raise InputError(*named) from None


def problem_from_files(
    base: File | None,
    files: Mapping[Kind, File],
    options: TableOptions | None = None,
    onto: Mapping[str, Any] | None = None,
) -> tuple[Problem, list[Reading]]:
    """As `read_problem`, from bytes.

    `onto` is a problem document whose parts are kept where the tables give none.
    """
    options = options or TableOptions()
    document = dict(onto or {})
    book = None
    if base is None:
        if missing := [part for part in _PARTS if part not in files and part not in document]:
            raise InputError(f"Give a problem file, or also a table of {listed(missing)}.")
    elif is_workbook(base.data):
        book = Workbook(base.data, bare(base.name))
    else:
        document = _base_document(base)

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
    parts: dict[str, Table] = {part: tables[part] for part in _PARTS if part in tables}
    # With a table unread, the checks across tables would only find its echoes.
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
    troubled = (t.reading for t in tables.values() if t.faults or t.questions)
    refusal = table_error(faults, questions, next(troubled, None))
    refusal.readings = tuple(table.reading for table in tables.values())
    raise refusal


def _base_document(file: File) -> dict[str, Any]:
    if file.name.casefold().endswith((".csv", ".tsv")):
        raise InputError(
            f"{bare(file.name)} is one table, but a problem is JSON or a workbook. "
            "Give it as the table of hubs, retailers or trucks."
        )
    document = read_json(file)
    if not isinstance(document, dict):
        raise InputError(
            f"{bare(file.name)} must hold an object with hubs, retailers and trucks, "
            f"not {shown(document)}."
        )
    return document


def _read_tables(
    book: Workbook | None, files: Mapping[Kind, File], options: TableOptions, kept: Container[str]
) -> tuple[dict[Kind, Table], list[Fault], list[Question]]:
    tables: dict[Kind, Table] = {}
    faults: list[Fault] = []
    questions: list[Question] = []
    kinds: tuple[Kind, ...] = (*_PARTS, "settings")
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
