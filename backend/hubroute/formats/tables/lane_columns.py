"""Columns of a table of lanes whose headings could mean two things."""

from functools import partial

from hubroute.formats.tables import clues, contents
from hubroute.formats.tables.columns import Column, Columns
from hubroute.formats.tables.headings import Meaning
from hubroute.formats.tables.options import IGNORE, Choice

_COSTS = {"cost_per_departure": "for each departure", "cost_per_tonne": "for each tonne"}
_MONEY_WORDS = frozenset(("cost", "rate", "price", "fee", "tariff", "freight", "ราคา", "ค่าขนส่ง"))


def settle_lane_columns(table: Columns) -> list[Column]:
    """A column "Days" may hold "Mon, Thu", and "Cost" is for what? Returns those asked about."""
    names_days = partial(contents.fits, "weekdays", "weekdays")
    for column in (*table.holding("days", "departures"), *table.unused()):
        is_open = not (column.chosen or table.holding("weekdays"))
        is_plain = column.name or any(len(sample) > 3 for sample in column.samples)
        if is_open and is_plain and contents.share(column, names_days) > contents.MOST:
            column.meaning = Meaning("weekdays")
    choices = [Choice(name, words) for name, words in _COSTS.items() if not table.holding(name)]
    asked = [
        column
        for column in (table.unused() if choices else ())
        if not _MONEY_WORDS.isdisjoint(clues.heading_words(column.heading))
        and contents.share(column, partial(contents.fits, "", "money")) > contents.MOST
    ]
    for column in asked:
        text = "it was not used. What is this the cost of?"
        ways = [*choices, Choice(IGNORE, "leave it out")]
        table.doubts.append(table.question([column], text, ways, choices[0].value))
    return asked
