"""The shapes of forecasts, as they are posted and read. Quantities are tonnes."""

import datetime as dt
from collections.abc import Sequence
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

from hubroute.formats.schema import HubDocument, Id, RetailerDocument, bounds_of
from hubroute.formats.tables.options import Question
from hubroute.server.core.api.models import IsoDate, Paged, Tonnes
from hubroute.server.core.api.uploads import QuestionReply, question_reply


class ForecastPost(BaseModel):
    """A row sets only the figures that it gives. Null withdraws a figure.

    Figures that differ in firm or product are kept apart, and add up.
    """

    model_config = ConfigDict(
        extra="forbid",
        json_schema_extra={"examples": [{"site": "R1", "date": "2027-01-15", "delivery": 19}]},
    )

    site: Id
    date: IsoDate
    delivery: Annotated[float, bounds_of(RetailerDocument, "delivery")] | None = Field(
        None, description="For a retailer."
    )
    pickup: Annotated[float, bounds_of(RetailerDocument, "pickup")] | None = Field(
        None, description="For a retailer."
    )
    stock: Annotated[float, bounds_of(HubDocument, "stock")] | None = Field(
        None, description="For a hub: what can be loaded on that date."
    )
    firm: Id | None = Field(None, description="Whose goods. A firm's key can leave out its own.")
    product: Id | None = Field(None, description="An id from the network's products.")


class Stored(BaseModel):
    stored: int = Field(description="How many rows gave a figure.", examples=[2])
    notes: list[str] | None = Field(
        None, description="What was skipped or converted in a table. Absent if nothing was."
    )
    warnings: list[QuestionReply] | None = Field(
        None, description="What was stored, but looks wrong. Absent if nothing does."
    )

    @classmethod
    def of(cls, count: int, notes: Sequence[str], doubts: Sequence[Question]) -> "Stored":
        warnings = [question_reply(doubt) for doubt in doubts]
        return cls(stored=count, notes=list(notes) or None, warnings=warnings or None)


class ForecastItem(BaseModel):
    site: str
    date: dt.date
    firm: str | None
    product: str | None
    delivery: Tonnes | None = Field(None, description="Null if none is posted.")
    pickup: Tonnes | None = None
    stock: Tonnes | None = None
    sender: str = Field(description="Who posted the latest of these figures.")
    received_at: dt.datetime


class ForecastPage(Paged):
    items: list[ForecastItem]


class RevisionItem(BaseModel):
    site: str
    date: dt.date
    firm: str | None
    product: str | None
    figure: str = Field(description="delivery, pickup or stock.")
    tonnes: Tonnes | None = Field(description="Null withdrew the figure.")
    sender: str
    received_at: dt.datetime


class RevisionPage(Paged):
    items: list[RevisionItem]
