"""The command that predicts demand from a file of history."""

import datetime as dt
import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from hubroute.cli.planning import AsJson, Cells, Columns, Decimal, Encoding, Sheet, SkipRows
from hubroute.cli.printing import printable, reading_lines
from hubroute.domain.errors import InputError
from hubroute.formats.tables.choices import table_options
from hubroute.formats.tables.dates import YEARS
from hubroute.formats.tables.options import TableOptions
from hubroute.formats.wording import listed, shown

if TYPE_CHECKING:
    from hubroute.domain.closures import Closure
    from hubroute.forecasting.outlook import Outlook
    from hubroute.formats.history import History

_ENDINGS = (".csv", ".xlsx", ".json")
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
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
) -> None:
    """Predict each site's delivery and pickup, with an 80% range."""
    from hubroute.forecasting import HORIZON_DAYS
    from hubroute.forecasting.outlook import outlook

    if not 1 <= days <= HORIZON_DAYS:
        raise InputError(f"--days must be from 1 to {HORIZON_DAYS}, not {days}.")
    first = None if date is None else _day(date, "--date must be a day written YYYY-MM-DD")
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
    )
    rows = _read(history, options)
    if not len(rows):
        raise InputError(f"{history.name} has no delivery or pickup to learn from.")
    if unknown := {c.site for c in closures if c.site is not None} - set(rows.sites):
        raise InputError(
            f"--closed: the history has no site {listed(sorted(map(shown, unknown)))}."
        )
    first = first or dt.date.fromordinal(int(rows.day.max()) + 1)
    found = outlook(rows, first, days, closures)
    if not found.rows:
        begins = dt.date.fromordinal(int(rows.day.min()))
        raise InputError(f"{history.name} has no figure before {first}; it begins on {begins}.")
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


def _read(path: Path, options: TableOptions) -> "History":
    from hubroute.formats.history import history_from_json, history_from_table
    from hubroute.formats.read import open_file, read_json

    file = open_file(path)
    if path.suffix.lower() == ".json":
        return history_from_json(read_json(file))
    history, reading = history_from_table(file.data, file.name, options)
    print(*reading_lines(reading), sep="\n", file=sys.stderr)
    return history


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

    headings = ["Site", "Day"]
    for name in found.figures:
        headings += [f"{name.capitalize()} (t)", "80% range", ""]
    table = [headings]
    for row in found.rows:
        cells = [printable(str(row["site"])), f"{dt.date.fromisoformat(str(row['date'])):%a %F}"]
        for name in found.figures:
            ends = ("", "_low", "_high", "_if_ordered", "_chance")
            figures = [float(row[name + end]) for end in ends if name in row]
            cells += _figure_cells(figures) if figures else ["no history", "", ""]
        table.append(cells)
    widths = [max(map(cell_len, column)) for column in zip(*table, strict=True)]
    for cells in table:
        gaps = [" " * (width - cell_len(cell)) for cell, width in zip(cells, widths, strict=True)]
        padded = (gaps[n] + c if n % 3 == 2 else c + gaps[n] for n, c in enumerate(cells))
        print("  ".join(padded).rstrip())


def _figure_cells(figures: Sequence[float]) -> list[str]:
    tonnes, low, high, order, chance = figures
    note = f"{chance:.0%} chance of {order:,.3f}" if 0.02 < chance < _RARE else ""
    return [f"{tonnes:,.3f}", f"{low:,.3f} to {high:,.3f}", note]
