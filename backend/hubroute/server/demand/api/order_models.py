"""The shapes of orders, as they are read back. Quantities are tonnes."""

import datetime as dt
from typing import Any, Self, cast

from pydantic import BaseModel, ConfigDict, Field

from hubroute.domain.orders import Order
from hubroute.formats.mapping import to_json
from hubroute.formats.schema.orders import OrderDocument
from hubroute.server.core.api.models import Paged, Tonnes
from hubroute.server.core.api.uploads import PreviewReply


class OrderReply(OrderDocument):
    model_config = ConfigDict(extra="ignore", json_schema_serialization_defaults_required=True)

    @classmethod
    def of(cls, order: Order, **more: Any) -> Self:
        """What is stored is not validated again."""
        return cast(Self, cls.model_construct(**to_json(OrderDocument, order), **more))


class OrderItem(OrderReply):
    date: dt.date
    revision: int = Field(description="From 1. It grows with each change to the order.")
    sender: str = Field(description="Who posted this revision.")
    received_at: dt.datetime
    late_since: dt.date | None = Field(description="Its first day, if a closing has moved it on.")
    ordered_for: dt.date | None = Field(description="Its own date, if a week has made it wait.")


class OrderPage(Paged):
    items: list[OrderItem]


class OrderRevisionItem(BaseModel):
    id: str
    firm: str | None
    revision: int
    date: dt.date
    moved_from: dt.date | None = Field(description="Its date before, if this changed it.")
    cancelled: bool
    order: OrderReply | None = Field(description="Null if this cancelled it.")
    sender: str
    received_at: dt.datetime


class OrderRevisionPage(Paged):
    items: list[OrderRevisionItem]


class OrderDayReply(BaseModel):
    date: dt.date
    sites: int
    delivery: Tonnes
    pickup: Tonnes
    delivery_units: dict[str, float]
    pickup_units: dict[str, float]
    new: int = 0
    replaced: int = 0
    unchanged: int = 0
    cancelled: int = 0
    moved: int = Field(0, description="Orders that would leave this day for another.")


class OrderPreviewReply(PreviewReply):
    rows: int = Field(description="How many orders and withdrawals would be stored.")
    days: list[OrderDayReply]
