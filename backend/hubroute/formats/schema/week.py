"""The fields that a week adds to a problem."""

import datetime as dt
from typing import Annotated

from pydantic import AfterValidator, Field

from hubroute.formats.schema.declaration import Document
from hubroute.formats.schema.values import Figure, Id, Stock
from hubroute.formats.tables.dates import YEARS
from hubroute.formats.wording import shown


def _date(text: str) -> str:
    try:
        date = dt.date.fromisoformat(text)
    except ValueError:
        date = None
    if date is None or str(date) != text:
        raise ValueError(f"must be a day written YYYY-MM-DD, not {shown(text)}")
    if date.year not in YEARS:
        raise ValueError(f"must lie in the years {YEARS[0]} to {YEARS[-1]}")
    return text


Date = Annotated[str, AfterValidator(_date)]


class PeriodFields(Document):
    period: Annotated[list[Date], Field(min_length=2, max_length=2)]


class OrderDateFields(Document):
    date: Date
    last_date: Annotated[Date | None, Field(description="Default: date.")] = None
    late_cost: Annotated[Figure, Field(description="For each day after date.")] = 0.0


class ReceiptDocument(Document):
    hub: Id
    date: Date
    product: Id | None = None
    tonnes: Stock
