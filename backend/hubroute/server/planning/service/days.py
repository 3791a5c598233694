"""A day's inputs: its demand, where its trucks start, and what is out."""

import datetime as dt
from dataclasses import dataclass, replace

from hubroute.domain.editing.staleness import InputChange, input_changes
from hubroute.domain.orders import PREDICTION_DRIFT, OrderKey, is_numbered
from hubroute.domain.outage import Outage
from hubroute.domain.overnight import TruckTypes, lapsed_outages, place
from hubroute.domain.placed_trucks import outage_on
from hubroute.domain.problem import Problem
from hubroute.domain.reasons import EVERY_HUB_SHUT
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.demand.service.days import FIGURES, DayDemand, load_demand
from hubroute.server.planning.store import outages, positions


@dataclass(frozen=True, slots=True)
class DayInputs(DayDemand):
    """Its `problem` is what a plan made now would solve."""

    position: positions.Position | None  # where its trucks start, if not as the network says
    taken_out: Outage  # by planners, under the ids that the trucks had then

    @property
    def truck_types(self) -> TruckTypes:
        return TruckTypes(self.network.problem)

    @property
    def numbered_orders(self) -> int:
        """Posted or standing, and not those that stand for a forecast or a prediction."""
        return sum(is_numbered(order.key, order.product) for order in self.problem.orders)

    @property
    def closed(self) -> Outage:
        """The hubs that are marked as shut. If all are, `problem` has no trucks instead."""
        return Outage(hubs=frozenset() if self.every_hub_shut else self.shut_hubs)

    @property
    def outage(self) -> Outage:
        """What a new plan does without."""
        return self.outage_on(self.problem)

    def outage_on(self, problem: Problem) -> Outage:
        """The same for an earlier copy of the day, whose trucks may stand elsewhere."""
        return self.taken_out_on(problem) | self.closed.within(problem)

    def taken_out_on(self, problem: Problem) -> Outage:
        return outage_on(problem, self.taken_out, self.truck_types)

    def with_rationing(self, on: bool) -> "DayInputs":
        """A plan may choose otherwise than its network."""
        if on == self.problem.settings.rationing:
            return self
        settings = replace(self.problem.settings, rationing=on)
        return replace(self, problem=replace(self.problem, settings=settings))

    def changes_since(self, planned: Problem) -> tuple[InputChange, ...]:
        """What makes a plan stale. A prediction that has only drifted does not."""

        was = {order.key: order for order in planned.all_orders}

        def has_drifted(change: InputChange) -> bool:
            name = (change.field or "").removesuffix("_units")
            if change.part not in ("retailer", "order") or name not in FIGURES:
                return False
            key = OrderKey(change.id or "")
            if change.site is not None:
                key = OrderKey(change.site, change.id, change.firm)
            if (order := was.get(key)) is None:
                return False
            goods = (None, None) if order.id is None else (order.firm, order.product)
            was_kg: int = getattr(order, f"{name}_kg")
            return not is_numbered(key, order.product) and any(
                line.source == "prediction" and abs(line.kg - was_kg) <= PREDICTION_DRIFT * was_kg
                for line in self.sites[self.problem.site_row[key.site]].figures[name].lines
                if (line.firm, line.product) == goods
            )

        now = self.with_rationing(planned.settings.rationing).problem
        return tuple(c for c in input_changes(planned, now) if not has_drifted(c))


def day_inputs(context: Context, caller: Caller, network_id: str, date: dt.date) -> DayInputs:
    require(caller, Action.READ_NETWORK, network_id)
    require(caller, Action.READ_FORECASTS, network_id)
    with context.database.reading() as db:
        return load_day(db, network_id, date)


def load_day(
    db: Connection, network_id: str, date: dt.date, *, carries_stock: bool = True
) -> DayInputs:
    """For use cases that have checked access already."""
    day = load_demand(db, network_id, date, carries_stock=carries_stock)
    problem, warnings = day.problem, day.warnings
    if position := positions.find(db, network_id, date):
        placed = place(problem, position.stands)
        problem, warnings = replace(problem, trucks=placed.trucks), warnings + placed.warnings
    taken_out = outages.find(db, network_id, date)
    warnings += lapsed_outages(taken_out.trucks, TruckTypes(day.network.problem))
    if day.every_hub_shut:
        problem = replace(problem, trucks=tuple(replace(t, count=0) for t in problem.trucks))
        warnings += (EVERY_HUB_SHUT,)
    return DayInputs(
        day.network,
        date,
        day.sites,
        problem,
        warnings,
        day.forecast_batches,
        position,
        taken_out,
        orders=day.orders,
    )
