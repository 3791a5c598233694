"""xlsx, xls and ods, through calamine, after checking that they fit in memory."""

import datetime as dt
import html
import io
import re
import struct
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import chain, islice, repeat
from pathlib import PurePosixPath
from typing import IO, Any, NamedTuple
from xml.parsers import expat

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from hubroute.domain.errors import InputError
from hubroute.formats.tables.grid import DAY_ZERO, MAX_CELLS, Cell, Grid, column_index, tidy
from hubroute.formats.tables.sheet_parts import rows_in_parts

WHOLE_CELLS = 1_000_000  # a larger xlsx sheet is loaded in parts
MAX_UNPACKED_BYTES = 200_000_000
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MAC_DAY_ZERO = dt.date(1904, 1, 1)
_PIECE_BYTES = 1_000_000
_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Za-z]+)(\d{1,9})["'][^>]*(?<!/)>""")
# Calamine gives these as blank, which would silently drop a figure.
_ERROR = re.compile(rb"""<c r="([A-Z]+)(\d+)"[^>]* t="e"[^>]*>.{0,2000}?<v>([^<]*)""", re.DOTALL)
_UNCALCULATED = re.compile(
    rb"""<c r="([A-Z]+)(\d+)"(?![^>]* t="str")[^>]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>"""
)
_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)""")
_NO_RESULT = b"a formula with no result"

Errors = dict[tuple[int, int], str]  # by row and column, from 0
Merged = list[tuple[tuple[int, int], tuple[int, int]]]  # the first and last cell of each range


class _LargeSheet(NamedTuple):
    rows: Callable[[], Iterator[list[Any]]]
    width: int
    merged: Merged


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


class Workbook:
    def __init__(self, data: bytes, name: str) -> None:
        self.name, self.format = name, "xls"
        self.day_zero, self.unpacked_bytes = DAY_ZERO, len(data)
        self._errors: dict[str, Errors] = {}
        self._oversize: set[str] = set()
        self._large: dict[str, _LargeSheet] = {}
        self._last: CalamineSheet | None = None
        with self._as_input_errors():
            if data.startswith(_ZIP):
                self._inspect(zipfile.ZipFile(io.BytesIO(data)))
            elif _xls_counts_from_1904(data):
                self.day_zero = _MAC_DAY_ZERO
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [s for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        self.sheets = [sheet.name for sheet in sheets]
        self.visible = [s.name for s in sheets if s.visible == SheetVisibleEnum.Visible]

    def grid(self, sheet: str, first_rows: int | None = None) -> Grid:
        rows = list(islice(self.rows(sheet), first_rows))
        if first_rows is None:
            self._last = None
        return Grid(rows, self.format, sheet, sheets=tuple(self.sheets), day_zero=self.day_zero)

    def rows(self, sheet: str) -> Iterator[list[Cell]]:
        """From row 1 and column A, one at a time."""
        errors: dict[int, dict[int, str]] = defaultdict(dict)
        for (row, column), text in self._errors.get(sheet, {}).items():
            errors[row][column] = text
        last_error = max(errors, default=-1)
        with self._as_input_errors():
            rows, width, ranges = self._raw_rows(sheet)
            merged = defaultdict(list)
            for (top, column), (bottom, _) in ranges:
                merged[top].append((column, bottom))
            labels: list[tuple[int, int, Cell]] = []
            for at, raw in enumerate(chain(rows, repeat(None))):
                if raw is None and at > last_error:
                    return
                cells: list[Cell] = [tidy(c) if isinstance(c, str) else c for c in raw or ()]
                cells += [""] * (width - len(cells))
                for column, text in errors.get(at, {}).items():
                    cells += [""] * (column + 1 - len(cells))
                    cells[column] = text
                # A label merged over several rows belongs to each. A quantity would count twice.
                labels = [label for label in labels if label[1] >= at]
                if labels and cells.count("") < len(cells):
                    for column, _, label in labels:
                        if column < len(cells):
                            cells[column] = label
                for column, bottom in merged.get(at, ()):
                    if column < len(cells) and not isinstance(cells[column], int | float):
                        labels.append((column, bottom, cells[column]))
                yield cells

    def _raw_rows(self, sheet: str) -> tuple[Iterable[list[Any]], int, Merged]:
        if large := self._large.get(sheet):
            return large.rows(), large.width, large.merged
        found = self._sheet(sheet)
        if not found.end:
            return (), 0, []
        width = found.end[1] + 1  # calamine leaves out empty columns at the left
        rows = ([""] * (width - len(row)) + row for row in found.iter_rows())
        return rows, width, found.merged_cell_ranges or []

    def _sheet(self, name: str) -> CalamineSheet:
        """The last one is kept, since a large table is gone through more than once."""
        if name in self._oversize:
            raise self._too_many_cells()
        if self._last is None or self._last.name != name:
            self._last = None  # freed before the next is loaded
            self._last = self._book.get_sheet_by_name(name)
        last_row, last_column = self._last.end or (0, 0)
        if (last_row + 1) * (last_column + 1) > MAX_CELLS:
            raise self._too_many_cells()
        return self._last

    @contextmanager
    def _as_input_errors(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except PasswordError:
            raise InputError(f"{self.name} has a password. Save a copy without one.") from None
        except BaseException as error:
            damage = (CalamineError, zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError)
            misread = (KeyError, ValueError, OSError, RuntimeError, OverflowError)
            # A panic in calamine's Rust arrives as a BaseException with no class to import.
            if isinstance(error, damage + misread) or type(error).__name__ == "PanicException":
                message = f"{self.name} is damaged, or is not an xlsx, xls or ods workbook."
                raise InputError(message) from error
            raise

    def _too_many_cells(self) -> InputError:
        return InputError(
            f"{self.name} spans more than {MAX_CELLS:,} cells. "
            "Delete any stray cell far from the table, or split the file."
        )

    def _inspect(self, archive: zipfile.ZipFile) -> None:
        """Calamine lays a sheet out in full, so a small file can ask for all the memory."""
        size = self.unpacked_bytes = sum(member.file_size for member in archive.infolist())
        if size > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{self.name} unpacks to {size / 1e6:,.0f} MB, "
                f"and the limit is {MAX_UNPACKED_BYTES / 1e6:,.0f} MB. "
                "Save its sheet as CSV, or split the file."
            )
        if "content.xml" in archive.namelist():
            self.format = "ods"
            with archive.open("content.xml") as content:
                scan = _OdsScan(content)
            self._errors, self.day_zero = scan.errors, scan.day_zero
            if scan.cells > MAX_CELLS:
                raise self._too_many_cells()
            return
        self.format = "xlsx"
        members = {name.replace("\\", "/").casefold(): name for name in archive.namelist()}
        book = archive.read(members["xl/workbook.xml"])
        if any(p.get("date1904") in ("1", "true") for p in _elements(book, "workbookPr")):
            self.day_zero = _MAC_DAY_ZERO
        sheets = dict(_xlsx_sheets(archive, members, book))
        for sheet, member in sheets.items():
            letters: set[bytes] = set()
            last_row, found, merged = 0, [], []
            for xml in _whole_rows(archive, member):
                if cells := _CELL.findall(xml):
                    letters |= {letter for letter, _ in cells}
                    last_row = max(last_row, *map(int, {row for _, row in cells}))
                merged += _MERGED.findall(xml)
                if b't="e"' in xml:
                    found += _ERROR.findall(xml)
                if b"<f>" in xml:
                    found += [(*at, _NO_RESULT) for at in _UNCALCULATED.findall(xml)]
            width = max(map(_column_index, letters), default=0) + 1
            if last_row * width > MAX_CELLS:
                self._oversize.add(sheet)
            elif last_row * width > WHOLE_CELLS:
                rows = partial(rows_in_parts, archive, sheet, member, sheets.values())
                ranges = [(_place(*ends[:2]), _place(*ends[2:])) for ends in merged]
                self._large[sheet] = _LargeSheet(rows, width, ranges)
            self._errors[sheet] = {
                _place(column, row): html.unescape(text.decode()) for column, row, text in found
            }


def _place(letters: bytes, row: bytes) -> tuple[int, int]:
    return int(row) - 1, _column_index(letters)


def _column_index(letters: bytes) -> int:
    return column_index(letters.decode())


def _elements(xml: bytes, tag: str) -> list[dict[str, str]]:
    found = []

    def start(name: str, attributes: dict[str, str]) -> None:
        if name.rpartition(":")[2] == tag:
            found.append({key.rpartition(":")[2]: value for key, value in attributes.items()})

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.Parse(xml, True)
    return found


def _xlsx_sheets(
    archive: zipfile.ZipFile, members: dict[str, str], book: bytes
) -> Iterator[tuple[str, str]]:
    """Each sheet's name, and the member of the archive that holds it."""
    links = _elements(archive.read(members["xl/_rels/workbook.xml.rels"]), "Relationship")
    targets = {link["Id"]: link["Target"] for link in links}
    for sheet in _elements(book, "sheet"):
        if target := targets.get(sheet.get("id", "")):
            path = str(PurePosixPath("/xl", target)).lstrip("/").casefold()
            yield sheet["name"], members.get(path) or members[target.casefold()]


def _whole_rows(archive: zipfile.ZipFile, member: str) -> Iterator[bytes]:
    """A sheet's XML in pieces that cut no cell in two."""
    held: list[bytes] = []
    with archive.open(member) as xml:
        while piece := xml.read(_PIECE_BYTES):
            rows, end, rest = piece.rpartition(b"row>")
            if end:
                yield b"".join([*held, rows, end])
                held = []
            held.append(rest)
    yield b"".join(held)


def _xls_counts_from_1904(data: bytes) -> bool:
    """The Date1904 record (0x22) is one of the first after the workbook's BOF record (0x809)."""
    start = re.search(rb"\x09\x08[\x08\x10]\x00\x00[\x05\x06]\x05\x00", data)
    at = start.start() if start else len(data)
    while at + 6 <= len(data):
        record, length, value = struct.unpack_from("<HHH", data, at)
        if record in (0x22, 0x0A):  # or EOF
            return bool(record == 0x22 and value == 1)
        at += 4 + length
    return False


class _OdsScan:
    """The cells that an ods file spans once its repeats are laid out, and its error cells."""

    def __init__(self, xml: IO[bytes]) -> None:
        self.errors: dict[str, Errors] = {}
        self.day_zero = DAY_ZERO
        self._spans: list[tuple[int, int]] = []
        self._sheet, self._row, self._next_row, self._column = "", 0, 0, 0
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.ParseFile(xml)
        self.cells = sum(height * width for height, width in self._spans)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self._sheet, self._next_row = attributes.get("table:name", ""), 0
            self._spans.append((0, 0))
        elif tag == "table:null-date" and "table:date-value" in attributes:
            self.day_zero = dt.date.fromisoformat(attributes["table:date-value"][:10])
            if not 1899 <= self.day_zero.year <= 1970:
                raise ValueError("no spreadsheet counts from that day")
        elif tag == "table:table-row":
            self._row, self._column = self._next_row, 0
            self._next_row += int(attributes.get("table:number-rows-repeated", 1))
        elif tag in ("table:table-cell", "table:covered-table-cell") and self._spans:
            if attributes.get("calcext:value-type") == "error":
                self.errors.setdefault(self._sheet, {})[self._row, self._column] = "#ERROR"
            self._column += int(attributes.get("table:number-columns-repeated", 1))
            if any("value" in key or "formula" in key for key in attributes):
                self._spans[-1] = (self._next_row, max(self._column, self._spans[-1][1]))
