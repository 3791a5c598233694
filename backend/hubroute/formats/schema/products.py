"""The fields of a product."""

from typing import Annotated

from pydantic import Field

from hubroute.domain.orders import Product
from hubroute.formats.schema.declaration import Document
from hubroute.formats.schema.values import Id, Skills, Text, UnitAmounts


class ProductDocument(Document):
    """A kind of goods, which hubs may stock apart."""

    domain = Product
    sparse = True

    id: Id
    name: Text | None = None
    needs: Annotated[Skills, Field(description="Skills that a truck must have to carry it.")] = []
    units_per_t: Annotated[
        UnitAmounts,
        Field(description="What a tonne takes of each unit, for orders that do not say."),
    ] = {}
