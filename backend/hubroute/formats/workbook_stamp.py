"""Which network and version a workbook was downloaded from.

It is one cell of a hidden sheet: that survives any spreadsheet program and format, as a file's
properties do not.
"""

from typing import NamedTuple
from urllib.parse import parse_qsl, urlencode

from hubroute.domain.errors import InputError
from hubroute.formats.tables.workbook import Workbook, is_workbook

STAMP_SHEET = "hubroute download"
_NOTE = "With this, an upload is checked against what others have changed since. Leave it as it is."


class Stamp(NamedTuple):
    network_id: str
    version: int
    saved: str  # when that version was, which tells it from another server's of the same number
    download_id: str  # new for each download


def stamp_rows(stamp: Stamp) -> list[tuple[str]]:
    return [(_NOTE,), (urlencode(stamp._asdict()),)]


def read_stamp(data: bytes) -> Stamp | None:
    """None if the file has none that can be read. The table reader names any damage."""
    try:
        if not is_workbook(data) or STAMP_SHEET not in (book := Workbook(data, "")).sheets:
            return None
        values = dict(parse_qsl(str(book.grid(STAMP_SHEET).rows[1][0])))
        network_id, version, saved, download_id = (values[name] for name in Stamp._fields)
        if not all(text.isprintable() and len(text) <= 100 for text in values.values()):
            return None
        return Stamp(network_id, int(version), saved, download_id)
    except (InputError, LookupError, ValueError):
        return None
