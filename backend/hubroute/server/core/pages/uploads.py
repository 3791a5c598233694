"""What the upload pages share: the user's choices, and the lists to choose from.

A file stays in the browser until it is stored, and is sent again with each new choice.
"""

import datetime as dt
from collections import defaultdict
from typing import Any, get_args

from pydantic import TypeAdapter, ValidationError

from hubroute.domain.errors import InputError
from hubroute.formats.measures import BY_NAME, OFFERED_UNITS
from hubroute.formats.schema import Spec
from hubroute.formats.tables.choices import table_options
from hubroute.formats.tables.clocks import WAYS
from hubroute.formats.tables.contents import is_figure
from hubroute.formats.tables.headings import FIELDS
from hubroute.formats.tables.kinds import Kind
from hubroute.formats.tables.named_columns import entry_named
from hubroute.formats.tables.options import (
    IGNORE,
    Answer,
    CellFault,
    ColumnReading,
    MissingColumn,
    TableOptions,
    doubts_of,
)
from hubroute.formats.tables.units import other_unit

# A control's name, such as "cell:retailers:C7" or "sheet:hubs", to its value.
Choices = dict[str, str]
_CHOICES = TypeAdapter(Choices)
_ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "cp874": "Thai",
    "cp1252": "Western",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1258": "Vietnamese",
    "cp932": "Japanese",
    "gb18030": "Chinese",
}


def read_choices(text: str) -> Choices:
    try:
        return _CHOICES.validate_json(text)
    except ValidationError:
        raise InputError("The choices could not be read. Reload the page.") from None


def options_of(choices: Choices, date: dt.date | None = None) -> TableOptions:
    texts: dict[str, Any] = defaultdict(list)
    for name, value in choices.items():
        option, _, place = name.partition(":")
        if option in ("column", "cell"):
            texts[option].append(f"{place}={value}")
        elif option in ("sheet", "decimal", "encoding", "repeats", "id_prefix"):
            texts[option].append(f"{place}:{value}")
        elif option in ("skip_row", "unit", "confirm", "hub_row"):
            texts[option].append(place)
        elif option == "date_order":
            texts[option].append(value)
    return table_options(**texts, date=date)


def control_of(answer: Answer) -> tuple[str, str]:
    """The name and value of the choice that `options_of` reads as this answer."""
    option, text = answer.parameter, answer.value
    if option == "date_order":
        return option, text
    if option in ("unit", "confirm", "hub_row"):
        return f"{option}:{text}", "on"
    table, _, rest = text.partition(":")
    if table not in get_args(Kind):
        table, rest = "forecasts", text
    if option in ("column", "cell"):
        place, _, value = rest.partition("=")
        return f"{option}:{table}:{place}", value
    return (
        (f"{option}:{table}:{rest}", "on") if option == "skip_row" else (f"{option}:{table}", rest)
    )


def column_menu(table: Kind, column: ColumnReading) -> list[tuple[str, str, bool]]:
    """Each thing that the column could hold: its value, its label, and whether it is that now."""
    menu = [(IGNORE, "Not used", column.field is None)]
    for name, field in FIELDS[table].items():
        label, is_read = field.label, name == column.field
        units = OFFERED_UNITS.get(field.measure, ())
        if field.measure in BY_NAME:
            menu += _entry_choices(name, field, column)
            continue
        if field.measure in ("clock", "period") and is_read and column.unit:
            menu += [(f"{name} {u}", f"{label} ({s})", u == column.unit) for u, s in WAYS.items()]
            continue
        # A unit that the file states comes with the field. It can be overruled afterwards.
        if units and not is_read and (stated := dict(column.stated_units).get(field.measure)):
            menu.append((name, f"{label} ({stated})", False))
            continue
        # Without a unit in its heading, a column is in the first; but weights may go by row.
        unit_now = column.unit or (units[0] if units and field.measure != "weight" else None)
        if not units or (is_read and unit_now not in units):
            menu.append((name, f"{label} ({unit_now})" if units and unit_now else label, is_read))
        menu += [(f"{name} {u}", f"{label} ({u})", is_read and u == unit_now) for u in units]
    return menu


def _entry_choices(name: str, field: Spec, column: ColumnReading) -> list[tuple[str, str, bool]]:
    """A column of plain figures gives one unit or product, which its heading then names."""
    is_read = name == column.field
    if not column.entry and (is_read or not (column.field or all(map(is_figure, column.samples)))):
        return [(name, field.label, is_read)]
    is_open = not column.field or other_unit(column.heading)
    if not (entry := column.entry or (is_open and entry_named(column.heading, field.measure))):
        return []
    label = f"{field.each or field.label}: {entry}"
    if field.measure == "amounts":
        return [(f"{name}:{entry}", label, is_read)]
    now = column.unit or "t"
    units = dict.fromkeys([*OFFERED_UNITS["weight"], now] if is_read else [now])
    return [(f"{name} {u}:{entry}", f"{label} ({u})", is_read and u == now) for u in units]


def reading_values(choices: Choices) -> dict[str, Any]:
    """What templates/upload/reading.html needs beside the preview."""
    return {
        "choices": choices,
        "has_chosen": options_of(choices) != table_options(),
        "column_menu": column_menu,
        "control_of": control_of,
        "doubts_of": doubts_of,
        "encodings": _ENCODINGS,
        "is_placed": lambda fault: isinstance(fault, CellFault),
        "lacks_column": lambda fault: isinstance(fault, MissingColumn),
    }
