"""A large xlsx sheet, given to calamine some rows at a time.

Calamine needs over 70 bytes for each cell of a sheet that it loads whole.
"""

import io
import re
import zipfile
from collections.abc import Collection, Iterator
from typing import Any

from python_calamine import CalamineWorkbook

PART_BYTES = 8_000_000
_BEGINS = re.compile(rb"<((?:\w+:)?)sheetData[^>]*>")


def rows_in_parts(
    archive: zipfile.ZipFile, sheet: str, member: str, sheet_members: Collection[str]
) -> Iterator[list[Any]]:
    """From row 1 and column A. Its cells must name their places, as large sheets' do."""
    shell = io.BytesIO()
    with zipfile.ZipFile(shell, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for name in archive.namelist():
            if name.casefold().endswith((".xml", ".rels")) and name not in sheet_members:
                copy.writestr(name, archive.read(name))
    done = 0
    for xml in _parts(archive, member):
        file = io.BytesIO(shell.getvalue())
        with zipfile.ZipFile(file, "a") as copy:
            copy.writestr(member, xml)
        file.seek(0)
        part = CalamineWorkbook.from_filelike(file).get_sheet_by_name(sheet)
        if part.start and part.end:
            top, left = part.start
            if top < done:
                raise ValueError("the rows are out of order")
            yield from ([] for _ in range(top - done))
            yield from ([""] * left + row for row in part.to_python(skip_empty_area=True))
            done = part.end[0] + 1


def _parts(archive: zipfile.ZipFile, member: str) -> Iterator[bytes]:
    """Each is a whole sheet's XML."""
    with archive.open(member) as xml:
        held = xml.read(PART_BYTES)
        if not (begins := _BEGINS.search(held)):
            raise ValueError("the sheet has no data")
        head, held, prefix = held[: begins.end()], held[begins.end() :], begins[1]
        last_tag = b"</%ssheetData>" % prefix
        tail = b"%s</%sworksheet>" % (last_tag, prefix)
        while last_tag not in held:
            rows, end, held = held.rpartition(b"</%srow>" % prefix)
            yield b"".join([head, rows, end, tail])
            if not (more := xml.read(PART_BYTES)):
                raise EOFError
            held += more
        yield head + held.partition(last_tag)[0] + tail
