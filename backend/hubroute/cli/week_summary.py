"""A planned week, for a terminal."""

from collections.abc import Iterator

from rich.console import Console
from rich.table import Table

from hubroute.cli.printing import printable
from hubroute.cli.summary import table_of
from hubroute.domain.rounding import number_text
from hubroute.domain.units import tonnes_text
from hubroute.domain.week.overview import COSTS
from hubroute.domain.week.period import Week
from hubroute.domain.week.plan import WeekPlan


def show(week: Week, plan: WeekPlan) -> None:
    console = Console(highlight=False, markup=False, emoji=False)
    for table in _tables(week, plan):
        if table.row_count:
            console.print(table)
            console.print()
    for line in _verdict(plan):
        console.print(printable(line))


def _tables(week: Week, plan: WeekPlan) -> Iterator[Table]:
    days = [
        (
            f"{date:%a} {date}",
            f"{totals.trucks:,}",
            number_text(totals.distance_km),
            tonnes_text(totals.delivered_kg),
            tonnes_text(totals.unserved_kg) if day.unserved else "",
            number_text(totals.transport_cost, 2),
        )
        for date, _, day in plan.days
        for totals in [day.totals]
    ]
    yield table_of(["Day"], ["Trucks", "km", "Delivered", "Unserved", "Transport"], days)
    lanes = {lane.id: lane for lane in week.lanes}
    transfers = [
        (str(date), name, lane.mode or "", way, product or "", tonnes_text(kg))
        for name, date, product, kg in plan.transfers
        for lane in [lanes[name]]
        for way in [f"{lane.origin} > {lane.destination}"]
    ]
    yield table_of(["Leaves", "Lane", "Mode", "Hubs", "Product"], ["Weight"], transfers)
    runs = [(str(date), truck, f"{a} > {b}", str(n)) for date, truck, a, b, n in plan.empty_runs]
    yield table_of(["Night after", "Runs empty", "Hubs"], ["Trucks"], runs)
    unserved = [
        (str(date), " ".join(filter(None, (it.id, it.order))), it.message)
        for date, _, day in plan.days
        for it in day.unserved
    ]
    yield table_of(["Day", "Unserved", "Why"], [], unserved)


def _verdict(plan: WeekPlan) -> Iterator[str]:
    totals, alone = plan.totals, plan.day_by_day
    costs = ((name, getattr(totals, f"{name}_cost")) for name in COSTS)
    parts = ", ".join(f"{name} {number_text(cost, 2)}" for name, cost in costs if cost)
    yield from (warning.message for warning in plan.warnings)
    total = f"Total cost: {number_text(totals.total_cost, 2)} {plan.currency}"
    yield f"{total} ({parts})" if parts else total
    yield f"CO2: {number_text(totals.co2_kg)} kg"
    if alone:
        left = f", with {tonnes_text(alone.unserved_kg)} unserved" if alone.unserved_kg else ""
        yield f"Day by day: {number_text(alone.total_cost, 2)} {plan.currency}{left}"
    yield f"It is {plan.status}, after {plan.solve_seconds:.1f} s. {plan.method_reason}"
