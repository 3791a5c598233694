"""The plan document: how a `Plan` is written and read back, and the API's description of it."""

import operator
from typing import Annotated, Any, Literal

from pydantic import ConfigDict, Field

from hubroute.domain.plan import (
    Distances,
    HubDay,
    Plan,
    PlanWarning,
    PriorityTotal,
    ProductDay,
    Reason,
    Route,
    RouteBreak,
    Status,
    Stop,
    Totals,
    Unserved,
    VehicleDuty,
)
from hubroute.domain.underway import TripState
from hubroute.formats.mapping import Attribute, Conversion, Mapped
from hubroute.formats.schema.values import AS_DATETIME, AS_UNITS, IN_KG, IN_MINUTES

# Enough that a thousand routes still add up to their total, to the cent.
DECIMALS = 6


def _rounding(decimals: int) -> Conversion:
    return Conversion(None, lambda figure: round(float(figure), decimals))


Rounded = Annotated[float, _rounding(DECIMALS)]
Tonnes = Annotated[int | float, IN_KG]  # so that 19 stays 19
ByUnit = Annotated[dict[str, int | float], AS_UNITS]
Clock = Annotated[
    str,
    Field(examples=["06:30"], description="Hours past 24 are the next morning."),
    IN_MINUTES,
]


class _PlanPart(Mapped):
    """A stored plan is passed on whole, even with fields that are not listed here."""

    model_config = ConfigDict(extra="allow")


def _if_any(description: str, **default: Any) -> Any:
    """A field that a plan leaves out where it has nothing to say."""
    return Field(description=description, exclude_if=operator.not_, **default)


class StopReply(_PlanPart):
    """One order. Stops that follow each other at one retailer are one call."""

    domain = Stop

    id: str
    delivery: Tonnes
    pickup: Tonnes
    arrival: Clock
    load_after: Tonnes | None
    leg_km: Rounded | None
    order: str | None = None
    firm: str | None = None
    product: str | None = None
    part: int | None = _if_any("From 1, of an order that was split.", default=None)
    delivery_units: ByUnit = _if_any("By unit.", default_factory=dict)
    pickup_units: ByUnit = _if_any("By unit.", default_factory=dict)


class BreakReply(_PlanPart):
    domain = RouteBreak

    leg: int = Field(description="Leg n leads to stops[n], and the last to the hub.")
    after_minutes: Annotated[
        Rounded, Field(description="Of driving on that leg."), Attribute(attribute="after_min")
    ]
    start: Clock
    minutes: Rounded


class VehicleReply(_PlanPart):
    """One real truck. Its routes name it, and are listed in the order driven."""

    domain = VehicleDuty

    id: str
    truck: str = Field(description="Its type.")
    start_minutes: Annotated[
        Rounded,
        Field(description="When its duty begins, exactly, after midnight."),
        Attribute(attribute="start_min"),
    ]
    duty_minutes: Annotated[Rounded, Attribute(attribute="duty_min")]
    wage_cost: Rounded


class RouteReply(_PlanPart):
    """A retailer's key gets its own stops alone, and null for loads, distances and costs."""

    domain = Route

    id: str
    truck: str
    start_hub: str
    end_hub: str
    departure: Clock
    end: Clock
    distance_km: Rounded | None
    driving_minutes: Annotated[Rounded | None, Attribute(attribute="driving_min")]
    transport_cost: Rounded | None
    co2_kg: Rounded | None
    capacity: Tonnes | None
    delivery: Tonnes | None
    pickup: Tonnes | None
    stops: list[StopReply]
    limits: ByUnit = _if_any("The truck's, by unit.", default_factory=dict)
    vehicle: str | None = Field(None, description="An id from vehicles.")
    breaks: list[BreakReply] = Field(default_factory=list)
    held_until_minutes: Annotated[
        Rounded | None,
        Field(description="When loading may start, such as to wait for a dock."),
        Attribute(attribute="held_until_min"),
    ] = None
    wage_cost: Rounded = _if_any("Its part of its vehicle's, within transport_cost.", default=0.0)
    state: TripState | None = _if_any("In a plan from now, of a route that had left.", default=None)
    served_stops: int = _if_any("How many of its first stops had been served.", default=0)
    undelivered: Tonnes = _if_any("Loaded for no stop that it has now.", default=0)
    undelivered_units: ByUnit = _if_any("By unit.", default_factory=dict)


class UnservedReply(_PlanPart):
    domain = Unserved

    id: str
    delivery: Tonnes
    pickup: Tonnes
    reason: Reason
    message: str
    order: str | None = None
    firm: str | None = None
    product: str | None = None
    part: int | None = _if_any("From 1, of an order that was split.", default=None)
    delivery_units: ByUnit = _if_any("By unit.", default_factory=dict)
    pickup_units: ByUnit = _if_any("By unit.", default_factory=dict)
    rationed: bool = _if_any("It is the cut from an order whose rest is served.", default=False)


class WarningReply(_PlanPart):
    domain = PlanWarning

    code: str
    site: str | None
    message: str


class ProductReply(_PlanPart):
    domain = ProductDay

    product: str | None
    stock_before: Tonnes
    shipped: Tonnes
    stock_after: Tonnes


class HubReply(_PlanPart):
    domain = HubDay

    id: str
    stock_before: Tonnes | None
    shipped: Tonnes
    stock_after: Tonnes | None
    returns: Tonnes
    holding_cost: Rounded
    trucks_out: int
    trucks_in: int
    products: list[ProductReply] = _if_any("Where it keeps stock by product.", default_factory=list)


class PriorityReply(_PlanPart):
    domain = PriorityTotal

    priority: int
    served: Tonnes
    unserved: Tonnes
    shares_left_out: Tonnes = _if_any("Under rationing, of the orders on no route.", default=0)


class TotalsReply(_PlanPart):
    domain = Totals

    distance_km: Rounded
    transport_cost: Rounded
    holding_cost: Rounded
    carbon_cost: Rounded
    total_cost: Rounded
    co2_kg: Rounded
    delivered: Tonnes
    picked_up: Tonnes
    unserved: Tonnes
    trucks: int
    priorities: list[PriorityReply] = _if_any(
        "The highest first. An order with no weight counts as 1 kg.", default_factory=list
    )
    wage_cost: Rounded = _if_any("Within transport_cost.", default=0.0)


class DistancesReply(_PlanPart):
    domain = Distances

    source: Literal["estimated", "osrm", "table"]
    fetched_at: Annotated[str, AS_DATETIME] | None = Field(
        description="With osrm, when the oldest of them was fetched.",
        json_schema_extra={"format": "date-time"},
    )
    estimated_sites: list[str] = Field(
        default_factory=list,
        exclude_if=operator.not_,
        description="Any sites that the table lacked, so that their legs are estimates.",
    )


class PlanDocument(_PlanPart):
    domain = Plan

    status: Status
    method: str
    method_reason: str | None
    currency: str
    distances: DistancesReply | None = None
    routes: list[RouteReply]
    vehicles: list[VehicleReply] = Field(default_factory=list)
    unserved: list[UnservedReply]
    warnings: list[WarningReply]
    hubs: list[HubReply]
    totals: TotalsReply | None = Field(description="Null for a key that is limited to sites.")
    lower_bound: Rounded | None
    solve_seconds: Annotated[float, _rounding(3)]
    now: Clock | None = _if_any("In a plan of the rest of a day.", default=None)
