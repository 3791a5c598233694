"""The fields that a week adds to a problem."""

from typing import Annotated

from pydantic import Field

from hubroute.formats.schema.declaration import Document
from hubroute.formats.schema.values import Date, Id, Stock


class PeriodFields(Document):
    period: Annotated[list[Date], Field(min_length=2, max_length=2)]


class OrderDateFields(Document):
    date: Date


class ReceiptDocument(Document):
    hub: Id
    date: Date
    product: Id | None = None
    tonnes: Stock
