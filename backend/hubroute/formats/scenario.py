"""A scenario's changes as JSON: `op` names one, beside its fields. Quantities are tonnes."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, ValidationError

from hubroute.domain import scenario
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import NetworkRule
from hubroute.domain.scenario import Change
from hubroute.domain.scenario.figures import Rate
from hubroute.domain.units import to_kg
from hubroute.formats.schema import MAX_FIGURE, Document, Figure, Id, Positive, Stock, Text, _whole
from hubroute.formats.wording import bare, cause, listed, shown

MOST_CHANGES = 50

Factor = Annotated[float, Field(ge=0, le=1000)]
Count = Annotated[int, Field(ge=1, le=MAX_FIGURE), BeforeValidator(_whole)]
Tonnes = Annotated[Stock, Field(ge=0.001)]


class ChangeDocument(Document):
    def change(self) -> Change:
        raise NotImplementedError


class CloseHubChange(ChangeDocument):
    op: Literal["close_hub"]
    hub: Id
    to: Id | None = Field(None, description="Takes its trucks and stock. Default: the nearest hub.")
    move_stock: bool = Field(True, description="If false, its stock leaves the network.")

    def change(self) -> Change:
        return scenario.CloseHub(self.hub, self.to, self.move_stock)


class AddHubChange(ChangeDocument):
    op: Literal["add_hub"]
    id: Id
    name: Text | None = None
    lat: float = Field(ge=-90, le=90)
    lon: float = Field(ge=-180, le=180)
    stock: Stock | None = Field(None, description="New stock, in tonnes; null is no limit.")
    holding_cost: Figure = 0.0

    def change(self) -> Change:
        place = (self.lat, self.lon)
        return scenario.AddHub(self.id, *place, self.name, _kg(self.stock), self.holding_cost)


class MoveStockChange(ChangeDocument):
    op: Literal["move_stock"]
    hub: Id
    to: Id
    tonnes: Tonnes | None = Field(None, description="Default: all of it.")

    def change(self) -> Change:
        return scenario.MoveStock(self.hub, self.to, _kg(self.tonnes))


class ScaleDemandChange(ChangeDocument):
    op: Literal["scale_demand"]
    delivery_factor: Factor = Field(1.0, description="1.2 is 20% more.")
    pickup_factor: Factor = 1.0
    retailers: Annotated[list[Id], Field(min_length=1)] | None = Field(
        None, description="Default: all."
    )

    def change(self) -> Change:
        retailers = None if self.retailers is None else tuple(self.retailers)
        return scenario.ScaleDemand(self.delivery_factor, self.pickup_factor, retailers)


class SetRateChange(ChangeDocument):
    op: Literal["set_rate"]
    rate: Rate
    value: Figure | None = Field(None, description="The new rate. Give this or `factor`.")
    factor: Factor | None = None
    of: Id | None = Field(None, description="One truck, or for holding_cost one hub. Default: all.")

    def change(self) -> Change:
        return scenario.SetRate(self.rate, self.value, self.factor, self.of)


class ElectricTrucksChange(ChangeDocument):
    """A figure that is left out stays that of the trucks replaced."""

    op: Literal["electric_trucks"]
    truck: Id | None = Field(None, description="The type to replace. Default: every type.")
    count: Count | None = Field(None, description="Default: all.")
    co2_g_per_km: Figure = 0.0
    range_km: Positive | None = None
    cost_per_km: Figure | None = None
    fixed_cost: Figure | None = None
    capacity: Tonnes | None = None

    def change(self) -> Change:
        same = self.model_dump(exclude={"op", "capacity"})
        return scenario.ElectricTrucks(**same, capacity_kg=_kg(self.capacity))


class MoveTrucksChange(ChangeDocument):
    op: Literal["move_trucks"]
    truck: Id
    to: Id | None = Field(None, description="The hub that they start at. Default: any.")
    count: Count | None = Field(None, description="Default: all.")

    def change(self) -> Change:
        return scenario.MoveTrucks(self.truck, self.to, self.count)


class SetNetworkChange(ChangeDocument):
    op: Literal["set_network"]
    rule: NetworkRule

    def change(self) -> Change:
        return scenario.SetNetwork(self.rule)


MODELS: dict[str, type[ChangeDocument]] = {
    "close_hub": CloseHubChange,
    "add_hub": AddHubChange,
    "move_stock": MoveStockChange,
    "scale_demand": ScaleDemandChange,
    "set_rate": SetRateChange,
    "electric_trucks": ElectricTrucksChange,
    "move_trucks": MoveTrucksChange,
    "set_network": SetNetworkChange,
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
        return MODELS[op].model_validate(item).change()
    except ValidationError as invalid:
        raise InputError(*(_fault(op, error) for error in invalid.errors())) from None


def _fault(op: str, error: Any) -> Fault:
    field = bare(str((error["loc"] or ["op"])[0]))
    own = {"extra_forbidden": f"is not a field of {op}", "too_short": "cannot be empty"}
    return Fault(f"{field} {own.get(error['type']) or cause(error)}.", field=field)


def _kg(tonnes: float | None) -> int | None:
    return None if tonnes is None else to_kg(tonnes)
