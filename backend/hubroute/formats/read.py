"""A problem from files: JSON, a workbook, or a table for each of its parts."""

import os
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple, get_args

import numpy as np

from hubroute.domain.errors import InputError
from hubroute.domain.problem import Problem
from hubroute.formats.item_doubts import HEAVIEST_TRUCK_T, json_truck_doubts
from hubroute.formats.jsontext import parse_json
from hubroute.formats.problem import MATRICES, PARTS, problem_from_json
from hubroute.formats.problem_text import parse_problem_json
from hubroute.formats.site_changes import row_ids, settle_moves
from hubroute.formats.tables.kinds import Kind, LegKind
from hubroute.formats.tables.options import (
    Question,
    Reading,
    TableOptions,
    table_error,
)
from hubroute.formats.tables.workbook import Workbook, is_workbook
from hubroute.formats.wording import bare, listed, shown

FilePath = str | os.PathLike[str]


class File(NamedTuple):
    data: bytes
    name: str


def read_problem(
    path: FilePath | None = None,
    *,
    hubs: FilePath | None = None,
    retailers: FilePath | None = None,
    trucks: FilePath | None = None,
    orders: FilePath | None = None,
    options: TableOptions | None = None,
    on_reading: Callable[[Reading], None] | None = None,
) -> Problem:
    """Read a JSON problem, or a workbook with the sheets hubs, retailers and trucks.

    `hubs`, `retailers` and `trucks` are tables that replace that part; with all three, `path` may
    be left out. `orders` is a table or a JSON list that replaces the problem's orders, as a
    workbook's sheet of that name gives them; `options.date` chooses among its days. `options`
    settles what a table leaves ambiguous, and `on_reading` is told how each table was read.
    Raises `InputError` with every fault found.
    """
    given = zip(PARTS, (hubs, retailers, trucks), strict=True)
    tables: dict[Kind, File] = {
        part: open_file(table) for part, table in given if table is not None
    }
    if orders is not None:
        tables["orders"] = open_file(orders)
    base = None if path is None else open_file(path)
    problem, readings = problem_from_files(base, tables, options, is_one_day=True)
    if on_reading:
        for reading in readings:
            on_reading(reading)
    return problem


def open_file(path: FilePath) -> File:
    try:
        return File(Path(path).read_bytes(), Path(path).name)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {(error.strerror or '').lower()}.") from None


def read_json(file: File, parse: Callable[[bytes], object] = parse_json) -> object:
    try:
        return parse(file.data)
    except InputError as error:
        named = (replace(f, message=f"{bare(file.name)}: {f.message}") for f in error.faults)
        raise InputError(*named) from None


def problem_from_files(
    base: File | None,
    files: Mapping[Kind, File],
    options: TableOptions | None = None,
    onto: Mapping[str, Any] | None = None,
    *,
    is_one_day: bool = False,
) -> tuple[Problem, list[Reading]]:
    """As `read_problem`, from bytes.

    `onto` is a problem document whose parts are kept where the tables give none. Unless
    `is_one_day`, the problem is a network, which takes no orders that have dates.
    """
    options = options or TableOptions()
    document, book = open_base(base, files, onto)
    if book or "orders" in files or options.confirmed:
        from hubroute.formats.orders_of_day import read_with_orders  # late, as in `read_parts`

        problem, readings = read_with_orders(read_parts, document, book, files, options, is_one_day)
    else:
        problem, readings = read_parts(document, book, files, options)
    return with_doubts(problem, readings, None if book else base, document, onto, options)


def open_base(
    base: File | None, files: Collection[Kind], onto: Mapping[str, Any] | None = None
) -> tuple[dict[str, Any], Workbook | None]:
    """The document whose parts the tables replace, and the workbook if `base` is one."""
    document = dict(onto or {})
    if base is None:
        if missing := [part for part in PARTS if part not in files and part not in document]:
            raise InputError(f"Give a problem file, or also a table of {listed(missing)}.")
        return document, None
    if is_workbook(base.data):
        return document, Workbook(base.data, bare(base.name))
    return _base_document(base), None


def with_doubts(
    problem: Problem,
    readings: list[Reading],
    base: File | None,
    document: Mapping[str, Any],
    onto: Mapping[str, Any] | None,
    options: TableOptions,
) -> tuple[Problem, list[Reading]]:
    """About sites that have moved, and about `base`: the JSON file, if any, of `document`."""
    # Documents whose sites the new ones may have moved from.
    earlier = [each for each in (document if base else None, onto) if each]
    doubts = []
    if base:
        found = _json_doubts(problem, bare(base.name), readings, onto or {})
        doubts = [doubt for doubt in found if doubt.choices[0].value not in options.confirmed]
    for before in filter(row_ids, earlier):
        problem, of_moves = settle_moves(before, problem, options.confirmed)
        doubts += of_moves
    if doubts:
        readings = readings or [_json_reading(base, problem)]
        readings[0] = replace(readings[0], doubts=(*readings[0].doubts, *doubts))
    return problem, readings


def _json_doubts(
    problem: Problem, source: str, readings: list[Reading], onto: Mapping[str, Any]
) -> Iterator[Question]:
    """About what no table has replaced, and the network does not hold already."""
    replaced = {reading.table for reading in readings}
    had_heavy = any(
        (truck.get("capacity") or 0) >= HEAVIEST_TRUCK_T for truck in onto.get("trucks", ())
    )
    if "trucks" not in replaced and not had_heavy:
        yield from json_truck_doubts(problem, source)
    kinds = [
        kind
        for kind, name in zip(get_args(LegKind), MATRICES, strict=True)
        if (matrix := getattr(problem, name)) is not None
        and kind not in replaced
        and not np.array_equal(matrix, onto.get(name, ()))
    ]
    if kinds:
        from hubroute.formats.tables.leg_doubts import json_leg_doubts  # late, as in `read_parts`

        yield from json_leg_doubts(problem, kinds, source)


def read_parts(
    document: dict[str, Any],
    book: Workbook | None,
    files: Mapping[Kind, tuple[bytes, str]],
    options: TableOptions,
    taken: Collection[str] = (),
    *,
    is_week: bool = False,
) -> tuple[Problem, list[Reading]]:
    """All but the sheets that are `taken` by the caller, and the period of a week."""
    if book or files or options != TableOptions():
        # Imported here, so that a command given JSON alone does not wait for the table reader.
        from hubroute.formats.tables.problem import problem_from_tables

        return problem_from_tables(document, book, files, options, taken, is_week=is_week)
    try:
        return problem_from_json(document), []
    except InputError as error:
        raise table_error(list(error.faults), []) from None


def _json_reading(file: File | None, problem: Problem) -> Reading:
    name = bare(file.name) if file else ""
    return Reading(name, "json", None, None, None, 0, (), len(problem.sites), table="distances")


def _base_document(file: File) -> dict[str, Any]:
    if file.name.casefold().endswith((".csv", ".tsv")):
        raise InputError(
            f"{bare(file.name)} is one table, but a problem is JSON or a workbook. "
            "Give it as the table of hubs, retailers or trucks."
        )
    document = read_json(file, parse_problem_json)
    if not isinstance(document, dict):
        raise InputError(
            f"{bare(file.name)} must hold an object with hubs, retailers and trucks, "
            f"not {shown(document)}."
        )
    return document
