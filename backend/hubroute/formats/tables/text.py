"""Delimited text, in whatever encoding and with whatever separator it was saved."""

import codecs
import csv
import io
import json
import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import islice

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.tables.grid import MAX_CELLS, Cell, Grid, tidy
from hubroute.formats.wording import shown

SEPARATORS = ",;\t|"
SAMPLE_ROWS = 50
_DECLARED = re.compile(r'"?sep=([^"\r\n])"?[,;]*[\r\n]', re.IGNORECASE)


def read_text(
    data: bytes,
    name: str,
    encoding: str | None,
    score: Callable[[Sequence[Cell]], int],
    split: Callable[[str, str], list[list[Cell]]] | None = None,
) -> Grid:
    """`score` says how much a row looks like the headings, which tells the separator.

    `split` makes the rows from the text and its separator, for a caller that wants only some.
    """
    notes = []
    chosen = encoding or _encoding(data)
    try:
        text = data.decode(chosen).lstrip("\ufeff").rstrip("\x1a\0")
        text.encode()
    except LookupError:
        raise InputError(f"{shown(encoding)} is not an encoding. Try utf-8 or cp874.") from None
    except ValueError as error:
        row = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        message = f"{name}, row {row}: this is not {chosen} text. Save the file as CSV UTF-8."
        raise InputError(Fault(message, row)) from None
    if "\0" in text or text.startswith("%PDF"):
        raise InputError(f"{name} is not a table. Save it as CSV, xlsx, xls or ods.")
    if text.lstrip()[:5].casefold() in ("<html", "<!doc", "<?xml", "<tabl"):
        raise InputError(f"{name} is a web page or XML. Open it and save it as xlsx or CSV.")
    if not encoding and not chosen.startswith("utf"):
        script = "Thai" if chosen == "cp874" else "Western"
        notes.append(f"The text was read as {script} Windows ({chosen}): check the names.")

    if declared := _DECLARED.match(text):
        separator = declared[1]
    else:
        separator = max(SEPARATORS, key=lambda mark: _fit(text[:100_000], mark, score))
    if not split and text.count(separator) + text.count("\n") > MAX_CELLS:
        raise InputError(f"{name} has more than {MAX_CELLS:,} cells. Split it into several files.")
    rows = split(text, separator) if split else _rows(text, separator, name)
    if declared:
        rows[0] = []
    kind = "tsv" if separator == "\t" else "csv"
    return Grid(rows, kind, None, chosen.removesuffix("-sig"), separator, tuple(notes))


def _encoding(data: bytes) -> str:
    if (unicode := json.detect_encoding(data)) != "utf-8":
        return unicode
    if b"\0" in data[:200] and data[:2000].count(b"\x0e") > 2:  # UTF-16 that begins in Thai
        return "utf-16-le" if data[1] == 0x0E else "utf-16-be"
    readable = codecs.decode(data, "utf-8", "ignore")
    high = len(data) - len(data.decode("ascii", "ignore"))
    # Mostly UTF-8 is UTF-8 with damage, which is refused by row and not read as something else.
    if len(data) - len(readable.encode()) <= high // 4:
        return "utf-8"
    # Thai fills whole words with high bytes; Western accents stand alone among ASCII letters.
    in_runs = sum(map(len, re.findall(rb"[\xa1-\xfb]{3,}", data)))
    return "cp874" if 2 * in_runs > high else "cp1252"


def _fit(sample: str, separator: str, score: Callable[[Sequence[Cell]], int]) -> tuple[int, int]:
    rows: list[list[str]] = []
    with suppress(csv.Error):
        reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator)
        rows.extend(islice(reader, SAMPLE_ROWS))
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(map(score, rows), default=0), max(widths.values(), default=0)


def _rows(text: str, separator: str, name: str, strict: bool = True) -> list[list[Cell]]:
    lines = io.StringIO(text, newline="")
    rows: list[list[Cell]] = []
    try:
        for row in csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict):
            # A stray quote is harmless unless it joins the rows below into its cell.
            if not strict and any("\n" in cell or "\r" in cell for cell in row):
                raise csv.Error
            rows.append([tidy(cell) for cell in row])
    except csv.Error as error:
        if strict and "expected after" in str(error):
            return _rows(text, separator, name, strict=False)
        message = f'{name}, row {len(rows) + 1}: a quote (") is not closed, or a cell is too long.'
        raise InputError(Fault(message, len(rows) + 1)) from None
    return rows
