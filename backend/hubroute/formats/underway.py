"""What had happened when a day was planned from now, as the server stores it."""

from typing import Annotated

from hubroute.domain.amounts import Amounts
from hubroute.domain.underway import (
    FixedVisit,
    Loading,
    PastBreak,
    PastStep,
    TripSoFar,
    TripState,
    Underway,
    VehicleSoFar,
    Whereabouts,
)
from hubroute.formats.mapping import Attribute, Conversion, Json, Mapped, from_json, to_json
from hubroute.formats.schema.orders import OrderDocument
from hubroute.formats.schema.values import AS_UNITS


class _Order(OrderDocument):
    id: Annotated[str | None, Attribute(always_written=True)]  # type: ignore[assignment]


class _Visit(Mapped):
    domain = FixedVisit

    order: _Order
    part: int | None
    route: str | None
    failed: bool
    retried_min: int | None


class _Trip(Mapped):
    domain = TripSoFar

    route: str
    state: TripState
    start_hub: str
    end_hub: str
    loaded_kg: Annotated[dict[str, int], Conversion(Amounts, dict)]
    loaded_units: Annotated[dict[str, float], AS_UNITS]
    served: list[int]
    ahead: list[int]
    surplus_kg: int


class _Step(Mapped):
    domain = PastStep

    start_min: float
    leg_km: float
    leg_min: float


class _Break(Mapped):
    domain = PastBreak

    position: int
    after_min: float
    start_min: float


class _Whereabouts(Mapped):
    domain = Whereabouts

    site: str
    towards: str
    share: float
    free_min: float
    driven_km: float
    driven_min: float


class _Vehicle(Mapped):
    domain = VehicleSoFar

    truck: str
    number: int
    trips: list[_Trip]
    start_min: float
    steps: list[_Step]
    breaks: list[_Break]
    whereabouts: _Whereabouts | None


class _Loading(Mapped):
    domain = Loading

    truck: str
    hub: str
    start_min: float
    visits: list[int]


class _Underway(Mapped):
    domain = Underway

    now_min: int
    vehicles: list[_Vehicle]
    visits: list[_Visit]
    serve_late: bool
    hubs_out: list[str]
    loadings: list[_Loading]


def underway_to_json(underway: Underway) -> Json:
    return to_json(_Underway, underway)


def underway_from_json(document: Json) -> Underway:
    underway: Underway = from_json(_Underway, document)
    return underway
