"""`TableOptions` from text, as the page, the API and the command line all take them."""

import datetime as dt
from collections.abc import Iterable
from typing import Any, get_args

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.tables.dates import YEARS
from hubroute.formats.tables.kinds import Kind
from hubroute.formats.tables.options import DateOrder, DecimalMark, Repeats, TableOptions, Unit
from hubroute.formats.wording import listed, shown

Texts = Iterable[str] | None
_VALUES = {
    "decimal": get_args(DecimalMark),
    "date_order": get_args(DateOrder),
    "repeats": get_args(Repeats),
    "unit": get_args(Unit),
}


def table_options(
    *,
    column: Texts = None,
    cell: Texts = None,
    skip_row: Texts = None,
    sheet: Texts = None,
    decimal: Texts = None,
    encoding: Texts = None,
    date_order: Texts = None,
    date: dt.date | None = None,
    repeats: Texts = None,
    unit: Texts = None,
    confirm: Texts = None,
    hub_row: Texts = None,
    id_prefix: Texts = None,
) -> TableOptions:
    """Any text may begin with its table, as in "retailers:Sheet2"."""
    if date and date.year not in YEARS:
        raise InputError(
            Fault(f"date must lie in the years {YEARS[0]} to {YEARS[-1]}.", field="date")
        )
    shared: dict[str, Any] = {}
    own: dict[Any, dict[str, Any]] = {}
    given = {"sheet": sheet, "decimal": decimal, "encoding": encoding, "date_order": date_order}
    given |= {"repeats": repeats, "unit": unit, "id_prefix": id_prefix}
    for name, texts in given.items():
        for text in texts or ():
            table, colon, value = text.partition(":")
            scoped = colon and table in get_args(Kind) and name != "date_order"
            if name == "id_prefix" and not (table in ("hubs", "retailers") and value):
                message = f"id_prefix must be written hubs:H or retailers:R, not {shown(text)}."
                raise InputError(Fault(message, field=name))
            value = value if scoped else text
            if value not in _VALUES.get(name, (value,)):
                message = (
                    f"{name} must be {listed(_VALUES[name], 'or', most=20)}, not {shown(value)}."
                )
                raise InputError(Fault(message, field=name))
            values = own.setdefault(table, {}) if scoped else shared
            if name == "unit":
                values["units"] = (*values.get("units", ()), value)
            else:
                values[name] = value
    return TableOptions(
        columns=dict(map(_column, column or ())),
        cells=dict(map(_cell, cell or ())),
        skip_rows=tuple(text.strip() for text in skip_row or ()),
        by_table={table: TableOptions(**values) for table, values in own.items()},
        date=date,
        hub_rows=tuple(text.strip() for text in hub_row or ()),
        confirmed=tuple(text.strip() for text in confirm or ()),
        **shared,
    )


def _column(text: str) -> tuple[str, str]:
    heading, _, field = (part.strip() for part in text.rpartition("="))
    if not (heading and field):
        message = f"column must be written HEADING=FIELD, not {shown(text)}."
        raise InputError(Fault(message, field="column"))
    return heading, field


def _cell(text: str) -> tuple[str, str]:
    address, equals, content = text.partition("=")
    if not equals:
        message = f"cell must be written CELL=TEXT, such as C7=3.5, not {shown(text)}."
        raise InputError(Fault(message, field="cell"))
    return address.strip(), content
