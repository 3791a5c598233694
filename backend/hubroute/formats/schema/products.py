"""The fields of a product."""

from typing import Annotated

from pydantic import Field

from hubroute.domain.orders import Product
from hubroute.formats.schema.declaration import Document, Spec
from hubroute.formats.schema.values import Id, Skills, Text, UnitAmounts
from hubroute.formats.vocabulary import NEEDS, PRODUCT, compounds


class ProductDocument(Document):
    """A kind of goods, which hubs may stock apart."""

    domain = Product
    sparse = True

    id: Annotated[
        Id,
        Spec(
            "Id",
            "text",
            words=f"code, รหัส, รหัสสินค้า, {compounds(PRODUCT, 'id, code, no,')}",
            help="As orders and forecasts name it. It cannot be changed later.",
        ),
    ]
    name: Annotated[
        Text | None,
        Spec("Name", "text", words=f"description, ชื่อ, ชื่อสินค้า, {compounds(PRODUCT, 'name')}"),
    ] = None
    needs: Annotated[
        Skills,
        Field(description="Skills that a truck must have to carry it."),
        Spec(
            "Needs a truck with",
            "names",
            words=NEEDS,
            help="Only trucks with all these skills carry it.",
            list_heading="Needs",
            blank="any truck",
        ),
    ] = []
    units_per_t: Annotated[
        UnitAmounts,
        Field(description="What a tonne takes of each unit, for orders that do not say."),
        Spec(
            "Units per tonne",
            "amounts",
            words="units per ton",
            each="Per tonne",
            help="So that orders and forecasts that give only a weight fill trucks rightly.",
            form_label="A tonne takes",
            list_heading="A tonne takes",
        ),
    ] = {}
