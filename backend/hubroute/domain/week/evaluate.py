"""Price a week's decisions and check them. It alone makes a week's figures."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from hubroute.domain.amounts import Amounts
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import PlanWarning, Tour
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.rules import cost
from hubroute.domain.stock.ledger import stock_of
from hubroute.domain.travel import Travel
from hubroute.domain.underway import NO_PRODUCT
from hubroute.domain.vehicles import routes_by_vehicle
from hubroute.domain.week.period import Week
from hubroute.domain.week.plan import (
    DayDecisions,
    EmptyRun,
    Transfer,
    WeekDay,
    WeekPlan,
    WeekTotals,
)


def daily_problem(week: Week) -> Problem:
    """What each day is, but for its stock and orders. Where the trucks are is checked apart."""
    problem = week.problem
    # Both would make an order's size depend on the day that it is given.
    settings = replace(problem.settings, rationing=False, split_by_fleet=False)
    trucks = tuple(replace(truck, start_hub=None) for truck in problem.trucks)
    return replace(problem, settings=settings, trucks=trucks)


def evaluate_week(
    week: Week,
    days: Sequence[DayDecisions],
    transfers: Sequence[Transfer],
    empty_runs: Sequence[EmptyRun],
) -> tuple[WeekPlan, list[str]]:
    """The plan is fit to use only if the list of broken rules is empty."""
    daily, stocks, planned = daily_problem(week), _Stocks(week), []
    orders, faults = {order.key: order for order in daily.orders}, list(_order_faults(week, days))
    for date, (keys, named) in zip(week.dates, days, strict=True):
        hubs = stocks.morning(date)
        problem = replace(daily, hubs=hubs, orders=tuple(orders[key] for key in keys))
        index = {visit.id: at for at, visit in enumerate(problem.visits)}
        tours = [Tour(k, a, tuple(index[v] for v in visits), b, n) for k, a, visits, b, n in named]
        plan, violations = evaluate(problem, tours)
        planned.append(WeekDay(date, problem, plan))
        faults += (f"{date}: {violation.message}" for violation in violations)
        faults += stocks.evening(planned[-1], [each for each in transfers if each.date == date])
    faults += _fleet_faults(week, planned, empty_runs)
    totals = _totals(week, planned, stocks, transfers, empty_runs)
    currency, warnings = daily.settings.currency, tuple(_warnings(week))
    plan_of_week = WeekPlan(tuple(planned), tuple(transfers), tuple(empty_runs), totals, currency)
    return replace(plan_of_week, warnings=warnings), faults


class _Stocks:
    """The hubs' stock through the days, and what moving and storing it costs."""

    def __init__(self, week: Week) -> None:
        self.week, self.hubs = week, {hub.id: hub for hub in week.problem.hubs}
        self.lanes = {lane.id: lane for lane in week.lanes}
        own = ((hub.id, stock_of(hub)) for hub in week.problem.hubs)
        self.kg = {hub: Counter(stock) for hub, stock in own if stock is not None}
        self.arriving: dict[dt.date, list[tuple[str, str | None, int]]] = defaultdict(list)
        for receipt in week.receipts:
            self.arriving[receipt.date].append((receipt.hub, receipt.product, receipt.kg))
        self.transfer_cost = self.holding_cost = self.co2_kg = 0.0

    def morning(self, date: dt.date) -> tuple[Hub, ...]:
        for arrival in self.arriving[date]:
            self._add(*arrival)
        return tuple(map(self._stocked, self.hubs.values()))

    def evening(self, day: WeekDay, transfers: Sequence[Transfer]) -> Iterator[str]:
        for route in day.plan.routes:
            for stop in route.stops:
                self._add(route.start_hub, stop.product, -stop.delivery_kg)
        sent_kg = Counter[str]()
        for name, date, product, kg in transfers:
            lane = self.lanes[name]
            sent_kg[name] += kg
            self._add(lane.origin, product, -kg)
            self.arriving[date + dt.timedelta(lane.days)].append((lane.destination, product, kg))
            self.holding_cost += (lane.days - 1) * cost.holding_cost(self.hubs[lane.origin], kg)
        for name, kg in sent_kg.items():
            lane, departures = self.lanes[name], self.lanes[name].departures_for(kg)
            if not self.week.can_leave(lane, day.date) or departures > (lane.departures or kg):
                yield f"{day.date}: Lane {name} cannot take that much."
            self.transfer_cost += departures * lane.cost_per_departure
            self.transfer_cost += kg / 1000 * lane.cost_per_tonne
            self.co2_kg += departures * lane.co2_kg_per_departure
            self.co2_kg += kg / 1000 * lane.co2_kg_per_tonne
        for hub, stock in self.kg.items():
            if min(stock.values(), default=0) < 0:
                yield f"{day.date}: Hub {hub} sends more than it has."
            if (storage_kg := self.hubs[hub].storage_kg) is not None:
                beyond_t = max(stock.total() - storage_kg, 0) / 1000
                self.holding_cost += beyond_t * self.hubs[hub].overflow_cost_per_t

    def _add(self, hub: str, product: str | None, kg: int) -> None:
        if hub in self.kg and kg:
            is_pooled = self.hubs[hub].stocks_kg is None
            self.kg[hub][NO_PRODUCT if is_pooled else product or NO_PRODUCT] += kg

    def _stocked(self, hub: Hub) -> Hub:
        if hub.stocks_kg is not None:
            return replace(hub, stocks_kg=Amounts(self.kg[hub.id]))
        return replace(hub, stock_kg=self.kg[hub.id][NO_PRODUCT]) if hub.id in self.kg else hub


def _order_faults(week: Week, days: Sequence[DayDecisions]) -> Iterator[str]:
    if Counter(key for day in days for key in day.orders) != Counter(week.order_dates.keys()):
        yield "Each order must be on exactly one day."
    for date, day in zip(week.dates, days, strict=True):
        for key in day.orders:
            if not week.order_dates[key].date <= date <= week.order_dates[key].last_date:
                yield f"{date}: Order {key.order} is outside its dates."


def _fleet_faults(week: Week, days: Sequence[WeekDay], runs: Sequence[EmptyRun]) -> Iterator[str]:
    """A truck starts where it last stopped. At first it is at its start hub, or at any."""
    at, needed = Counter[tuple[str, str]](), Counter[tuple[str, str]]()
    for day in days:
        driven = routes_by_vehicle(day.plan.routes).items()
        by_day = [(vehicle.truck, own[0].start_hub, own[-1].end_hub, 1) for vehicle, own in driven]
        for moves in (by_day, [run[1:] for run in runs if run.date == day.date]):
            for name, origin, _, count in moves:
                at[name, origin] -= count
                needed[name, origin] = max(needed[name, origin], -at[name, origin])
            for name, _, destination, count in moves:
                at[name, destination] += count
    for truck in week.problem.trucks:
        own = {hub: count for (name, hub), count in needed.items() if name == truck.id and count}
        if sum(own.values()) > truck.count or (truck.start_hub and own.keys() - {truck.start_hub}):
            yield f"Trucks of type {truck.id} start from hubs where they are not."


def _totals(
    week: Week,
    days: Sequence[WeekDay],
    stocks: _Stocks,
    transfers: Sequence[Transfer],
    runs: Sequence[EmptyRun],
) -> WeekTotals:
    problem, daily = week.problem, [day.plan.totals for day in days]
    settings, travel, rows = problem.settings, Travel(problem), problem.site_row
    trucks = {truck.id: truck for truck in problem.trucks}
    empty = [
        (trucks[truck], count * float(travel.legs(rows[origin], rows[destination])[0]))
        for _, truck, origin, destination, count in runs
    ]
    co2_kg = sum(it.co2_kg for it in daily) + stocks.co2_kg
    co2_kg += sum(km * truck.co2_kg_per_km(settings) for truck, km in empty)
    costs: Mapping[str, float] = {
        "transport_cost": sum(it.transport_cost for it in daily)
        + sum(cost.distance_cost(settings, truck, km) for truck, km in empty),
        "transfer_cost": stocks.transfer_cost,
        "holding_cost": sum(it.holding_cost for it in daily) + stocks.holding_cost,
        "late_cost": sum((_late_cost(week, day) for day in days), 0.0),
        "carbon_cost": cost.carbon_cost(settings, co2_kg),
    }
    return WeekTotals(
        distance_km=sum(it.distance_km for it in daily) + sum(km for _, km in empty),
        **costs,
        total_cost=sum(costs.values()),
        co2_kg=co2_kg,
        delivered_kg=sum(it.delivered_kg for it in daily),
        picked_up_kg=sum(it.picked_up_kg for it in daily),
        unserved_kg=sum(it.unserved_kg for it in daily),
        transferred_kg=sum(transfer.kg for transfer in transfers),
    )


def _late_cost(week: Week, day: WeekDay) -> float:
    served = dict.fromkeys(stop.key for route in day.plan.routes for stop in route.stops)
    terms = (week.order_dates[key] for key in served if key.order is not None)
    return sum(each.late_cost * (day.date - each.date).days for each in terms)


def _warnings(week: Week) -> Iterator[PlanWarning]:
    settings = week.problem.settings
    if settings.rationing:
        yield PlanWarning("not_rationed", "A week is not rationed: orders are served whole.")
    if settings.split_oversize and settings.split_by_fleet:
        yield PlanWarning("split_equally", "In a week, an order is split into equal parts.")
    for hub, date, *_ in week.receipts:
        if not week.first <= date <= week.last:
            message = f"A receipt for {hub} on {date} is outside the period, and was not counted."
            yield PlanWarning("receipt_left_out", message, hub)
