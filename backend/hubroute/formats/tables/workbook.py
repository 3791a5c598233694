"""xlsx, xls and ods, through calamine, after checking that they fit in memory."""

import html
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath
from xml.parsers import expat

from python_calamine import (
    CalamineError,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from hubroute.domain.errors import InputError
from hubroute.formats.tables.grid import MAX_CELLS, Cell, Grid, column_index, tidy

MAX_UNPACKED_BYTES = 200_000_000
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Za-z]+)(\d{1,9})["'][^>]*(?<!/)>""")
# Calamine gives these as blank, which would silently drop a figure.
_ERROR = re.compile(rb"""<c r="([A-Z]+)(\d+)"[^>]* t="e"[^>]*>.{0,2000}?<v>([^<]*)""", re.DOTALL)
_UNCALCULATED = re.compile(
    rb"""<c r="([A-Z]+)(\d+)"(?![^>]* t="str")[^>]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>"""
)

Errors = dict[tuple[int, int], str]  # by row and column, from 0


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


class Workbook:
    def __init__(self, data: bytes, name: str) -> None:
        self.name, self.format = name, "xls"
        self._errors: dict[str, Errors] = {}
        self._oversize: set[str] = set()
        with self._as_input_errors():
            if data.startswith(_ZIP):
                self._inspect(zipfile.ZipFile(io.BytesIO(data)))
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [s for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        self.sheets = [sheet.name for sheet in sheets]
        self.visible = [s.name for s in sheets if s.visible == SheetVisibleEnum.Visible]

    def grid(self, sheet: str) -> Grid:
        if sheet in self._oversize:
            raise self._too_many_cells()
        with self._as_input_errors():
            found = self._book.get_sheet_by_name(sheet)
            last_row, last_column = found.end or (0, 0)
            if (last_row + 1) * (last_column + 1) > MAX_CELLS:
                raise self._too_many_cells()
            rows: list[list[Cell]] = [
                [tidy(cell) if isinstance(cell, str) else cell for cell in row]
                for row in found.to_python(skip_empty_area=False)
            ]
            merged = found.merged_cell_ranges or []
        for (row, column), text in self._errors.get(sheet, {}).items():
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = text
        # A label merged over several rows belongs to each. A quantity would be counted twice.
        for (top, column), (bottom, _) in merged:
            block = [cells for cells in rows[top : bottom + 1] if column < len(cells)]
            if block and not isinstance(block[0][column], int | float):
                for cells in block[1:]:
                    if any(cell != "" for cell in cells):
                        cells[column] = block[0][column]
        return Grid(rows, self.format, sheet, sheets=tuple(self.sheets))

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
        if (size := sum(member.file_size for member in archive.infolist())) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{self.name} unpacks to {size / 1e6:,.0f} MB, "
                f"and the limit is {MAX_UNPACKED_BYTES / 1e6:,.0f} MB."
            )
        if "content.xml" in archive.namelist():
            self.format = "ods"
            scan = _OdsScan(archive.read("content.xml"))
            self._errors = scan.errors
            if scan.cells > MAX_CELLS:
                raise self._too_many_cells()
            return
        self.format = "xlsx"
        for sheet, xml in _xlsx_sheets(archive):
            letters, last_row = set(), 0
            for match in _CELL.finditer(xml):
                letters.add(match[1])
                last_row = max(last_row, int(match[2]))
            if last_row * (max(map(_column_index, letters), default=0) + 1) > MAX_CELLS:
                self._oversize.add(sheet)
            found = _ERROR.findall(xml) if b't="e"' in xml else []
            if b"<f>" in xml:
                found += [(*at, b"a formula with no result") for at in _UNCALCULATED.findall(xml)]
            self._errors[sheet] = {
                (int(row) - 1, _column_index(column)): html.unescape(text.decode())
                for column, row, text in found
            }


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


def _xlsx_sheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, bytes]]:
    members = {name.replace("\\", "/").casefold(): name for name in archive.namelist()}
    links = _elements(archive.read(members["xl/_rels/workbook.xml.rels"]), "Relationship")
    targets = {link["Id"]: link["Target"] for link in links}
    for sheet in _elements(archive.read(members["xl/workbook.xml"]), "sheet"):
        if target := targets.get(sheet.get("id", "")):
            path = str(PurePosixPath("/xl", target)).lstrip("/").casefold()
            yield sheet["name"], archive.read(members.get(path) or members[target.casefold()])


class _OdsScan:
    """The cells that an ods file spans once its repeats are laid out, and its error cells."""

    def __init__(self, xml: bytes) -> None:
        self.errors: dict[str, Errors] = {}
        self._spans: list[tuple[int, int]] = []
        self._sheet, self._row, self._next_row, self._column = "", 0, 0, 0
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.Parse(xml, True)
        self.cells = sum(height * width for height, width in self._spans)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self._sheet, self._next_row = attributes.get("table:name", ""), 0
            self._spans.append((0, 0))
        elif tag == "table:table-row":
            self._row, self._column = self._next_row, 0
            self._next_row += int(attributes.get("table:number-rows-repeated", 1))
        elif tag in ("table:table-cell", "table:covered-table-cell") and self._spans:
            if attributes.get("calcext:value-type") == "error":
                self.errors.setdefault(self._sheet, {})[self._row, self._column] = "#ERROR"
            self._column += int(attributes.get("table:number-columns-repeated", 1))
            if any("value" in key or "formula" in key for key in attributes):
                self._spans[-1] = (self._next_row, max(self._column, self._spans[-1][1]))
