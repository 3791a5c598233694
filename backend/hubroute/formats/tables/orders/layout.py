"""Where a table of orders lies in its grid, and what each column holds."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from unicodedata import normalize

from hubroute.formats.order_rows import Known
from hubroute.formats.tables import asking
from hubroute.formats.tables.columns import Column
from hubroute.formats.tables.grid import Cell, Grid
from hubroute.formats.tables.headings import Meaning
from hubroute.formats.tables.layout import Layout
from hubroute.formats.tables.named_cells import NO_VALUE
from hubroute.formats.tables.options import TableOptions
from hubroute.formats.tables.orders import labels, loads, marks, volumes
from hubroute.formats.tables.orders.fields import ONE_IS_FIRST
from hubroute.formats.tables.orders.ready import read_ready
from hubroute.formats.tables.orders.waiting import read_waiting
from hubroute.formats.tables.unit_names import as_in_use
from hubroute.formats.vocabulary import key, tokens, words
from hubroute.formats.wording import listed, shown

_BLANKS = frozenset(
    form for word in NO_VALUE - {"na"} for form in (word, word.upper(), word.title())
) | {"NaN", "NaT", "\\N", "-", "–", "—", '"', "〃", "ditto", "Ditto"}
_URGENT = words("urgent, is urgent, must serve, rush, rush order")
_OF_A_NEED = words("needs, need, requires, required, needed")
_TRAILING_MINUS = re.compile(r"[\d.,]+-")
_AS_FLOAT = re.compile(r"\d+\.0")


class OrderLayout(Layout):
    def __init__(
        self, grid: Grid, options: TableOptions, source: str, known: Known, *, needs_date: bool
    ) -> None:
        self.known, self.needs_date = known, needs_date and not options.date
        self.are_dated = needs_date  # or else a problem's, whose day may be past a last date
        self.skills: dict[Column, str] = {}  # each says yes or no to one
        self.volumes: dict[Column, float | None] = {}
        super().__init__(grid, "orders", options, source)

    def one(self, name: str) -> Column | None:
        return next(iter(self.holding(name)), None)

    def cells_of(self, name: str) -> list[Cell]:
        """All blank if no column holds the field."""
        return column.cells if (column := self.one(name)) else [""] * len(self.row_numbers)

    def cancellations(self) -> list[bool]:
        """Of each line. A cell that says neither yes nor no is refused later."""
        found = [False] * len(self.row_numbers)
        for column in self.holding("cancelled", "status"):
            is_status = column.name == "status"
            read = marks.says_cancelled if is_status else marks.cancelling(column.heading)
            cancelling = set()
            for cell in set(column.cells) - {""}:
                with suppress(ValueError):
                    cancelling |= {cell} if read(cell) else set()
            found = [was or c in cancelling for was, c in zip(found, column.cells, strict=True)]
        return found

    def drop_lines(self, lines: Collection[int]) -> None:
        kept = [line for line in range(len(self.row_numbers)) if line not in lines]
        self.row_numbers = [self.row_numbers[line] for line in kept]
        for column in self.columns:
            column.cells = [column.cells[line] for line in kept]

    def _choose_id(self) -> None:
        """Only once the cells are known."""

    def _take_names_as_ids(self) -> None:
        """A site's name is no order number."""

    def _judge_columns(self, accounted_for: Collection[int]) -> None:
        if not (self.has_headings or self.holding("id")):
            asking.refuse_without_headings(self)
            return
        self._read_blanks()
        labels.mend_headings(self)
        labels.choose_labels(self, self.known)
        loads.choose_loads(self)
        self._read_priority_words()
        self._read_skill_flags()
        needed = ["id"] if all(self.cancellations()) else ["id", "site"]
        if missing := [name for name in needed if not self.holding(name)]:
            labels.ask_for(self, missing[0])
            return
        super()._read_entries()
        loads.settle_unit_columns(self)
        self.volumes = volumes.settle_volumes(self)
        self._respell()
        read_ready(self)
        read_waiting(self)
        doubted = [*labels.doubt_unused(self), *loads.doubt_unused_counts(self)]
        doubted += loads.doubt_unknown_counts(self, doubted)
        doubted += [c for doubt in self.doubts for c in self.matching(doubt.column or "")]
        net = [column for column in self.unused() if loads.is_net(column)]
        super()._judge_columns([column.index for column in doubted + net])
        self.notes += [f"Not used, as trucks carry the gross weight: {c.label}." for c in net]
        self._go_on_without_weight()
        if "site" in needed:
            self._need(["date"] if self.needs_date else [])
            self._need(loads.LOADS)

    def _read_dependent(self) -> list[Column]:
        """The date may only now have been found."""
        known = len(self.doubts)
        read_waiting(self)
        return [c for doubt in self.doubts[known:] for c in self.matching(doubt.column or "")]

    def _read_entries(self) -> None:
        """They have been read, and a column that was ruled out stays out."""

    def _drop_misfits(self) -> None:
        """The column of deliveries and returns has been judged by all of its cells."""
        figures = [(column, column.meaning) for column in self.holding("figure")]
        super()._drop_misfits()
        for column, found in figures:
            column.meaning = found

    def _resolve_duplicates(self, *, entries: bool = False) -> None:
        """An order's status and its line's may each cancel the line."""
        marking = [(c, c.meaning) for c in (*self.holding("cancelled", "status"), *self.skills)]
        for column, _ in marking:
            column.meaning = None
        super()._resolve_duplicates(entries=entries)
        for column, found in marking:
            column.meaning = found

    def _read_blanks(self) -> None:
        """As databases and reports write them. Otherwise NULL would be a firm."""
        blanks = _BLANKS - self.known.retailers.keys() - self.known.products.keys()
        found: set[str] = set()
        for column in self.columns:
            if not blanks.isdisjoint(column.cells):
                found |= blanks.intersection(column.cells)
                column.cells = ["" if cell in blanks else cell for cell in column.cells]
        if found:
            self.notes.append(f"Read as blank: {listed([shown(word) for word in sorted(found)])}.")

    def _respell(self) -> None:
        """SAP writes -20 as 20-, pandas the order number 7 as 7.0, and macOS ü as two signs."""
        for column in self.holding("firm"):
            column.cells = [normalize("NFC", c) if isinstance(c, str) else c for c in column.cells]
        for column in self.holding(*loads.LOADS):
            texts = (cell for cell in set(column.cells) if isinstance(cell, str))
            if signed := {t: f"-{t[:-1]}" for t in texts if _TRAILING_MINUS.fullmatch(t)}:
                column.cells = [signed.get(c, c) if isinstance(c, str) else c for c in column.cells]
        for column in self.holding("id", "firm"):
            if all(
                c == "" or (isinstance(c, str) and _AS_FLOAT.fullmatch(c)) for c in column.cells
            ):
                column.cells = [str(cell).removesuffix(".0") for cell in column.cells]

    def _read_skill_flags(self) -> None:
        """A column headed Reefer, where a truck has that skill."""
        for column in labels.free(self) + self.holding("needs"):
            said = [w for w in tokens(column.heading) if w not in _OF_A_NEED]
            if skill := as_in_use("".join(said), self.in_use.skills, key) if said else None:
                column.meaning, self.skills[column] = Meaning("needs"), skill

    def _read_priority_words(self) -> None:
        for column in [] if self.holding("priority") else labels.free(self):
            if key(column.heading) in _URGENT and marks.is_flag(column):
                column.meaning = Meaning("priority")
                column.cells = ["" if c == "" or marks.is_no(c) else "urgent" for c in column.cells]
                break
        for column in self.holding("priority"):
            said = {c: key(c) for c in dict.fromkeys(column.cells) if isinstance(c, str)}
            levels = {c: marks.PRIORITIES[w] for c, w in said.items() if w in marks.PRIORITIES}
            read: dict[Cell, Cell] = {c: "" if n is None else n for c, n in levels.items()}
            column.cells = [read.get(cell, cell) for cell in column.cells]
            ways = [f"{shown(c)} as {'the site’s' if n is None else n}" for c, n in levels.items()]
            if any(cell != "" for cell in column.cells):
                is_reversed = ONE_IS_FIRST in self.options.confirmed
                note = f"A {'lower' if is_reversed else 'higher'} priority is served first"
                self.notes.append(f"{note}. Read {listed(ways)}." if ways else f"{note}.")

    def _go_on_without_weight(self) -> None:
        """Orders in pallets need none, so a column of unknown figures does not stop them."""
        for question in list(self.questions) if self.holding(*loads.LOADS) else ():
            columns = self.matching(question.column or "")
            if question.field == "delivery" and not any(
                column.meaning or loads.may_weigh(column) for column in columns
            ):
                self.questions.remove(question)
                self.doubts.append(question)

    def _need(self, names: Sequence[str]) -> None:
        """Any one of these. A doubt about it becomes a question."""
        if not names or self.holding(*names) or any(q.field in names for q in self.questions):
            return
        if asked := [doubt for doubt in self.doubts if doubt.field in names]:
            self.doubts.remove(asked[0])
            self.questions.append(asked[0])
        elif names[0] == "date":
            labels.ask_for(self, "date")
        else:
            headings = listed([shown(c.heading) for c in self.columns if c.heading])
            cause = (
                f"{self.source} has no column of weights or units: the headings in row "
                f"{self.header + 1} are {headings}. Add one such as Weight (kg) or Pallets"
            )
            self.faults.append(
                asking.missing_column(self, cause, names[0], loads.likely_loads(self))
            )
