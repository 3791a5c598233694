import random
from dataclasses import dataclass, field
from typing import Annotated

import pytest
from pydantic import Field, ValidationError

from hubroute.domain.problem import Window
from hubroute.domain.units import to_kg
from hubroute.formats.mapping import Attribute, from_json, to_json
from hubroute.formats.schema import Document
from hubroute.formats.schema.values import IN_KG, Figure, Id, Period, Stock


@dataclass(frozen=True)
class Bay:
    id: str
    load_kg: int | None = None


@dataclass(frozen=True)
class Yard:
    bays: tuple[Bay, ...]
    hours: tuple[Window, ...] = ()
    tags: tuple[str, ...] = ()
    kg_by_product: dict[str, int] = field(default_factory=dict)
    rent: float = 0.0
    limit: float | None = 8.0


class BayDocument(Document):
    domain = Bay
    sparse = True

    id: Id
    load: Stock | None = None


class YardDocument(Document):
    domain = Yard
    sparse = True

    bays: list[BayDocument]
    hours: list[Period] = Field(default_factory=list)
    tags: list[Id] = Field(default_factory=list)
    stocks: Annotated[dict[Id, Stock], Attribute(attribute="kg_by_product")] = Field({})
    rent: Annotated[Figure, Attribute(always_written=True)] = 0.0
    limit: Figure | None = 8.0


def test_conversions_reach_into_lists_dicts_and_nested_models():
    document = {
        "bays": [{"id": "a", "load": 1.5}, {"id": "b"}],
        "hours": [["07:00", "11:30"], ["13:30", "26:00"]],
        "tags": ["cold"],
        "stocks": {"ice": 5},
        "rent": 2,
    }
    hours = (Window(420, 690), Window(810, 1560))
    yard = Yard((Bay("a", 1500), Bay("b")), hours, ("cold",), {"ice": 5000}, 2)
    assert from_json(YardDocument, document) == yard
    assert from_json(YardDocument, YardDocument(**document).model_dump()) == yard
    assert to_json(YardDocument, yard) == document


def test_tonnes_are_rounded_as_the_domain_rounds_them():
    rng = random.Random(0)
    figures = [round(10 ** rng.uniform(-4, 9), rng.randrange(6)) for _ in range(20_000)]
    for tonnes in [0.0005, 1.0005, 2.0015, 19, *figures]:
        assert IN_KG.read(tonnes) == to_kg(tonnes), tonnes


def test_a_sparse_model_leaves_out_defaults_but_not_a_null_that_differs():
    assert to_json(YardDocument, Yard(())) == {"bays": [], "rent": 0}
    assert to_json(YardDocument, Yard((), limit=None)) == {"bays": [], "rent": 0, "limit": None}


def test_reading_checks_no_bounds_and_takes_the_domains_defaults():
    assert from_json(YardDocument, {"bays": [{"id": "", "load": -1}]}) == Yard((Bay("", -1000),))


@pytest.mark.parametrize("document", [{}, {"bays": [], "roof": 1}])
def test_reading_neither_invents_nor_drops_a_field(document):
    with pytest.raises(ValidationError):
        from_json(YardDocument, document)
