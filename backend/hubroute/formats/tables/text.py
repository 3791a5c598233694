"""Delimited text, in whatever encoding and with whatever separator it was saved."""

import codecs
import csv
import io
import json
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.tables.grid import MAX_CELLS, Cell, Grid, tidy
from hubroute.formats.wording import shown

SEPARATORS = ",;\t|"
SAMPLE_ROWS = 50
_SAMPLE_CHARACTERS = 100_000
_PIECE_BYTES = 1_000_000
_PADDING = "\x1a\0"  # that old programs end a file with
_DECLARED = re.compile(r'"?sep=([^"\r\n])"?[,;]*[\r\n]', re.IGNORECASE)


def read_text(
    data: bytes, name: str, encoding: str | None, score: Callable[[Sequence[Cell]], int]
) -> Grid:
    text = TextFile(data, name, encoding, score)
    if text.cells > MAX_CELLS:
        raise too_many_cells(name)
    return text.grid([[tidy(cell) for cell in row] for row in text.rows()])


def too_many_cells(name: str) -> InputError:
    return InputError(f"{name} has more than {MAX_CELLS:,} cells. Split it into several files.")


class TextFile:
    """Decoded a piece at a time, so that a large file is in memory only as its bytes.

    `score` says how much a row looks like the headings, which tells the separator.
    """

    def __init__(
        self, data: bytes, name: str, encoding: str | None, score: Callable[[Sequence[Cell]], int]
    ) -> None:
        self._data, self._name = data, name
        self._encoding, self._padded = encoding or _encoding(data), False
        self._notes: list[str] = []
        has_nul = self._check()
        start = self._open().read(_SAMPLE_CHARACTERS).rstrip(_PADDING)
        sample = start.lstrip("\ufeff")
        self._skipped = len(start) - len(sample)
        if has_nul or sample.startswith("%PDF"):
            raise InputError(f"{name} is not a table. Save it as CSV, xlsx, xls or ods.")
        if sample.lstrip()[:5].casefold() in ("<html", "<!doc", "<?xml", "<tabl"):
            raise InputError(f"{name} is a web page or XML. Open it and save it as xlsx or CSV.")
        if not encoding and not self._encoding.startswith("utf"):
            script = "Thai" if self._encoding == "cp874" else "Western"
            self._notes.append(
                f"The text was read as {script} Windows ({self._encoding}): check the names."
            )
        self._declared = declared = _DECLARED.match(sample)
        self._separator = (
            declared[1] if declared else max(SEPARATORS, key=lambda m: _fit(sample, m, score))
        )

    @property
    def cells(self) -> int:
        return sum(piece.count(self._separator) + piece.count("\n") for piece in self._pieces())

    def grid(self, rows: list[list[Cell]]) -> Grid:
        kind, encoding = "tsv" if self._separator == "\t" else "csv", self._encoding
        return Grid(
            rows, kind, None, encoding.removesuffix("-sig"), self._separator, tuple(self._notes)
        )

    def rows(self) -> Iterator[list[str]]:
        """Their cells are not yet tidied."""
        done = 0
        for strict in (True, False):
            rows = csv.reader(
                self._lines(), delimiter=self._separator, skipinitialspace=True, strict=strict
            )
            try:
                for row in islice(rows, done, None):
                    # A stray quote is harmless unless it joins the rows below into its cell.
                    if not strict and any("\n" in cell or "\r" in cell for cell in row):
                        raise csv.Error
                    yield row if done or not self._declared else []
                    done += 1
                return
            except csv.Error as error:
                if "expected after" not in str(error):
                    break
        message = f'{self._name}, row {done + 1}: a quote (") is not closed, or a cell is too long.'
        raise InputError(Fault(message, done + 1))

    def _open(self) -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(self._data), self._encoding, newline="")

    def _pieces(self) -> Iterator[str]:
        text = self._open()
        return iter(lambda: text.read(_PIECE_BYTES), "")

    def _lines(self) -> Iterator[str]:
        """Without byte order marks before the text, or padding after it."""
        text = self._open()
        text.read(self._skipped)
        return (line.rstrip(_PADDING) for line in text) if self._padded else text

    def _check(self) -> bool:
        """Refuse what cannot be decoded. Returns whether a NUL lies inside the text."""
        has_nul = ends_in_nul = False
        row = 1
        try:
            for piece in self._pieces():
                piece.encode()
                inner = piece.rstrip(_PADDING)
                has_nul |= "\0" in inner or (ends_in_nul and bool(inner))
                ends_in_nul, self._padded = piece.endswith("\0"), len(inner) < len(piece)
        except LookupError:
            message = f"{shown(self._encoding)} is not an encoding. Try utf-8 or cp874."
            raise InputError(message) from None
        except ValueError:
            try:
                codecs.decode(self._data, self._encoding)
            except ValueError as error:  # which alone knows its place in the whole file
                row += self._data.count(b"\n", 0, getattr(error, "start", 0))
            cause = f"this is not {self._encoding} text. Save the file as CSV UTF-8."
            raise InputError(Fault(f"{self._name}, row {row}: {cause}", row)) from None
        return has_nul


def _encoding(data: bytes) -> str:
    if (unicode := json.detect_encoding(data)) != "utf-8":
        return unicode
    if b"\0" in data[:200] and data[:2000].count(b"\x0e") > 2:  # UTF-16 that begins in Thai
        return "utf-16-le" if data[1] == 0x0E else "utf-16-be"
    high = damaged = in_runs = 0
    for start in range(0, len(data), _PIECE_BYTES):
        if not (piece := data[start : start + _PIECE_BYTES]).isascii():
            high += len(piece) - len(piece.decode("ascii", "ignore"))
            damaged += len(piece) - len(piece.decode("utf-8", "ignore").encode())
            in_runs += sum(map(len, re.findall(rb"[\xa1-\xfb]{3,}", piece)))
    # Mostly UTF-8 is UTF-8 with damage, which is refused by row and not read as something else.
    if damaged <= high // 4:
        return "utf-8"
    # Thai fills whole words with high bytes; Western accents stand alone among ASCII letters.
    return "cp874" if 2 * in_runs > high else "cp1252"


def _fit(
    sample: str, separator: str, score: Callable[[Sequence[Cell]], int]
) -> tuple[int, int, int]:
    """The best row's score, how many rows have the commonest width, and that width."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator)
        rows.extend(islice(reader, SAMPLE_ROWS))
    widths = Counter(len(row) for row in rows if len(row) > 1)
    commonest = max(((count, width) for width, count in widths.items()), default=(0, 0))
    return max(map(score, rows), default=0), *commonest
