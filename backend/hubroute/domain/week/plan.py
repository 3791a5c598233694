"""What a solver decides of a week, and what `evaluate_week` makes of it."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from hubroute.domain.orders import OrderKey
from hubroute.domain.plan import Plan, PlanWarning, Status, VisitId
from hubroute.domain.problem import Problem


class WeekTour(NamedTuple):
    """A `Tour` whose visits are named, since their indexes depend on the day's other orders."""

    truck: int
    start_hub: int
    visits: tuple[VisitId, ...]
    end_hub: int
    vehicle: int | None = None


class DayDecisions(NamedTuple):
    orders: Sequence[OrderKey]  # the dated ones that are put on this day, served or not
    tours: Sequence[WeekTour]


class Transfer(NamedTuple):
    lane: str
    date: dt.date  # it leaves after that day's routes
    product: str | None
    kg: int


class EmptyRun(NamedTuple):
    date: dt.date  # in the night after it
    truck: str
    origin: str
    destination: str
    trucks: int


class WeekDay(NamedTuple):
    date: dt.date
    problem: Problem  # with that morning's stock, and trucks that may start anywhere
    plan: Plan


class PoolDay(NamedTuple):
    """A hub's stock on one day: of one product, if it keeps them apart."""

    date: dt.date
    hub: str
    product: str | None
    morning_kg: int
    shipped_kg: int
    sent_kg: int  # on lanes

    @property
    def night_kg(self) -> int:
        return self.morning_kg - self.shipped_kg - self.sent_kg


WaitReason = Literal["closed", "stock", "same_call", "shorter", "no_room"]


class Wait(NamedTuple):
    """An order that is served after its date."""

    key: OrderKey
    date: dt.date
    served_on: dt.date
    kg: int
    late_cost: float  # for all its days
    reason: WaitReason
    message: str


class CarbonStep(NamedTuple):
    """The transfers that are cheapest for the same routes, from this price of a tonne of CO2 up."""

    price: float
    rail_kg: int
    co2_kg: float  # of the transfers
    cost: float  # of transfers and holding, without carbon


@dataclass(frozen=True, slots=True)
class WeekTotals:
    distance_km: float  # of trucks, with their empty runs
    transport_cost: float
    transfer_cost: float
    holding_cost: float  # with goods on lanes, and overflow
    late_cost: float
    carbon_cost: float
    total_cost: float
    co2_kg: float
    delivered_kg: int
    picked_up_kg: int
    unserved_kg: int
    transferred_kg: int
    below_safety_kg: int = 0  # at the end


class DayByDay(NamedTuple):
    """The same week with each order on its first day, and each hub stocked for its nearest."""

    total_cost: float
    unserved_kg: int
    below_safety_kg: int = 0
    had_time: bool = True  # for its routes to settle. Otherwise it overstates the saving


@dataclass(frozen=True, slots=True)
class WeekPlan:
    days: tuple[WeekDay, ...]
    transfers: tuple[Transfer, ...]
    empty_runs: tuple[EmptyRun, ...]
    totals: WeekTotals
    currency: str
    warnings: tuple[PlanWarning, ...] = ()
    status: Status = "feasible"
    method: str = ""
    method_reason: str = ""
    day_by_day: DayByDay | None = None
    solve_seconds: float = 0.0
    stock: tuple[PoolDay, ...] = ()
    waiting: tuple[Wait, ...] = ()
    carbon_steps: tuple[CarbonStep, ...] = ()  # the first is this plan. Only a server asks for them
