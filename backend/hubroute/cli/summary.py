"""A plan as a person reads it in a terminal. The verdict comes last, where the eye rests."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from hubroute.cli.printing import printable
from hubroute.domain.plan import Plan, Route, Unserved
from hubroute.domain.problem import Problem
from hubroute.domain.rounding import number_text, to_the_cent
from hubroute.domain.units import clock_text, tonnes_text
from hubroute.exports.labels import distance_source

MOST_ROWS = 30
MOST_STOPS = 8


def show(problem: Problem, plan: Plan) -> None:
    console = Console(highlight=False, markup=False, emoji=False)

    def section(title: str, lines: Sequence[str]) -> None:
        if lines:
            console.print(title, style="bold yellow")
            for line in lines[:MOST_ROWS]:
                console.print(Padding(Text(printable(line)), (0, 0, 0, 2), expand=False))
            if len(lines) > MOST_ROWS:
                console.print(f"  and {len(lines) - MOST_ROWS:,} more; --out saves them all.")
            console.print()

    for table in (_routes(plan), _hubs(plan)) if plan.routes else ():
        console.print(table)
        console.print()
    section("Unserved", [f"{_name(o)} ({o.reason}): {o.message}" for o in plan.unserved])
    section("Notes", [warning.message for warning in plan.warnings])
    console.print(_verdict(problem, plan))


def table_of(
    left: Sequence[str],
    right: Sequence[str],
    rows: Sequence[Iterable[str]],
    most_rows: int = MOST_ROWS,
) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for heading in left:
        table.add_column(heading, overflow="fold")
    for heading in right:
        table.add_column(heading, justify="right", no_wrap=True)
    for row in rows[:most_rows]:
        table.add_row(*(Text(printable(cell)) for cell in row))
    if len(rows) > most_rows:
        table.caption = f"and {len(rows) - most_rows:,} more; --out saves them all."
        table.caption_justify = "left"
    return table


def _name(entry: Unserved) -> str:
    firm = f" of {entry.firm}" if entry.firm else ""
    return f"{entry.id}, order {entry.order}{firm}" if entry.order else entry.id


def _path(route: Route) -> str:
    stops = [call[0].id for call in route.calls]
    if len(stops) > MOST_STOPS:
        stops = [stops[0], f"({len(stops) - 2} stops)", stops[-1]]
    return " > ".join([route.start_hub, *stops, route.end_hub])


def _routes(plan: Plan) -> Table:
    rows = [
        (
            route.id,
            route.truck,
            _path(route),
            f"{clock_text(route.departure_min)}-{clock_text(route.end_min)}",
            number_text(route.distance_km, 1),
            f"{route.fills[0].share:.0%} {route.fills[0].unit or ''}".rstrip(),
        )
        for route in plan.routes
    ]
    return table_of(("Route", "Truck", "Path"), ("Time", "km", "Full"), rows)


def _hubs(plan: Plan) -> Table:
    rows = [
        (
            hub.id,
            "no limit" if hub.stock_before_kg is None else tonnes_text(hub.stock_before_kg),
            tonnes_text(hub.shipped_kg),
            "" if hub.stock_after_kg is None else tonnes_text(hub.stock_after_kg),
            tonnes_text(hub.returns_kg),
            str(hub.trucks_out),
            str(hub.trucks_in),
        )
        for hub in plan.hubs
    ]
    return table_of(("Hub",), ("Stock", "Shipped", "Left", "Returns", "Trucks out", "In"), rows)


def _verdict(problem: Problem, plan: Plan) -> Table:
    totals = to_the_cent(plan.totals)
    parts = f"transport {number_text(totals.transport_cost, 2)}"
    parts += f" + holding {number_text(totals.holding_cost, 2)}"
    if totals.carbon_cost:
        parts += f" + carbon {number_text(totals.carbon_cost, 2)}"
    delivered, picked_up = tonnes_text(totals.delivered_kg), tonnes_text(totals.picked_up_kg)
    left_out = f"{tonnes_text(totals.unserved_kg)} unserved" if plan.unserved else "none unserved"
    served = f"{delivered} delivered, {picked_up} picked up, {left_out}"
    if not problem.visits:
        served = "nothing, as no retailer has an order"
    elsewhere = sum(route.start_hub != route.end_hub for route in plan.routes)
    status = "optimal (proven)" if plan.status == "optimal" else "feasible (not proven best)"
    if plan.status != "optimal" and plan.lower_bound is not None:
        status += f"; no plan serving as much costs under {number_text(plan.lower_bound, 2)}"
    lines = {
        "Total cost": f"{number_text(totals.total_cost, 2)} {plan.currency} ({parts})",
        "Served": served,
        "Driven": f"{number_text(totals.distance_km, 1)} km, "
        f"{number_text(totals.co2_kg, 1)} kg of CO2",
        "Trucks": f"{totals.trucks:,}, with {elsewhere:,} ending at another hub "
        f"({problem.settings.network} network)",
        "Distances": distance_source(problem),
        "Status": status,
        "Method": f"{plan.method}, {plan.solve_seconds:.1f} s. {plan.method_reason}",
    }
    table = Table.grid(padding=(0, 2))
    table.add_column(style="bold", no_wrap=True)
    table.add_column(overflow="fold")
    for label, text in lines.items():
        table.add_row(label, Text(printable(text)))
    return table
