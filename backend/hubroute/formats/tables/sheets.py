"""Which of a workbook's sheets have been read, so that none is left out unnamed."""

import re
from collections.abc import Callable, Iterable, Sequence

from hubroute.domain.errors import InputError
from hubroute.formats.tables.grid import Cell
from hubroute.formats.tables.kinds import Kind, sheets_named
from hubroute.formats.tables.layout import TITLE_ROWS
from hubroute.formats.tables.options import Choice, Question, TableOptions
from hubroute.formats.tables.workbook import Workbook
from hubroute.formats.vocabulary import key, words
from hubroute.formats.wording import bare, listed, shown
from hubroute.formats.workbook_stamp import STAMP_SHEET

_SUPERSEDED = words("old, backup, copy, previous, last, draft, archive, test, example, เก่า")


class Sheets:
    def __init__(self, book: Workbook, options: TableOptions, *, is_strict: bool = True) -> None:
        self.book, self.options = book, options
        # Whether a sheet named Settings or Distances must be sound. It need not in a workbook that
        # was given for one table, where it may be there for another purpose.
        self.is_strict = is_strict
        self.used: set[str | None] = {STAMP_SHEET}
        self.doubts: list[Question] = []
        # Gives a matrix's labels the prefixes that the sites' ids were given.
        self.relabel: Callable[[Sequence[str]], list[str]] = list
        self._tops: dict[str, list[list[Cell]] | None] = {}

    @property
    def free(self) -> list[str]:
        """Visible, and neither read nor left out on purpose."""
        return [s for s in self.book.visible if s not in self.used and not self.is_skipped(s)]

    def is_skipped(self, sheet: str) -> bool:
        return skip(sheet).value in self.options.confirmed

    def chosen(self, kind: Kind) -> str | None:
        """The sheet that an option names for this table, if this workbook has it."""
        own = self.options.by_table.get(kind)
        return self.find(own.sheet) if own and own.sheet else None

    def find(self, wanted: str) -> str | None:
        alike = [s for s in self.book.sheets if key(s) and key(s) == key(wanted)]
        return wanted if wanted in self.book.sheets else next(iter(alike), None)

    def top(self, sheet: str) -> list[list[Cell]] | None:
        """Its first rows, or None if it is too large to open."""
        if sheet not in self._tops:
            try:
                self._tops[sheet] = self.book.grid(sheet, first_rows=TITLE_ROWS).rows
            except InputError:
                self._tops[sheet] = None
        return self._tops[sheet]

    def holds_data(self, sheet: str) -> bool:
        top = self.top(sheet)
        # A sheet ends with its last cell, so one that fills these rows has data further down.
        return top is None or len(top) == TITLE_ROWS or any(c != "" for row in top for c in row)

    def doubt(self, sheet: str, kinds: Iterable[Kind], cause: str) -> None:
        """Ask about a sheet that looks as if it matters, but is not read."""
        uses = (Choice(f"{kind}:{sheet}", f"read it as the {kind}", "sheet") for kind in kinds)
        message = f"{self.book.name}, sheet {bare(sheet)} was not used: {cause}"
        self.doubts.append(Question("sheet", message, (*uses, skip(sheet))))

    def notes(self) -> list[str]:
        unused = [
            shown(sheet) + ("" if sheet in self.book.visible else " (hidden)")
            for sheet in self.book.sheets
            if sheet not in self.used and self.holds_data(sheet)
        ]
        noun = "Sheet" if len(unused) == 1 else "Sheets"
        return [f"{noun} not used: {listed(unused, most=len(unused))}."] if unused else []


def skip(sheet: str) -> Choice:
    return Choice(f"skip:{sheet.strip()}", "leave it out", "confirm")


def name_words(sheet: str) -> list[str]:
    return [key(word) for word in re.split(r"[\s\d_.,()&-]+", sheet) if word]


def is_superseded(sheet: str) -> bool:
    return any(word in _SUPERSEDED for word in name_words(sheet))


def mentioning(kind: Kind, sheets: Sequence[str]) -> list[str]:
    """Those with a word for this table in their names, as "Shop list" has."""
    return [sheet for sheet in sheets if sheets_named(kind, name_words(sheet))]
