"""A workbook's sheet of settings: a setting and its value in each row."""

from dataclasses import replace
from typing import Any

from hubroute.domain.errors import Fault
from hubroute.formats.measures import QUANTITIES
from hubroute.formats.schema import FIELDS
from hubroute.formats.tables import numbers
from hubroute.formats.tables.cells import cell_value
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.options import DecimalMark
from hubroute.formats.tables.table import Table
from hubroute.formats.vocabulary import key
from hubroute.formats.wording import bare, shown

_FIELDS = FIELDS["settings"]
_NAMES = {key(name): name for name in _FIELDS}


def settings_from_table(table: Table) -> dict[str, Any]:
    """The `settings` and `name` of a problem document. Faults are added to the table's."""
    settings: dict[str, object] = {}
    for index, record in enumerate(table.records):
        if "setting" not in record or "value" not in record:
            continue
        name = _NAMES.get(key(record["setting"])) or str(record["setting"])
        try:
            if name in settings:
                raise ValueError(f"{name} is given twice")
            settings[name] = setting_value(name, record["value"], table.options.decimal)
        except ValueError as error:
            table.faults.append(replace(table.fault(index, "value", f"{error}."), field=name))
    return {"name": settings.pop("name", None), "settings": settings}


class SettingsOrigin:
    """Places a fault in a setting at its cell. The index is unused: settings are one item."""

    def __init__(self, table: Table) -> None:
        self.table = table

    def row(self, index: int) -> int:
        return self.table.reading.header_row

    def refused(self, index: int, field: str | None) -> bool:
        return False

    def fault(self, index: int, field: str | None, cause: str) -> Fault:
        for at, record in enumerate(self.table.records):
            written = str(record.get("setting", ""))
            if field == _NAMES.get(key(written), bare(written)):
                column = "value" if field in _FIELDS else "setting"
                return replace(self.table.fault(at, column, cause), field=field)
        return Fault(f"Settings: {cause}", None, field)


def setting_value(name: str, cell: Cell, decimal: DecimalMark | None) -> object:
    text = cell_text(cell)
    if name not in _FIELDS:  # the document's check refuses it by name
        return text
    field = _FIELDS[name]
    if field.null_is_explicit and key(text) in ("none", "null", key(field.spec.blank)):
        return None
    if field.spec.measure not in QUANTITIES:
        return cell_value(name, field.spec.measure, cell)
    number = numbers.number(cell, field.spec.measure)
    if decimal in number.by_mark:
        return numbers.scaled(number.by_mark[decimal], number.factor)
    if number.ambiguous:
        raise ValueError(f"the decimal mark in {shown(text)} is ambiguous. Enter it as a number")
    return numbers.scaled(next(iter(number.by_mark.values())), number.factor)
