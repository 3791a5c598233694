"""A plan as any program may state it, and the names in it that its problem lacks."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError

from hubroute.domain.amounts import Units, total
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.orders import Order, Side, Visit
from hubroute.domain.problem import Problem
from hubroute.domain.units import to_kg
from hubroute.formats.schema import Id, OrderTonnes
from hubroute.formats.schema.values import Figure
from hubroute.formats.schema.values import minutes as minutes
from hubroute.formats.wording import cause


def _clock(text: str) -> str:
    minutes(text)
    return text


Clock = Annotated[str, AfterValidator(_clock)]


class _Stated(BaseModel):
    """Part of a plan from any program: extra fields pass, and every figure is optional."""

    model_config = ConfigDict(allow_inf_nan=False, coerce_numbers_to_str=True)


class StatedOrder(_Stated):
    id: Id
    order: Id | None = None
    firm: Id | None = None
    delivery: OrderTonnes | None = None
    pickup: OrderTonnes | None = None
    delivery_units: dict[str, Figure] | None = None
    pickup_units: dict[str, Figure] | None = None
    arrival: Clock | None = None
    load_after: float | None = None
    reason: str | None = None
    rationed: bool | None = None

    def visit(self, whole: Visit) -> Visit:
        """The whole order, unless the plan says less. Units that it omits go with the weight."""

        def side(t: float | None, said: dict[str, float] | None, kg: int, units: Units) -> Side:
            stated_kg = kg if t is None else to_kg(t)
            share = stated_kg / kg if kg else 1
            return stated_kg, total([{u: share * n for u, n in units.items()} | (said or {})])

        return whole.carrying(
            side(self.delivery, self.delivery_units, whole.delivery_kg, whole.delivery_units),
            side(self.pickup, self.pickup_units, whole.pickup_kg, whole.pickup_units),
        )


class OrderIndex:
    """Finds the order that a plan's entry names. It needs its firm only where two share its id."""

    def __init__(self, problem: Problem) -> None:
        self.orders: dict[tuple[str, str | None], list[Order]] = defaultdict(list)
        for order in (*(shop.own_order for shop in problem.retailers), *problem.orders):
            self.orders[order.site, order.id].append(order)

    def find(self, entry: StatedOrder) -> Order | None:
        named = self.orders.get((entry.id, entry.order), [])
        if entry.firm is None and len(named) == 1:
            return named[0]
        return next((order for order in named if order.firm == entry.firm), None)

    def lack(self, entry: StatedOrder) -> str:
        """Of an entry that names no order. It follows "which"."""
        if (entry.id, None) not in self.orders:
            return "is not a retailer"
        if entry.firm is None and (entry.id, entry.order) in self.orders:
            return f"has an order {entry.order} from several firms, so the firm must be named"
        firm = "" if entry.firm is None else f" from {entry.firm}"
        return f"has no order{'' if entry.order is None else f' {entry.order}'}{firm}"


class StatedBreak(_Stated):
    leg: int
    after_minutes: Figure
    start: Clock | None = None


class StatedVehicle(_Stated):
    id: Id
    start_minutes: Figure | None = None


class StatedRoute(_Stated):
    id: Id | None = None
    truck: Id
    start_hub: Id
    end_hub: Id
    stops: list[StatedOrder]
    departure: Clock | None = None
    end: Clock | None = None
    distance_km: float | None = None
    vehicle: Id | None = None
    breaks: list[StatedBreak] | None = None
    held_until_minutes: Figure | None = None


class StatedTotals(_Stated):
    distance_km: float | None = None
    transport_cost: float | None = None
    holding_cost: float | None = None
    carbon_cost: float | None = None
    total_cost: float | None = None
    co2_kg: float | None = None


class StatedPlan(_Stated):
    routes: list[StatedRoute]
    vehicles: list[StatedVehicle] | None = None
    unserved: list[StatedOrder] = Field(default_factory=list)
    totals: StatedTotals = Field(default_factory=StatedTotals)
    lower_bound: float | None = None

    @property
    def route_ids(self) -> list[str]:
        return [route.id or str(number) for number, route in enumerate(self.routes, 1)]


def stated_plan(document: object) -> StatedPlan:
    try:
        return StatedPlan.model_validate(document)
    except ValidationError as invalid:
        faults = []
        for error in invalid.errors(include_url=False):
            path = "".join(f"[{s}]" if isinstance(s, int) else f".{s}" for s in error["loc"])
            faults.append(
                Fault(f"Plan: {path[1:] or 'it'} {cause(error)}.", field=path[1:] or None)
            )
        raise InputError(*faults) from None


def naming_faults(problem: Problem, plan: StatedPlan) -> Iterator[Fault]:
    """Route ids used twice, and trucks, hubs and orders that the problem does not have."""
    trucks = {truck.id for truck in problem.trucks}
    hubs = {hub.id for hub in problem.hubs}
    orders = OrderIndex(problem)
    seen = set()
    for row, (name, route) in enumerate(zip(plan.route_ids, plan.routes, strict=True), 1):
        if name in seen:
            yield Fault(f"The route id {name} is used twice.", row, "id")
        seen.add(name)
        if route.truck not in trucks:
            message = f"Route {name} uses truck {route.truck}, which is not in the fleet."
            yield Fault(message, row, "truck")
        for verb, hub in (("start", route.start_hub), ("end", route.end_hub)):
            if hub not in hubs:
                message = f"Route {name} {verb}s at {hub}, which is not a hub."
                yield Fault(message, row, f"{verb}_hub")
        for stop in route.stops:
            if not orders.find(stop):
                message = f"Route {name} stops at {stop.id}, which {orders.lack(stop)}."
                yield Fault(message, row, "stops")
