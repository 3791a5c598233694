"""Which part of a network a file seems to hold, for a page to offer and a person to confirm."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Literal, get_args

from hubroute.domain.errors import InputError
from hubroute.formats.read import File
from hubroute.formats.schema import LISTS, OPTIONAL_LISTS, PARTS, ListName
from hubroute.formats.tables.contents import is_clock, is_figure, share
from hubroute.formats.tables.kinds import EXTRAS, sheets_named
from hubroute.formats.tables.options import TableOptions
from hubroute.formats.tables.reader import read_table
from hubroute.formats.tables.site_list import has_hubs_and_retailers
from hubroute.formats.tables.workbook import Workbook, is_workbook
from hubroute.formats.week_checks import ENDS

Content = Literal[ListName, "network"]
Holding = Literal[Content, "sites"]  # "sites" is one list of hubs and retailers
# A column for one of these shows which part a table holds.
_DISTINCTIVE_FIELDS = {
    "hubs": {"stock", "stocks", "holding_cost"},
    "retailers": {"delivery", "pickup", "service_minutes", "window", "closes"},
    "trucks": {"capacity"},
}


def holdings(
    files: Sequence[File], chosen: Sequence[str | None], *, has_hubs: bool
) -> list[Holding | None]:
    """What each file holds: as was chosen for it, else as it seems beside the others."""
    said = [next((h for h in get_args(Holding) if h == text), None) for text in chosen]
    found = [holding or likely_content(file) for holding, file in zip(said, files, strict=True)]
    for at, file in enumerate(files):
        others = {*found[:at], *found[at + 1 :]}
        is_open = not (said[at] or found[at] in ("network", "trucks", *OPTIONAL_LISTS))
        # A network's hubs are not replaced by a file that is named for its shops.
        if (
            is_open
            and others <= {"trucks", *OPTIONAL_LISTS}
            and not (has_hubs and _named(file) == ["retailers"])
        ):
            with suppress(InputError):
                table = read_table(file.data, file.name, "retailers", TableOptions())
                found[at] = "sites" if has_hubs_and_retailers(table) else found[at]
    return found


def contents_of(holding: Holding) -> tuple[Content, ...]:
    return ("hubs", "retailers") if holding == "sites" else (holding,)


def likely_content(file: File) -> Content | None:
    """By its sheets, else its name, else its headings. None if they do not tell."""
    if file.name.casefold().endswith(".json") or file.data.lstrip().startswith(b"{"):
        return "network"
    named: list[ListName] = []
    has_extras = False
    if is_workbook(file.data):
        try:
            sheets = Workbook(file.data, file.name).visible
        except InputError:
            return "network"  # reading it will say what is wrong
        named = [part for part in PARTS if sheets_named(part, sheets)]
        if len(named) > 1 or (not named and len(sheets) > 2 and not _named(file)):
            return "network"
        has_extras = any(sheets_named(kind, sheets) for kind in EXTRAS)
        for part in () if named or has_extras else OPTIONAL_LISTS:
            if sheets_named(part, sheets) == list(sheets):
                named = [part]
    found = named or _named(file)
    if found == ["drivers"] and "capacity" in _fields(file, "trucks"):
        return "trucks"  # a fleet that is listed by who drives it
    if not found and _holds_lanes(file):
        return "lanes"
    if len(found) != 1:
        found = [part for part in PARTS if _fields(file, part) & _DISTINCTIVE_FIELDS[part]]
        if "trucks" in found and "lat" not in _fields(file, "hubs"):
            return "trucks"  # though their "Qty" looks like a delivery
    if not found and _fields(file, "products") & {"needs", "units_per_t"}:
        return None if "lat" in _fields(file, "hubs") else "products"
    if not found and "limits" in _fields(file, "trucks") and "lat" not in _fields(file, "hubs"):
        return "trucks"
    if has_extras and not found:
        return "network"
    return found[0] if len(found) == 1 else None


def _named(file: File) -> list[ListName]:
    words = re.split(r"[\s\d_.()-]+", file.name)
    named = [part for part in LISTS if sheets_named(part, words)]
    return [part for part in named if part not in OPTIONAL_LISTS] or named


def _holds_lanes(file: File) -> bool:
    """From and To may as well head a window, a shift, or a list of distances."""
    with suppress(InputError):
        layout = read_table(file.data, file.name, "lanes", TableOptions()).layout
        ends, fields = layout.holding(*ENDS), {column.name for column in layout.columns}
        if len(ends) == 2 and fields - {"", "id", *ENDS} and "lat" not in _fields(file, "hubs"):
            # Hubs may be numbered, but so are hours.
            is_timed = is_clock if fields & {"mode", "days", "weekdays"} else is_figure
            return not any(share(column, is_timed) or share(column, is_clock) for column in ends)
    return False


def _fields(file: File, part: ListName) -> set[str | None]:
    with suppress(InputError):
        reading = read_table(file.data, file.name, part, TableOptions()).reading
        return {column.field for column in reading.columns}
    return set()
