"""A workbook's sheet of settings: a setting and its value in each row.

It changes the settings to which it gives a value, and no other.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from pydantic import ValidationError

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.measures import QUANTITIES
from hubroute.formats.problem import IS_A_WEEK
from hubroute.formats.schema import FIELDS, SettingsDocument
from hubroute.formats.tables import numbers
from hubroute.formats.tables.cells import cell_value
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.options import DecimalMark
from hubroute.formats.tables.period import names_period
from hubroute.formats.tables.reader import read_sheet
from hubroute.formats.tables.sheets import Sheets, is_superseded, name_words
from hubroute.formats.tables.table import Table
from hubroute.formats.vocabulary import key, words
from hubroute.formats.wording import bare, listed, shown

DEFAULT = "(default)"  # as a value, it clears any setting
_FIELDS = FIELDS["settings"]
_NAMES = {
    key(text): name
    for name, field in _FIELDS.items()
    for text in filter(None, (field.spec.label, field.spec.words, name))
}
# These head many a sheet that has nothing to do with settings.
_COMMON_WORDS = {"name", "day", "network", "currency", "distances", "breaks"}
_SHEET_WORDS = words(
    "settings, setting, rates, rate, rules, parameters, params, options, config, configuration, "
    "assumptions, costs, การตั้งค่า, อัตรา"
)


def settings_table(sheets: Sheets) -> Table | None:
    """From a sheet with a name such as Rates, if it lists a setting and is sound.

    It never refuses the workbook: a sheet that only looks like settings becomes a doubt.
    """
    holding = [sheet for sheet in sheets.free if _names_a_setting(sheets, sheet)]
    named = [s for s in holding if set(name_words(s)) & {*_SHEET_WORDS} and not is_superseded(s)]
    if len(named) == 1:
        with suppress(InputError):
            options = replace(sheets.options.for_table("settings"), sheet=named[0])
            table = read_sheet(sheets.book, "settings", options)
            if table.records and not table.questions and _is_sound(table):
                return table
    for sheet in holding:
        sheets.doubt(sheet, ["settings"], "it seems to hold settings.")
    return None


def _is_sound(table: Table) -> bool:
    settings = with_settings({}, table, is_strict=False)["settings"]
    try:
        SettingsDocument.model_validate(settings)
    except ValidationError:
        return False
    return not table.faults


def _names_a_setting(sheets: Sheets, sheet: str) -> bool:
    names = {key(cell_text(cell)) for row in sheets.top(sheet) or () for cell in row[:2]}
    if not set(name_words(sheet)) & {*_SHEET_WORDS}:
        names -= _COMMON_WORDS
    return bool(names & _NAMES.keys() - {"name"})


def with_settings(
    document: Mapping[str, Any], table: Table, *, is_strict: bool, is_week: bool = False
) -> dict[str, Any]:
    """The problem document with the table's settings. Faults and notes are added to the table's.

    Unless `is_strict`, an unknown setting is only noted: it may well be there for people.
    """
    kept = document.get("settings", {})
    if not isinstance(kept, dict):  # the document's check refuses it
        return dict(document)
    settings = {"name": document.get("name"), **kept}
    given: set[str] = set()
    unknown, blank = [], []
    for index, record in enumerate(table.records):
        if "setting" not in record:
            continue
        if names_period(record["setting"]) and (is_week or (is_strict and "value" in record)):
            if is_week:
                continue
            raise InputError(Fault(IS_A_WEEK, field="period"))
        name = _NAMES.get(key(record["setting"])) or str(record["setting"])
        if name not in _FIELDS and not (is_strict and "value" in record):
            unknown.append(shown(name))
        elif "value" not in record:
            blank += [shown(record["setting"])] if settings.get(name) is not None else []
        else:
            try:
                if name in given:
                    raise ValueError(f"{name} is given twice")
                given.add(name)
                if name in _FIELDS and _clears(name, cell_text(record["value"])):
                    settings.pop(name, None)
                else:
                    settings[name] = setting_value(name, record["value"], table.options.decimal)
            except ValueError as error:
                if not is_strict and name in _FIELDS and _FIELDS[name].spec.extra:
                    table.notes.append(f"Not used: {error}.")  # 0.1.0 passed over such a row
                    continue
                table.faults.append(replace(table.fault(index, "value", f"{error}."), field=name))
    if unknown:
        table.notes.append(f"Not used, as there is no such setting: {listed(unknown)}.")
    if blank:
        table.notes.append(f"Blank, so unchanged: {listed(blank)}. Write {DEFAULT} to clear one.")
    return {**document, "name": settings.pop("name", None), "settings": settings}


def _clears(name: str, text: str) -> bool:
    if name in ("name", "currency"):  # any plain word could be meant as it stands
        return text.casefold() == DEFAULT
    field = _FIELDS[name]
    return key(text) == key(DEFAULT) or (field.info.default is None and _is_null(name, text))


def _is_null(name: str, text: str) -> bool:
    return key(text) in ("none", "null", key(_FIELDS[name].spec.blank))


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
    if field.null_is_explicit and _is_null(name, text):
        return None
    cell = next((value for value, label in field.spec.menu if key(label) == key(text)), cell)
    if field.spec.measure not in QUANTITIES:
        return cell_value(name, field.spec.measure, cell)
    number = numbers.number(cell, field.spec.measure)
    if decimal in number.by_mark:
        return numbers.scaled(number.by_mark[decimal], number.factor)
    if number.ambiguous:
        raise ValueError(f"the decimal mark in {shown(text)} is ambiguous. Enter it as a number")
    return numbers.scaled(next(iter(number.by_mark.values())), number.factor)
