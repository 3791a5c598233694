"""The cells of a workbook, and their number formats."""

import datetime
from collections.abc import Sequence

Cell = str | float | datetime.date | None
Row = Sequence[Cell]

TEXT, COUNT, TONNES, KM, MONEY = "@", "#,##0", "#,##0.000", "#,##0.0", "#,##0.00"
CLOCK, SHARE, DEGREES, DATE = "[hh]:mm", "0%", "0.00000", "yyyy-mm-dd"


def as_time(minutes: float) -> float:
    """A spreadsheet keeps times as fractions of a day."""
    return minutes / 1440
