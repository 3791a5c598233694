"""Forecasts and history that read well but look wrong: days yet to come, and figures too large."""

import datetime as dt
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from hubroute.domain.units import tonnes_text
from hubroute.formats.figure_table import FigureTable
from hubroute.formats.figures import Figures, ForecastRow
from hubroute.formats.schema import FigureName
from hubroute.formats.tables import dates
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.options import Choice, DateOrder, Question

# The names by which a user confirms them:
FUTURE_DATES, LARGE_FIGURES = "future-dates", "large-figures"
PAST_ONLY = "past-only"  # leaves out the days that have not come
TIMES_SLIP = 100  # no busy day is so much more than another; kilograms for tonnes are 1,000
_NAMED = 3


class LargeFigure(NamedTuple):
    row: ForecastRow
    figure: FigureName
    reason: str  # follows "it is"
    count_like_it: int = 1  # the figures that it stands for, itself included


def settle_future(
    history: Figures, today: dt.date, confirmed: Collection[str], table: FigureTable | None = None
) -> tuple[Figures, list[str], list[Question]]:
    """The history to go on with, any note on what was left out of it, and any doubt."""
    ahead = history.day > today.toordinal()
    if not ahead.any() or FUTURE_DATES in confirmed:
        return history, [], []
    count, first = int(ahead.sum()), history.entry(int(ahead.argmax()))
    if PAST_ONLY in confirmed:
        note = f"Left out, as was asked: every day after {today} (rows: {count:,})."
        return history.only(~ahead), [note], []
    message = f"Row {first.row} is dated {_written(first.date)}, which has not come yet."
    if count > 1:
        message += f" {count:,} of {len(history):,} rows are ahead, up to {_written(history.last)}."
    choices = list(_past_orders(table, today)) if table else []
    if not choices:
        message += f" {_likely_cause(history, today, table)}"
    if count < len(history):
        choices.append(Choice(PAST_ONLY, "leave out the days to come"))
    choices.append(Choice(FUTURE_DATES, "the dates are right"))
    return history, [], [Question("confirm", message, tuple(choices), first.row, "date")]


def _written(date: dt.date) -> str:
    return f"{date.day} {date:%B %Y}"


def _date_cells(table: FigureTable) -> list[Cell]:
    layout = table.table.layout
    cells = [column.day for column in layout.columns if column.day is not None]
    cells += [cell for column in layout.holding("date") for cell in column.cells if cell != ""]
    return list(dict.fromkeys(cells))


def _past_orders(table: FigureTable, today: dt.date) -> Iterator[Choice]:
    """Other orders of day, month and year, in which every date has come."""
    cells, day_zero = _date_cells(table), table.table.layout.grid.day_zero

    def read(cell: Cell, order: DateOrder) -> dt.date:
        try:
            return dates.day(cell, order, day_zero).by_order.get(order, dt.date.max)
        except ValueError:
            return dt.date.max

    for order, name in dates.ORDER_NAMES.items():
        if cells and all(read(cell, order) <= today for cell in cells):
            label = f"{name}: {cell_text(cells[0])} is {_written(read(cells[0], order))}"
            yield Choice(order, label, "date_order")


def _likely_cause(history: Figures, today: dt.date, table: FigureTable | None) -> str:
    days = np.unique(history.day[history.day > today.toordinal()])
    ahead = [dt.date.fromordinal(day) for day in days.tolist()]
    if table and all(d.day <= 12 and dt.date(d.year, d.day, d.month) <= today for d in ahead):
        return "Has a spreadsheet swapped the day and the month?"
    if table and ahead[0].year > today.year + 1:
        for note in (note for note in table.reading.notes if "Buddhist" in note):
            return f"{note} Is the year right?"
    return "Is the year right, or are these forecasts?"


def slips(history: Figures) -> Iterator[LargeFigure]:
    """Figures far above their site's others. The model copes with any smaller outlier."""
    for name, kg in history.given_kg.items():
        usual_kg = history.median_kg(name)
        limit_kg = np.where(usual_kg > 0, TIMES_SLIP * usual_kg, 1)
        found = np.flatnonzero(kg >= limit_kg[history.site])
        for place, at in enumerate(found[:_NAMED].tolist()):
            reason = times_text(int(kg[at]), int(usual_kg[history.site[at]]), "its usual")
            unnamed = max(0, len(found) - _NAMED) if place == 0 else 0
            yield LargeFigure(history.entry(at), name, reason, 1 + unnamed)


def times_text(kg: int, base_kg: float, what: str) -> str:
    return f"{kg / base_kg:,.0f} times {what} {tonnes_text(round(base_kg))}"


def large_doubts(
    found: Sequence[LargeFigure],
    figures: Figures,
    confirmed: Collection[str],
    table: FigureTable | None = None,
) -> Iterator[Question]:
    """One for each figure that has any, with the corrections that its table allows."""
    for name, kg in () if LARGE_FIGURES in confirmed else figures.given_kg.items():
        if not (own := sorted((f for f in found if f.figure == name), key=lambda f: f.row.row)):
            continue
        count, named = sum(each.count_like_it for each in own), own[:_NAMED]
        message = " ".join(
            f"Row {row.row}: {row.about(name)}, "
            f"{tonnes_text(row.figures_kg[name] or 0)}, is {reason}."
            for row, _, reason, _ in named
        )
        if count > len(named):
            message += f" In all, {count:,} look too large."
        choices: list[Choice] = []
        if table and 2 * count > (kg > 0).sum():
            choices += _column_in_kg(table, name)
        elif table and table.options.repeats != "add":
            choices += [choice for each in named for choice in _cell_in_kg(table, each)]
        choices.append(Choice(LARGE_FIGURES, f"{'it is' if count == 1 else 'they are'} right"))
        question = f"{message} {'Is it' if count == 1 else 'Are they'} in kilograms?"
        yield Question("confirm", question, tuple(choices), own[0].row.row, name)


def _column_in_kg(table: FigureTable, name: str) -> Iterator[Choice]:
    layout = table.table.layout
    columns = layout.holding(name) or layout.holding("delivery")  # beside a column of figures
    meanings = {column.meaning for column in columns if column.meaning}
    if len(meanings) == 1 and (found := meanings.pop()).unit != "kg":
        if not table.is_wide:
            letter = columns[0].letter
            yield Choice(f"{letter}={found.field} kg", f"column {letter} is in kg", "columns")
        elif not found.unit:
            yield Choice("kg", "the figures are in kg", "unit")


def _cell_in_kg(table: FigureTable, found: LargeFigure) -> Iterator[Choice]:
    row, kg = found.row.row, found.row.figures_kg[found.figure] or 0
    letters = [
        column.letter
        for column in table.reading.columns
        if column.field == found.figure and column.date in (None, found.row.date)
    ]
    if len(letters) == 1 and kg >= 100_000:  # a smaller one is no likelier in kilograms
        meant_kg = round(kg / 1000)
        label = f"row {row} is {tonnes_text(meant_kg)}"
        yield Choice(f"{letters[0]}{row}={meant_kg} kg", label, "cell")
