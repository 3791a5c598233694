"""The problem document as a whole, and the fields of each of its sections."""

import operator
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Literal, get_args

from pydantic import Field

from hubroute.domain.problem import Problem, Roads
from hubroute.formats.schema.declaration import Declared, Document, Spec, declared
from hubroute.formats.schema.drivers import DriverDocument
from hubroute.formats.schema.lanes import LaneDocument
from hubroute.formats.schema.orders import OrderDocument
from hubroute.formats.schema.products import ProductDocument
from hubroute.formats.schema.settings import SettingsDocument
from hubroute.formats.schema.sites import HubDocument, RetailerDocument
from hubroute.formats.schema.trucks import TruckDocument
from hubroute.formats.schema.values import Figure, Id, Legs, Moment, Text

Part = Literal["hubs", "retailers", "trucks"]
OptionalList = Literal["products", "drivers", "lanes"]
ListName = Literal[Part, OptionalList]
Section = Literal[ListName, "settings"]
FigureName = Literal["delivery", "pickup", "stock"]


class RoadsDocument(Document):
    """Says that the matrices came from OSRM. hubroute writes it in a plan's `problem` export."""

    domain = Roads

    fetched_at: Moment = Field(
        description="When the oldest of them was fetched.", examples=["2027-01-15T06:00:00Z"]
    )
    off_road_m: dict[Id, Figure] = Field(
        default_factory=dict, description="By id, the metres to a road of sites far from one."
    )
    refresh_failed: bool = Field(False, description="Fresher ones were asked for in vain.")


class ProblemDocument(Document):
    """One day of one network. Quantities are tonnes, rounded to the kilogram on reading."""

    domain = Problem
    sparse = True

    name: Annotated[Text | None, Spec("Name", "text")] = None
    settings: SettingsDocument = Field(default_factory=SettingsDocument.model_construct)
    hubs: list[HubDocument]
    retailers: list[RetailerDocument]
    trucks: list[TruckDocument]
    products: list[ProductDocument] = Field(default_factory=list)
    orders: list[OrderDocument] = Field(default_factory=list)
    drivers: list[DriverDocument] = Field(default_factory=list)
    lanes: list[LaneDocument] = Field(default_factory=list)
    distances_km: Legs | None = Field(
        None, description="Square, hubs first and then retailers; null is no road."
    )
    durations_min: Legs | None = Field(
        None, description="Driving minutes, laid out as distances_km. Default: km ÷ speed."
    )
    roads: RoadsDocument | None = None
    estimated_sites: list[Id] | None = Field(
        None,
        exclude_if=operator.not_,
        description="Sites whose rows in distances_km are estimates, as a scenario's new hub.",
    )
    moved_sites: list[Id] | None = Field(
        None,
        exclude_if=operator.not_,
        description="Sites that have moved, while the matrices still hold their old legs.",
    )


PART_MODELS: dict[Part, type[Document]] = {
    "hubs": HubDocument,
    "retailers": RetailerDocument,
    "trucks": TruckDocument,
}
PARTS = tuple(PART_MODELS)
LIST_MODELS: dict[ListName, type[Document]] = {part: PART_MODELS[part] for part in PARTS}
LIST_MODELS["products"] = ProductDocument
LIST_MODELS["drivers"] = DriverDocument
LIST_MODELS["lanes"] = LaneDocument
OPTIONAL_LISTS: tuple[OptionalList, ...] = get_args(OptionalList)
LISTS = tuple(LIST_MODELS)
FIELDS: dict[Section, dict[str, Declared]] = {
    **{part: declared(model) for part, model in LIST_MODELS.items()},
    # Sheets and forms show the problem's name among its settings.
    "settings": declared(ProblemDocument) | declared(SettingsDocument),
}
# A forecast's figures are the fields of a site that it replaces for a day.
FORECAST_FIGURES: dict[FigureName, Declared] = {
    name: (FIELDS["hubs"] | FIELDS["retailers"])[name] for name in get_args(FigureName)
}
MAX_FORECAST_T: dict[str, int] = {
    name: field.limits["le"] for name, field in FORECAST_FIGURES.items()
}


def shown_fields(section: Section) -> list[Declared]:
    """In the order of forms and workbooks."""
    names = sorted(FIELDS[section], key=lambda name: name in ("address", "notes"))
    for name, field in FIELDS[section].items():
        if field.spec.after:
            names.remove(name)
            names.insert(names.index(field.spec.after) + 1, name)
    return [field for name in names if not (field := FIELDS[section][name]).spec.within]


def shown_value(item: Mapping[str, Any], name: str) -> Any:
    """What a field's cell or input holds: several windows go where one would."""
    return (name == "window" and item.get("windows")) or item.get(name)


def put_windows(item: dict[str, Any], windows: Sequence[list[str]]) -> None:
    """As `window` or `windows`, whichever their number asks for."""
    item.pop("window", None)
    item.pop("windows", None)
    if windows:
        item |= {"windows": list(windows)} if len(windows) > 1 else {"window": windows[0]}
