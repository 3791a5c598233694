"""A scenario's changes as JSON: `op` names one, beside its fields. Quantities are tonnes."""

from typing import Annotated, Any, Literal

from pydantic import Field, ValidationError

from hubroute.domain import scenario
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import NetworkRule
from hubroute.domain.scenario import Change
from hubroute.domain.scenario.figures import Rate
from hubroute.formats.mapping import Attribute, from_json
from hubroute.formats.schema import Document, HubDocument, TruckDocument, bounds_of
from hubroute.formats.schema.breaks import BreaksDocument
from hubroute.formats.schema.values import (
    MAX_FIGURE,
    WHOLE,
    Figure,
    Id,
    Period,
    Positive,
    Skills,
    Stock,
    Stocks,
    Text,
    UnitAmounts,
)
from hubroute.formats.wording import bare, cause, listed, shown

MOST_CHANGES = 50

Factor = Annotated[float, Field(ge=0, le=1000)]
Count = Annotated[int, Field(ge=1, le=MAX_FIGURE), WHOLE]
Tonnes = Annotated[Stock, Field(ge=0.001)]


class CloseHubChange(Document):
    domain = scenario.CloseHub

    op: Literal["close_hub"]
    hub: Id
    to: Id | None = Field(None, description="Takes its trucks and stock. Default: the nearest hub.")
    move_stock: bool = Field(True, description="If false, its stock leaves the network.")


class AddHubChange(Document):
    domain = scenario.AddHub

    op: Literal["add_hub"]
    id: Id
    name: Text | None = None
    lat: Annotated[float, bounds_of(HubDocument, "lat")]
    lon: Annotated[float, bounds_of(HubDocument, "lon")]
    stock: Stock | None = Field(None, description="New stock, in tonnes; null is no limit.")
    holding_cost: Annotated[
        float, bounds_of(HubDocument, "holding_cost"), Attribute(attribute="holding_cost_per_t")
    ] = 0.0
    stocks: Stocks | None = Field(None, description="Tonnes by product, in place of stock.")
    service_minutes: Annotated[
        float, bounds_of(HubDocument, "service_minutes"), Attribute(attribute="service_min")
    ] = Field(0.0, description="How long loading takes.")
    window: Period | None = Field(None, description="Its opening hours. Default: always.")


class MoveStockChange(Document):
    domain = scenario.MoveStock

    op: Literal["move_stock"]
    hub: Id
    to: Id
    tonnes: Annotated[Tonnes | None, Attribute(attribute="kg")] = Field(
        None, description="Default: all of it."
    )
    product: Id | None = Field(None, description="Default: every product.")


class SetStockChange(Document):
    domain = scenario.SetStock

    op: Literal["set_stock"]
    hub: Id | None = Field(None, description="Default: every hub.")
    product: Id | None = Field(None, description="Default: every product.")
    tonnes: Annotated[Stock | None, Attribute(attribute="kg")] = Field(
        None, description="The new stock at each hub. Give this or `factor`."
    )
    factor: Factor | None = None


class SetRationingChange(Document):
    domain = scenario.SetRationing

    op: Literal["set_rationing"]
    on: bool = Field(True, description="If false, whole orders are left out.")


class ScaleDemandChange(Document):
    domain = scenario.ScaleDemand

    op: Literal["scale_demand"]
    delivery_factor: Factor = Field(1.0, description="1.2 is 20% more.")
    pickup_factor: Factor = 1.0
    retailers: Annotated[list[Id], Field(min_length=1)] | None = Field(
        None, description="Default: all."
    )
    product: Id | None = Field(None, description="Only its orders. Default: all.")
    firm: Id | None = Field(None, description="Only its orders. Default: all.")


class SetRateChange(Document):
    domain = scenario.SetRate

    op: Literal["set_rate"]
    rate: Rate
    value: Figure | None = Field(None, description="The new rate. Give this or `factor`.")
    factor: Factor | None = None
    of: Id | None = Field(None, description="One truck, or for holding_cost one hub. Default: all.")


class ElectricTrucksChange(Document):
    """A figure that is left out stays that of the trucks replaced."""

    domain = scenario.ElectricTrucks

    op: Literal["electric_trucks"]
    truck: Id | None = Field(None, description="The type to replace. Default: every type.")
    count: Count | None = Field(None, description="Default: all.")
    co2_g_per_km: Annotated[float, bounds_of(TruckDocument, "co2_g_per_km")] = 0.0
    range_km: Annotated[float, bounds_of(TruckDocument, "range_km")] | None = None
    cost_per_km: Annotated[float, bounds_of(TruckDocument, "cost_per_km")] | None = None
    fixed_cost: Annotated[float, bounds_of(TruckDocument, "fixed_cost")] | None = None
    capacity: Tonnes | None = None
    limits: UnitAmounts = Field({}, description="Limits in other units stay as they are.")


class RefitTrucksChange(Document):
    domain = scenario.RefitTrucks

    op: Literal["refit_trucks"]
    truck: Id
    count: Count | None = Field(None, description="Default: all.")
    capacity: Tonnes | None = None
    limits: UnitAmounts = Field({}, description="Limits in other units stay as they are.")
    add_skills: Skills = Field([], description="Such as reefer.")
    remove_skills: Skills = Field([], description="Each must be one that they have.")


class MoveTrucksChange(Document):
    domain = scenario.MoveTrucks

    op: Literal["move_trucks"]
    truck: Id
    to: Id | None = Field(None, description="The hub that they start at. Default: any.")
    count: Count | None = Field(None, description="Default: all.")


class SetDriversChange(Document):
    """A term that is left out stays as it is."""

    domain = scenario.SetDrivers

    op: Literal["set_drivers"]
    truck: Id | None = Field(None, description="Default: every type.")
    count: Count | None = Field(None, description="Default: all.")
    max_trips: Count | None = Field(None, description="Give this or `more_trips`.")
    more_trips: Annotated[int, Field(ge=-100, le=100), WHOLE] | None = Field(
        None, description="Than each type makes now. At least one is left."
    )
    shift: Period | None = None
    fixed_start: bool | None = None
    duty_hours: Positive | None = None
    breaks: BreaksDocument | None = Field(None, description="{} is no breaks.")
    end_anywhere: bool = Field(False, description="If true, they lose their `end_hub`.")


class SetNetworkChange(Document):
    domain = scenario.SetNetwork

    op: Literal["set_network"]
    rule: NetworkRule


MODELS: dict[str, type[Document]] = {
    "close_hub": CloseHubChange,
    "add_hub": AddHubChange,
    "move_stock": MoveStockChange,
    "scale_demand": ScaleDemandChange,
    "set_rate": SetRateChange,
    "electric_trucks": ElectricTrucksChange,
    "move_trucks": MoveTrucksChange,
    "set_network": SetNetworkChange,
    "set_stock": SetStockChange,
    "set_rationing": SetRationingChange,
    "refit_trucks": RefitTrucksChange,
    "set_drivers": SetDriversChange,
}


def changes_from_json(document: object) -> list[Change]:
    if not isinstance(document, list) or len(document) > MOST_CHANGES:
        message = f"changes must be a list of at most {MOST_CHANGES} changes."
        raise InputError(Fault(message, field="changes"))
    found, faults = [], []
    for row, item in enumerate(document, 1):
        try:
            found.append(change_from_json(item))
        except InputError as error:
            faults += [Fault(f"Change {row}: {f.message}", row, f.field) for f in error.faults]
    if faults:
        raise InputError(*faults)
    return found


def change_from_json(item: object) -> Change:
    op = item.get("op") if isinstance(item, dict) else None
    if not isinstance(op, str) or op not in MODELS:
        raise InputError(Fault(f"op is {shown(op)}. The ops are {listed([*MODELS])}.", field="op"))
    try:
        checked = MODELS[op].model_validate(item)
    except ValidationError as invalid:
        raise InputError(*(_fault(op, error) for error in invalid.errors())) from None
    change: Change = from_json(MODELS[op], checked.model_dump(exclude={"op"}))
    return change


def _fault(op: str, error: Any) -> Fault:
    field = bare(str((error["loc"] or ["op"])[0]))
    own = {"extra_forbidden": f"is not a field of {op}", "too_short": "cannot be empty"}
    return Fault(f"{field} {own.get(error['type']) or cause(error)}.", field=field)
