"""The shapes of requests and replies. Quantities are tonnes."""

import datetime as dt
import re
from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, Field

from hubroute.formats.tables.dates import YEARS
from hubroute.formats.wording import shown


def _iso_date(text: object) -> dt.date:
    # Pydantic alone would take a bare number as seconds since 1970.
    if not (isinstance(text, str) and re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", text)):
        raise ValueError(f"must be written YYYY-MM-DD, not {shown(text)}")
    try:
        date = dt.date.fromisoformat(text)
    except ValueError:
        raise ValueError(f"{text} is not a day of the calendar") from None
    if date.year not in YEARS:
        raise ValueError(f"must lie in the years {YEARS[0]} to {YEARS[-1]}")
    return date


IsoDate = Annotated[dt.date, BeforeValidator(_iso_date), Field(examples=["2027-01-15"])]
Tonnes = int | float  # so that 19 stays 19


class Health(BaseModel):
    status: Literal["ok"] = "ok"


class ErrorItem(BaseModel):
    row: int | None = Field(description="The table's row, or counting from 1 in a JSON list.")
    field: str | None
    message: str


class ProblemDetails(BaseModel):
    """An error, as RFC 9457 lays it out."""

    type: str = "about:blank"
    title: str
    status: int
    detail: str
    errors: list[ErrorItem] = Field(description="With status 422, each fault in the input.")


class Paged(BaseModel):
    next: str | None = Field(description="The URL of the next page, or null on the last.")
