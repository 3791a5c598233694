"""A plan as any program may state it, and the names in it that its problem lacks."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Problem, Retailer
from hubroute.domain.units import to_kg
from hubroute.formats.schema import Id, OrderTonnes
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
    delivery: OrderTonnes | None = None
    pickup: OrderTonnes | None = None
    arrival: Clock | None = None
    load_after: float | None = None
    reason: str | None = None

    def quantities_kg(self, shop: Retailer) -> tuple[int, int]:
        """The whole order, unless the plan says less."""
        return (
            shop.delivery_kg if self.delivery is None else to_kg(self.delivery),
            shop.pickup_kg if self.pickup is None else to_kg(self.pickup),
        )


class StatedRoute(_Stated):
    id: Id | None = None
    truck: Id
    start_hub: Id
    end_hub: Id
    stops: list[StatedOrder]
    departure: Clock | None = None
    end: Clock | None = None
    distance_km: float | None = None


class StatedTotals(_Stated):
    distance_km: float | None = None
    transport_cost: float | None = None
    holding_cost: float | None = None
    carbon_cost: float | None = None
    total_cost: float | None = None
    co2_kg: float | None = None


class StatedPlan(_Stated):
    routes: list[StatedRoute]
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
    """Route ids used twice, and trucks, hubs and retailers that the problem does not have."""
    trucks = {truck.id for truck in problem.trucks}
    hubs = {hub.id for hub in problem.hubs}
    shops = {shop.id for shop in problem.retailers}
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
            if stop.id not in shops:
                message = f"Route {name} stops at {stop.id}, which is not a retailer."
                yield Fault(message, row, "stops")
