"""A `Week` from its document, or from files."""

import datetime as dt
from collections.abc import Callable

from hubroute.domain.errors import InputError
from hubroute.domain.week.period import Week
from hubroute.formats.problem import problem_from_json
from hubroute.formats.read import FilePath, open_file
from hubroute.formats.tables.kinds import Kind
from hubroute.formats.tables.options import Reading, TableOptions
from hubroute.formats.week_document import WeekDocument, week_of
from hubroute.formats.week_files import WeekFiles
from hubroute.formats.week_period import Period
from hubroute.formats.wording import shown


def read_week(
    path: FilePath | None = None,
    *,
    hubs: FilePath | None = None,
    retailers: FilePath | None = None,
    trucks: FilePath | None = None,
    lanes: FilePath | None = None,
    orders: FilePath | None = None,
    receipts: FilePath | None = None,
    first: dt.date | None = None,
    last: dt.date | None = None,
    options: TableOptions | None = None,
    on_reading: Callable[[Reading], None] | None = None,
) -> Week:
    """Read a week from JSON, or from a network's workbook with sheets of orders and receipts.

    The tables, `options` and `on_reading` are as for `read_problem`. `first` and `last` replace the
    file's period, and leave out the orders of other days. Tables with no period at all have that of
    their orders. Raises `InputError` with every fault found.
    """
    given: dict[Kind, FilePath | None] = {"hubs": hubs, "retailers": retailers, "trucks": trucks}
    given |= {"lanes": lanes, "orders": orders, "receipts": receipts}
    files = {kind: open_file(table) for kind, table in given.items() if table is not None}
    base = None if path is None else open_file(path)
    asked = Period(_day("first", first), _day("last", last))
    week, readings = WeekFiles(base, files, options or TableOptions()).read(asked)
    if on_reading:
        for reading in readings:
            on_reading(reading)
    return week


def _day(name: str, day: object) -> dt.date | None:
    if not isinstance(day, dt.date | None):
        raise TypeError(f"{name} must be a datetime.date, not a {type(day).__name__}")
    return day.date() if isinstance(day, dt.datetime) else day


def week_from_json(document: object) -> Week:
    if not isinstance(document, dict):
        raise InputError(f"A week must be an object with a period, not {shown(document)}.")
    own = WeekDocument(document)
    try:
        problem = problem_from_json(own.problem)
    except InputError as error:
        raise InputError(*own.faults, *error.faults) from None
    if faults := [*own.faults, *own.receipt_faults(problem)]:
        raise InputError(*faults)
    return week_of(problem, own.dated(problem), own.receipts, own.period)
