"""The first drivers of a network that has had none."""

from dataclasses import replace

from hubroute.domain.errors import InputError
from hubroute.formats.schema import DriverDocument
from hubroute.formats.tables.kinds import sheets_named
from hubroute.formats.tables.options import TableOptions
from hubroute.formats.tables.reader import read_sheet
from hubroute.formats.tables.sheets import Sheets
from hubroute.formats.tables.table import Table


def first_drivers(sheets: Sheets, options: TableOptions) -> Table | None:
    """From a sheet named Drivers, unless it is a roster or the like, there for other ends."""
    named = sheets_named("drivers", sheets.free)
    if len(named) != 1:
        return None
    try:
        options = replace(options.for_table("drivers"), sheet=named[0])
        table = read_sheet(sheets.book, "drivers", options)
        ids = {DriverDocument.model_validate(record).id for record in table.records}
    except (InputError, ValueError):
        return None
    is_sound = not (table.faults or table.questions) and len(ids) == len(table.records)
    return table if is_sound else None
