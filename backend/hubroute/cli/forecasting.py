"""The command that predicts demand from a file of history."""

import datetime as dt
import json
import sys
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from hubroute.cli.planning import (
    AsJson,
    Cells,
    Columns,
    Confirm,
    Decimal,
    Encoding,
    Repeats,
    Sheet,
    SkipRows,
    Units,
)
from hubroute.cli.printing import doubt_lines, printable, reading_lines
from hubroute.domain.errors import Fault, InputError
from hubroute.formats.tables.choices import table_options
from hubroute.formats.tables.dates import YEARS
from hubroute.formats.tables.options import Reading, TableOptions
from hubroute.formats.wording import listed, shown

if TYPE_CHECKING:
    from hubroute.domain.closures import Closure
    from hubroute.forecasting.outlook import Outlook
    from hubroute.formats.figures import Figures

_ENDINGS = (".csv", ".xlsx", ".json")
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_A_DAY = "must be a day written YYYY-MM-DD"
_RARE = 0.9  # below this chance of an order, the table says so


def register(app: typer.Typer) -> None:
    app.command()(forecast)


def forecast(
    history: Annotated[
        Path,
        typer.Argument(
            metavar="HISTORY", help="What sites took and returned: CSV, a workbook or JSON."
        ),
    ],
    date: Annotated[
        str | None,
        typer.Option(
            metavar="DAY",
            help="The first day to predict, as YYYY-MM-DD; by default the day after the history. "
            "Rows from that day on are not used.",
        ),
    ] = None,
    days: Annotated[int, typer.Option(metavar="N", help="How many days, up to 14.")] = 1,
    closed: Annotated[
        list[str] | None,
        typer.Option(
            metavar="[SITE=]DAYS",
            help="When all sites, or one, were or will be shut: 2027-04-13, "
            "2027-04-13..2027-04-15, S2=sun, or a list with commas. Repeatable.",
        ),
    ] = None,
    out: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Save as .csv, .xlsx or .json. Repeatable."),
    ] = None,
    as_json: AsJson = False,
    column: Columns = None,
    cell: Cells = None,
    skip_row: SkipRows = None,
    decimal: Decimal = None,
    date_order: Annotated[
        Literal["dmy", "mdy", "ymd"] | None,
        typer.Option(help="The order of day and month, where 03/04/2027 could be either."),
    ] = None,
    sheet: Sheet = None,
    encoding: Encoding = None,
    repeats: Repeats = None,
    unit: Units = None,
    confirm: Confirm = None,
    history_date: Annotated[
        str | None,
        typer.Option(metavar="DAY", help="The day of a history that has no date column."),
    ] = None,
) -> None:
    """Predict each site's delivery and pickup, and each product's, with an 80% range."""
    from hubroute.forecasting import HORIZON_DAYS
    from hubroute.forecasting.outlook import outlook

    if not 1 <= days <= HORIZON_DAYS:
        raise InputError(f"--days must be from 1 to {HORIZON_DAYS}, not {days}.")
    first = None if date is None else _day(date, f"--date {_A_DAY}")
    closures = [closure for text in closed or () for closure in _closures(text)]
    for path in out or ():
        _check_out(path, history)
    options = table_options(
        column=column,
        cell=cell,
        skip_row=skip_row,
        decimal=decimal,
        sheet=sheet,
        encoding=encoding,
        date_order=date_order and [date_order],
        repeats=repeats,
        unit=unit,
        confirm=confirm,
        date=_day(history_date, f"--history-date {_A_DAY}") if history_date else None,
    )
    rows = _read(history, options)
    if not len(rows):
        raise InputError(f"{history.name} has no delivery or pickup to learn from.")
    if unknown := {c.site for c in closures if c.site is not None} - set(rows.sites):
        raise InputError(
            f"--closed: the history has no site {listed(sorted(map(shown, unknown)))}."
        )
    first = first or rows.last + dt.timedelta(1)
    found = outlook(rows, first, days, closures)
    if not found.rows:
        raise InputError(f"{history.name} has no figure before {first}; it begins on {rows.first}.")
    if found.stale:
        ended = listed([f"{site} ({last})" for site, last in found.stale.items()])
        warning = f"Warning: the history of {ended} ended long before {first}, and may mislead."
        print(printable(warning), file=sys.stderr)
    for path in out or ():
        _save(path, found)
    if as_json:
        print(_json(found))
    elif out:
        print(*(f"Saved {path}" for path in out), sep="\n")
    else:
        _show(found)


def _day(text: str, advice: str) -> dt.date:
    try:
        if (day := dt.date.fromisoformat(text.strip())).year in YEARS:
            return day
    except ValueError:
        raise InputError(f"{advice}, not {shown(text)}.") from None
    raise InputError(f"{advice}, in the years {YEARS[0]} to {YEARS[-1]}, not {shown(text)}.")


def _closures(text: str) -> list["Closure"]:
    from hubroute.domain.closures import Closure

    advice = "--closed takes a weekday, a day written YYYY-MM-DD, or FIRST..LAST"
    name, _, parts = text.rpartition("=")
    site, closures = name.strip() or None, []
    for part in parts.split(","):
        word = part.strip().lower()
        if named := [n for n, day in enumerate(_WEEKDAYS) if word in (day, day[:3])]:
            closures.append(Closure(site, dt.date.min, None, frozenset(named)))
            continue
        start, dots, end = part.partition("..")
        first, last = _day(start, advice), _day(end if dots else start, advice)
        if last < first:
            raise InputError(f"--closed {shown(part)} ends before it starts.")
        closures.append(Closure(site, first, last))
    return closures


def _read(path: Path, options: TableOptions) -> "Figures":
    from hubroute.formats.figure_doubts import large_doubts, settle_future, slips
    from hubroute.formats.figure_table import FigureTable
    from hubroute.formats.history import read_history_list
    from hubroute.formats.read import open_file, read_json

    file, table = open_file(path), None
    if path.suffix.lower() == ".json":
        history, notes, doubts = read_history_list(read_json(file), options.repeats)
    else:
        # Order lines that are added up give one row for each site and day, as they did in 0.1.0.
        options = replace(options, by_product=options.repeats != "add")
        table = FigureTable(file.data, file.name, options, is_history=True)
        if table.lacks_date:
            table.faults.append(
                Fault("To give that day, add --history-date DAY.", table.reading.header_row)
            )
        table.check()
        history, notes, doubts = table.figures, (), ()
        print(*reading_lines(_days_as_one(table.reading)), sep="\n", file=sys.stderr)
    history, left_out, ahead = settle_future(history, dt.date.today(), options.confirmed, table)
    large = large_doubts(list(slips(history)), history, options.confirmed, table)
    for line in [*map(printable, [*notes, *left_out]), *doubt_lines([*doubts, *large, *ahead])]:
        print(line, file=sys.stderr)
    return history


def _days_as_one(reading: Reading) -> Reading:
    """So that a year of columns is not described one by one."""
    alike = defaultdict(list)
    for column in reading.columns:
        alike[(column.field, column.unit) if column.date else column.letter].append(column)
    columns = (
        replace(first, heading=f"{first.heading} to {rest[-1].heading}") if rest else first
        for first, *rest in alike.values()
    )
    return replace(reading, columns=tuple(columns))


def _check_out(path: Path, history: Path) -> None:
    if path.suffix.lower() not in _ENDINGS:
        raise InputError(f"--out {path}: the name must end in {listed(_ENDINGS, 'or')}.")
    if not path.parent.is_dir():
        raise InputError(f"--out {path}: there is no folder {path.parent}.")
    if path.exists() and history.exists() and path.samefile(history):
        raise InputError(f"--out {path}: it is also the history, and would be overwritten.")


def _json(found: "Outlook") -> str:
    lines = (json.dumps(row, allow_nan=False) for row in found.complete_rows())
    return "[\n  " + ",\n  ".join(lines) + "\n]"


def _save(path: Path, found: "Outlook") -> None:
    from hubroute.exports import predictions

    write = {".csv": predictions.as_csv, ".xlsx": predictions.as_workbook}.get(path.suffix.lower())
    try:
        path.write_bytes(write(found.rows) if write else f"{_json(found)}\n".encode())
    except OSError as error:
        raise InputError(f"--out {path} was not saved: {(error.strerror or '').lower()}.") from None


def _show(found: "Outlook") -> None:
    """Padded by hand: Rich takes minutes over a hundred thousand rows."""
    from rich.cells import cell_len

    headings = ["Site", "Product", "Day"] if found.by_product else ["Site", "Day"]
    labels = len(headings)
    for name in found.figures:
        headings += [f"{name.capitalize()} (t)", "80% range", ""]
    table = [headings]
    for row in found.rows:
        cells = [printable(str(row["site"])), f"{dt.date.fromisoformat(str(row['date'])):%a %F}"]
        if found.by_product:
            cells.insert(1, printable(str(row.get("product", "(none)"))))
        for name in found.figures:
            ends = ("", "_low", "_high", "_if_ordered", "_chance")
            figures = [float(row[name + end]) for end in ends if name in row]
            cells += _figure_cells(figures) if figures else ["no history", "", ""]
        table.append(cells)
    widths = [max(map(cell_len, column)) for column in zip(*table, strict=True)]
    for cells in table:
        gaps = [" " * (width - cell_len(cell)) for cell, width in zip(cells, widths, strict=True)]
        padded = (
            gaps[n] + c if n >= labels and n % 3 == labels % 3 else c + gaps[n]
            for n, c in enumerate(cells)
        )
        print("  ".join(padded).rstrip())


def _figure_cells(figures: Sequence[float]) -> list[str]:
    tonnes, low, high, order, chance = figures
    note = f"{chance:.0%} chance of {order:,.3f}" if 0.02 < chance < _RARE else ""
    return [f"{tonnes:,.3f}", f"{low:,.3f} to {high:,.3f}", note]
