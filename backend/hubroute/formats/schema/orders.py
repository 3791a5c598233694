"""The fields of an order: in a problem, and as it is posted or withdrawn."""

from typing import Annotated, Literal

from pydantic import Field

from hubroute.domain.orders import Order
from hubroute.formats.mapping import Attribute
from hubroute.formats.schema.declaration import Document
from hubroute.formats.schema.values import (
    ClockTime,
    Date,
    Figure,
    Id,
    OrderTonnes,
    Period,
    Priority,
    Skills,
    UnitAmounts,
)


class OrderDocument(Document):
    """Goods for one retailer, which one truck serves whole."""

    domain = Order
    sparse = True

    id: Annotated[Id, Field(description="The sender's order number, unique within its firm.")]
    site: Annotated[Id, Field(description="A retailer.")]
    firm: Annotated[Id | None, Field(description="Whose goods they are, and who pays.")] = None
    product: Annotated[Id | None, Field(description="An id from products.")] = None
    delivery: Annotated[OrderTonnes, Field(description="Tonnes to deliver.")] = 0.0
    pickup: Annotated[OrderTonnes, Field(description="Tonnes of returns to collect.")] = 0.0
    delivery_units: Annotated[UnitAmounts, Field(description="The delivery, by unit.")] = {}
    pickup_units: Annotated[UnitAmounts, Field(description="The pickup, by unit.")] = {}
    service_minutes: Annotated[
        Figure,
        Field(description="To handle this order. The retailer's follow, once for the call."),
        Attribute(attribute="service_min"),
    ] = 0.0
    window: Annotated[Period | None, Field(description="Holds as well as the retailer's.")] = None
    needs: Annotated[Skills, Field(description="Skills that the truck must have.")] = []
    priority: Annotated[
        Priority | None, Field(description="Higher is served first; null is the retailer's.")
    ] = None
    ready: Annotated[
        ClockTime | None, Field(description="Loading for its route starts no sooner.")
    ] = None
    last_date: Annotated[
        Date | None, Field(description="A week may serve it as late as this. Null is its date.")
    ] = None
    late_cost: Annotated[
        Figure, Field(description="What a week counts for each day that it waits.")
    ] = 0.0


class OrderPost(OrderDocument):
    """An order for a day. It replaces any that has the same firm and id, on whatever day."""

    date: Annotated[
        str, Field(description="The day of delivery.", json_schema_extra={"format": "date"})
    ]
    cancelled: Literal[False] | None = None


class WithdrawalPost(Document):
    """Withdraws an order. Any other field of the order may stay, and is not read."""

    id: Annotated[Id, Field(description="The order's id, or the number that it was sent under.")]
    firm: Id | None = None
    cancelled: Literal[True]
