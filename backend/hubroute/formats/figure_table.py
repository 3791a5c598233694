"""A table of forecasts or history, of any size, as its figures and all that is wrong with it."""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property

import numpy as np

from hubroute.domain.errors import Fault
from hubroute.domain.units import to_kg
from hubroute.formats.figures import (
    ABSENT,
    FIGURES,
    SITE_ID,
    Figures,
    Goods,
    figure_fault,
    sites_and_goods,
)
from hubroute.formats.repeated_figures import Settled, settle_repeats, sum_over_firms
from hubroute.formats.schema import MAX_FORECAST_T, FigureName
from hubroute.formats.tables.dashes import ask_about_dashes, dash_reader
from hubroute.formats.tables.goods_columns import goods_name
from hubroute.formats.tables.large import large_table
from hubroute.formats.tables.options import CellFault, Question, TableOptions, table_error
from hubroute.formats.tables.reader import grid_table, mapping_faults, read_table
from hubroute.formats.tables.table import Table
from hubroute.formats.tables.unit_names import as_in_use
from hubroute.formats.wording import bare, shown

NO_STOCK = "History holds deliveries and pickups, not stock."
MOST_SERIES = 50_000  # each takes about 40 kB while it is predicted
LABELS = ("site", *Goods._fields)


class FigureTable:
    """A file that cannot be opened raises. Faults in it wait for `check`, so a caller can add more.

    While there are any, `figures` has the rows that name a site; of a large table, only a sample.
    `check_count` is given the rows so far, and may raise to stop the reading.
    `firm` is that of rows which name none. `products` gives the spelling of each.
    """

    def __init__(
        self,
        data: bytes,
        filename: str,
        options: TableOptions,
        *,
        is_history: bool = False,
        firm: str | None = None,
        products: Collection[str] = (),
        check_count: Callable[[int], None] = lambda rows: None,
    ) -> None:
        self.options = options = options.for_table("forecasts")
        large = large_table(data, filename, options, check_count)
        self.table = table = large.table if large else _small_table(data, filename, options)
        self.reading = replace(table.reading, row_count=large.row_count) if large else table.reading
        self.faults, asked = ask_about_dashes(mapping_faults([table], options) + table.faults)
        self.questions: list[Question] = [*table.questions, *asked]
        names = [name for name in FIGURES if not is_history or name != "stock"]
        figures = self._recorded(names)
        if is_history:
            self._leave_out_stock()
        if large and not (self.faults or self.questions):
            figures = large.figures(figures)
            given_kg = {name: kg for name, kg in figures.given_kg.items() if name in names}
            figures = replace(figures, given_kg=given_kg)
            figures = figures.only(figures.giving())
        else:
            faulty = np.isin(figures.row, [fault.row or 0 for fault in self.faults])
            named = np.array([bool(site) for site in figures.sites], bool)[figures.site]
            figures = figures.only((figures.giving() | faulty) & named)
        check_count(len(figures))
        if firm or (products and figures.products):
            spelt = {name: as_in_use(name, products) for name in figures.products}
            figures = figures.renamed(
                lambda it: Goods(it.firm or firm, spelt.get(it.product or "") or it.product)
            )
        self.figures = figures
        if not self.questions:
            self._take(settle_repeats(figures.only(figures.day > 0), options.repeats))
        if not is_history:
            self.add(self._blank_notes())
        elif not (self.faults or self.questions):
            if any(goods.firm for goods in figures.goods):
                self._take(sum_over_firms(self.figures))
            self.add(totals_notes(self.figures))
            self.faults += series_faults(self.figures)

    def check(self) -> None:
        if self.faults or self.questions:
            faults = sorted(map(self.placed, self.faults), key=lambda fault: fault.row or math.inf)
            raise table_error(faults, self.questions, self.reading)

    def add(self, notes: Iterable[str] = (), doubts: Iterable[Question] = ()) -> None:
        was = self.reading
        self.reading = replace(was, notes=(*was.notes, *notes), doubts=(*was.doubts, *doubts))

    def placed(self, fault: Fault) -> Fault:
        """One that names a row and a field, such as an unknown site, is given its cell."""
        if isinstance(fault, CellFault) or not fault.message.startswith(f"Row {fault.row}: "):
            return fault
        cause = fault.message.removeprefix(f"Row {fault.row}: ")
        found = self._records_by_cell.get((fault.row, fault.field), ())
        # With a column for each day, a row holds a figure many times over.
        if found and (fault.field in LABELS or not self.is_wide):
            return replace(self.table.fault(found[0], fault.field, cause), message=fault.message)
        placed = CellFault(fault.message, fault.row, fault.field, cause=cause)
        figures, columns = self.figures, self.table.layout.holding(fault.field or "")
        at = int(np.searchsorted(figures.row, np.int32(fault.row or 0)))
        # A row that a large table's sample lacks.
        if fault.field in LABELS and columns and at < len(figures):
            text = getattr(figures.entry(at), fault.field)
            return replace(placed, column=columns[0].letter, heading=columns[0].heading, text=text)
        return placed

    @property
    def lacks_date(self) -> bool:
        """Whether the headings were refused for want of a date, which an option can give."""
        return any(fault.field == "date" for fault in self.faults) and not self.table.layout.settled

    @cached_property
    def is_wide(self) -> bool:
        return any(column.day is not None for column in self.table.layout.columns)

    @cached_property
    def _records_by_cell(self) -> dict[tuple[int | None, str | None], list[int]]:
        found: dict[tuple[int | None, str | None], list[int]] = defaultdict(list)
        for index, record in enumerate(self.table.records):
            for field in record:
                found[self.table.row(index), field].append(index)
        return found

    def _recorded(self, names: Sequence[FigureName]) -> Figures:
        """An entry for each of the table's records. A missing date is day 0."""
        table, in_kg = self.table, cache(to_kg)
        codes: dict[tuple[str, str | None, str | None], int] = {}
        named = cache(goods_name)
        site, day = [], []
        given: dict[FigureName, list[int]] = {name: [] for name in names}
        for index, record in enumerate(table.records):
            labels = record.get("site", ""), named(record.get("firm")), named(record.get("product"))
            for field, label in () if labels in codes else zip(LABELS, labels, strict=True):
                if label and not SITE_ID.fullmatch(label):
                    cause = f"{shown(label)} cannot be a {field}'s id."
                    self.faults.append(table.fault(index, field, cause))
            site.append(codes.setdefault(labels, len(codes)))
            date = record.get("date")
            day.append(date.toordinal() if date else 0)
            for name, kgs in given.items():
                tonnes = record.get(name)
                if tonnes is not None and not 0 <= tonnes <= MAX_FORECAST_T[name]:
                    self.faults.append(table.fault(index, name, figure_fault(name, tonnes) or ""))
                    tonnes = None
                kgs.append(ABSENT if tonnes is None else in_kg(tonnes))
        given_kg = {
            name: np.array(kgs, np.int64)
            for name, kgs in given.items()
            if max(kgs, default=ABSENT) != ABSENT
        }
        row = np.fromiter(map(table.row, range(len(site))), np.int32)
        return Figures(
            *sites_and_goods(codes),
            np.array(site, np.int32),
            np.array(day, np.int32),
            row,
            given_kg,
        )

    def _leave_out_stock(self) -> None:
        layout, reading = self.table.layout, self.reading
        if not (layout.holding("stock") or any("stock" in r for r in self.table.records)):
            return
        if not (layout.holding("delivery") or layout.holding("pickup")):
            message = (
                f"{layout.source} has no delivery or pickup column. {NO_STOCK} "
                "Map a column to one of them, or send the file as forecasts."
            )
            self.faults.append(Fault(message, reading.header_row, "delivery"))
        columns = (replace(c, field=None) if c.field == "stock" else c for c in reading.columns)
        self.reading = replace(reading, columns=tuple(columns))
        self.add([f"Stock was not used. {NO_STOCK}"])

    def _blank_notes(self) -> Iterator[str]:
        """Merged cells and subtotals leave such blanks."""
        figures = self.figures
        for place, name in enumerate(Goods._fields):
            blank = np.array([goods[place] is None for goods in figures.goods], bool)
            if blank.any() and not blank.all():
                first = figures.row[blank[figures.site].argmax()]
                yield (
                    f"Rows that name no {name}, such as row {first}, are kept apart, "
                    "and add to those that do."
                )

    def _take(self, settled: Settled) -> None:
        if not self.faults:
            self.figures = settled.figures
        self.faults += settled.faults
        self.questions += settled.questions
        self.add(settled.notes, settled.doubts)


def series_faults(history: Figures) -> list[Fault]:
    if (count := sum(goods.product is not None for goods in history.goods)) <= MOST_SERIES:
        return []
    message = (
        f"This history has {count:,} pairs of a site and a product, and at most {MOST_SERIES:,} "
        "are predicted. Group the products, or leave their column out and add the rows up."
    )
    return [Fault(message, field="product")]


def totals_notes(history: Figures) -> tuple[str, ...]:
    """Says how a site's figure is taken where it stands beside figures by product."""
    if not history.products:
        return ()
    plain = np.array([goods.product is None for goods in history.goods])[history.site]
    site_day = np.unique(history.sites, return_inverse=True)[1][history.site] << 32 | history.day
    for name in history.given_kg:
        given = history.kg(name) > 0
        beside = np.flatnonzero(plain & given)
        if (beside := beside[np.isin(site_day[beside], site_day[~plain & given])]).size:
            return (
                f"Row {history.row[beside[0]]} names no product, on a day for which its site has "
                "products too. Such a figure counts as the day's total, unless the site's are "
                "mostly less than its products' sum: then they count as other goods.",
            )
    return ()


def _small_table(data: bytes, filename: str, options: TableOptions) -> Table:
    table = read_table(data, filename, "forecasts", options)
    if read_dashes := dash_reader(table.layout):
        grid = table.layout.grid  # which has its corrections already
        grid = replace(grid, rows=list(map(read_dashes, grid.rows)))
        rest = replace(options, cells={}, skip_rows=())
        return grid_table(grid, bare(filename), table.layout.source, "forecasts", rest)
    return table
