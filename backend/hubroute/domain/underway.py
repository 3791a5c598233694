"""What has happened by a moment of a day. A problem that has this is planned from that moment.

`running/so_far.py` makes it from the day's events, and `resume.py` drives on from it.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from hubroute.domain.amounts import Amounts, Units
from hubroute.domain.orders import Order, OrderKey

TripState = Literal["under_way", "ended", "broke_down"]
NO_PRODUCT = ""  # among `loaded_kg`


@dataclass(frozen=True, slots=True)
class FixedVisit:
    """A visit whose quantities no longer follow from the day's orders, as once it is loaded."""

    order: Order  # with this visit's own quantities
    part: int | None = None
    route: str | None = None  # the only one that may have it, since it is served or aboard
    failed: bool = False  # so no search gives it a stop
    retried_min: int | None = None  # or when it failed, if it is to be tried again

    @property
    def id(self) -> tuple[OrderKey, int | None]:
        return self.order.key, self.part


@dataclass(frozen=True, slots=True)
class TripSoFar:
    route: str
    state: TripState
    start_hub: str
    end_hub: str  # which may still change while it is under way
    loaded_kg: Amounts[int]  # by product
    loaded_units: Units
    served: tuple[int, ...]  # in that order. These two index `Underway.visits`
    ahead: tuple[int, ...]  # what it was still to serve
    surplus_kg: int = 0  # aboard beyond the plan, since the real quantities were others


@dataclass(frozen=True, slots=True)
class PastStep:
    """A loading, a service or an arrival. Its leg includes any way round by a stop that failed."""

    start_min: float
    leg_km: float = 0.0
    leg_min: float = 0.0


@dataclass(frozen=True, slots=True)
class PastBreak:
    position: int  # of the activity that its leg leads to
    after_min: float
    start_min: float


@dataclass(frozen=True, slots=True)
class Whereabouts:
    """A share of the way from one site to another, as far as its last report and the clock say."""

    site: str
    towards: str
    share: float
    free_min: float  # when it can go on from there
    driven_km: float = 0.0  # these two are since the last step
    driven_min: float = 0.0


@dataclass(frozen=True, slots=True)
class VehicleSoFar:
    truck: str
    number: int
    trips: tuple[TripSoFar, ...] = ()  # none if it broke down before it left
    start_min: float = 0.0
    steps: tuple[PastStep, ...] = ()  # for its first activities
    breaks: tuple[PastBreak, ...] = ()
    whereabouts: Whereabouts | None = None  # None once it has broken down


@dataclass(frozen=True, slots=True)
class Loading:
    """One that the earlier plan has under way. It need not begin again unless it gains goods."""

    truck: str
    hub: str
    start_min: float
    visits: tuple[int, ...]  # among the problem's


@dataclass(frozen=True)
class Underway:
    now_min: int
    vehicles: tuple[VehicleSoFar, ...] = ()
    # They come first among the problem's visits, and stand for the whole of their orders.
    visits: tuple[FixedVisit, ...] = ()
    serve_late: bool = False  # a stop may miss its window
    hubs_out: tuple[str, ...] = ()  # so a truck that should end at one may end elsewhere
    loadings: tuple[Loading, ...] = ()

    @cached_property
    def vehicle_by_id(self) -> dict[tuple[str, int], VehicleSoFar]:
        return {(each.truck, each.number): each for each in self.vehicles}

    @cached_property
    def trip_by_route(self) -> dict[str, TripSoFar]:
        return {trip.route: trip for vehicle in self.vehicles for trip in vehicle.trips}

    @cached_property
    def route_by_visit(self) -> dict[tuple[OrderKey, int | None], str]:
        return {visit.id: visit.route for visit in self.visits if visit.route is not None}

    def soonest_loading_min(self, truck: str, hub: str, delivered: Iterable[int]) -> float:
        """For a route with these visits' deliveries."""
        alike = [each for each in self.loadings if (each.truck, each.hub) == (truck, hub)]
        goods = set(delivered) if alike else set()
        begun = (each.start_min for each in alike if goods and goods.issubset(each.visits))
        return next(begun, self.now_min)

    def bound_route(self, visit: int) -> str | None:
        """The only route that may have this one of the problem's visits."""
        return self.visits[visit].route if visit < len(self.visits) else None


NOTHING_YET = Underway(0)
