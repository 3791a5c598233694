"""Price a week's decisions and check them. It alone makes a week's figures."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from hubroute.domain.editing.draft import Draft, evaluate_draft, tours_from_plan
from hubroute.domain.plan import PlanWarning, Tour
from hubroute.domain.rules import cost
from hubroute.domain.travel import Travel
from hubroute.domain.units import tonnes_text
from hubroute.domain.vehicles import routes_by_vehicle
from hubroute.domain.week.days import problem_on
from hubroute.domain.week.period import Week
from hubroute.domain.week.plan import (
    DayDecisions,
    EmptyRun,
    Transfer,
    WeekDay,
    WeekPlan,
    WeekTotals,
)
from hubroute.domain.week.stock import WeekStock, consignments
from hubroute.domain.week.supply import can_carry, fits_count
from hubroute.domain.week.waiting import waiting_orders

KEPT_FOR_OTHERS = "The stock that it needs goes to other orders, on this day or a later one."


def evaluate_week(
    week: Week,
    days: Sequence[DayDecisions],
    transfers: Sequence[Transfer],
    empty_runs: Sequence[EmptyRun],
) -> tuple[WeekPlan, list[str]]:
    """The plan is fit to use only if the list of broken rules is empty."""
    stocks, loads, planned = WeekStock(week), consignments(week, transfers), []
    faults = list(_order_faults(week, days))
    for date, (keys, named) in zip(week.dates, days, strict=True):
        problem = problem_on(week, date, stocks.morning(date), keys)
        index = {visit.id: at for at, visit in enumerate(problem.visits)}
        tours = {
            str(route): Tour(truck, start, tuple(index[v] for v in visits), end, vehicle)
            for route, (truck, start, visits, end, vehicle) in enumerate(named, 1)
        }
        plan, violations = evaluate_draft(problem, Draft(tours, outage=week.days[date].outage))
        planned.append(WeekDay(date, problem, plan))
        faults += (f"{date}: {violation.message}" for violation in violations)
        faults += stocks.evening(date, plan, [load for load in loads if load.date == date])
    planned = [_blaming_other_days(week, day, stocks) for day in planned]
    faults += _fleet_faults(week, planned, empty_runs)
    plan_of_week = WeekPlan(
        tuple(planned),
        tuple(transfers),
        tuple(empty_runs),
        _totals(week, planned, stocks, transfers, empty_runs),
        week.problem.settings.currency,
        tuple(_warnings(week, stocks)),
        stock=tuple(stocks.days),
    )
    return replace(plan_of_week, waiting=tuple(waiting_orders(week, plan_of_week))), faults


def _blaming_other_days(week: Week, day: WeekDay, stocks: WeekStock) -> WeekDay:
    """A day alone takes all of its morning's stock to be free."""
    if not day.plan.unserved:
        return day
    own = replace(day.problem, hubs=stocks.at_its_disposal(day.date))
    draft = Draft(tours_from_plan(day.plan, own, numbered=True), outage=week.days[day.date].outage)
    unserved = (
        replace(order, message=KEPT_FOR_OTHERS)
        if order.reason != within.reason == "stock_short"
        else order
        for order, within in zip(
            day.plan.unserved, evaluate_draft(own, draft).plan.unserved, strict=True
        )
    )
    return day._replace(plan=replace(day.plan, unserved=tuple(unserved)))


def _order_faults(week: Week, days: Sequence[DayDecisions]) -> Iterator[str]:
    if Counter(key for day in days for key in day.orders) != Counter(week.order_dates.keys()):
        yield "Each order must be on exactly one day."
    for date, day in zip(week.dates, days, strict=True):
        for key in day.orders:
            if date not in week.dates_of(key):
                yield f"{date}: Order {key.order} is outside its dates."


def _fleet_faults(week: Week, days: Sequence[WeekDay], runs: Sequence[EmptyRun]) -> Iterator[str]:
    """A truck starts where it last stopped. At first it is at its start hub, or at any."""
    at, needed = Counter[tuple[str, str]](), Counter[tuple[str, str]]()
    for day in days[week.days_begun :]:
        driven = routes_by_vehicle(day.plan.routes).items()
        by_day = [(vehicle.truck, own[0].start_hub, own[-1].end_hub, 1) for vehicle, own in driven]
        if published := week.days[day.date].published:
            by_day = [(*shift, 1) for shift in published.shifts]
        for moves in ([run[1:] for run in runs if (day.date - run.date).days == 1], by_day):
            for name, origin, _, count in moves:
                at[name, origin] -= count
                needed[name, origin] = max(needed[name, origin], -at[name, origin])
            for name, _, destination, count in moves:
                at[name, destination] += count
    for truck in week.problem.trucks:
        own = Counter[str | None]({hub: n for (name, hub), n in needed.items() if name == truck.id})
        stands = Counter(week.stands_of(truck))
        if (own - stands).total() > stands[None]:
            yield f"Trucks of type {truck.id} start from hubs where they are not."


def _totals(
    week: Week,
    days: Sequence[WeekDay],
    stocks: WeekStock,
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
        below_safety_kg=sum(stocks.below_safety_kg().values()),
    )


def _late_cost(week: Week, day: WeekDay) -> float:
    served = dict.fromkeys(stop.key for route in day.plan.routes for stop in route.stops)
    terms = (week.order_dates[key] for key in served if key in week.order_dates)
    return sum(each.late_cost * (day.date - each.date).days for each in terms)


def _warnings(week: Week, stocks: WeekStock) -> Iterator[PlanWarning]:
    settings = week.problem.settings
    if settings.rationing:
        yield PlanWarning("not_rationed", "A week is not rationed: orders are served whole.")
    if settings.split_oversize and settings.split_by_fleet:
        yield PlanWarning("split_equally", "In a week, an order is split into equal parts.")
    for hub, date, *_ in week.receipts:
        if not week.first <= date <= week.last:
            message = f"A receipt for {hub} on {date} is outside the period, and was not counted."
            yield PlanWarning("receipt_left_out", message, hub)
    for date, day in week.days.items():
        for hub in (h for h, kg in day.counts_kg.items() if not fits_count(stocks.hubs[h], kg)):
            message = (
                f"The stock that {hub} sent for {date} was not used, since on {week.first} it has "
                "no limit, or keeps its products apart."
            )
            yield PlanWarning("count_left_out", message, hub)
    for lane in (lane for lane in week.lanes if not can_carry(week.problem, lane)):
        message = f"Lane {lane.id} was not used: only one of its hubs keeps its stock by product."
        yield PlanWarning("lane_left_out", message, lane.origin)
    for (hub, product), kg in stocks.below_safety_kg().items():
        goods = f" of {product}" if product else ""
        message = f"{hub} ends {tonnes_text(kg)} below its safety stock{goods}."
        yield PlanWarning("below_safety_stock", message, hub)
