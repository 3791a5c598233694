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
from hubroute.domain.vehicles import routes_by_vehicle
from hubroute.exports.labels import distance_source
from hubroute.exports.trips import Trips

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

    trips = Trips(problem, plan)
    tables = [_routes(trips, plan), _hubs(trips, plan)] if plan.routes else []
    if tables and trips.are_timed:
        tables.insert(1, _vehicles(trips, bool(plan.totals.wage_cost)))
    for table in tables:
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


def _routes(trips: Trips, plan: Plan) -> Table:
    rows = [
        (
            route.id,
            trips.of(route).vehicle.text if trips.are_timed else route.truck,
            _path(route),
            f"{clock_text(route.departure_min)}-{clock_text(route.end_min)}",
            number_text(route.distance_km, 1),
            f"{route.fills[0].share:.0%} {route.fills[0].unit or ''}".rstrip(),
        )
        for route in plan.routes
    ]
    return table_of(("Route", "Truck", "Path"), ("Time", "km", "Full"), rows)


def _vehicles(trips: Trips, paid: bool) -> Table:
    rows = [
        (
            day.vehicle.id.text,
            ", ".join(route.id for route in day.routes),
            ", ".join(clock_text(b.start_min) for route in day.routes for b in route.breaks),
            f"{clock_text(day.start_min)}-{clock_text(day.end_min)}",
            number_text(day.duty_min / 60, 1),
            *([number_text(sum(route.wage_cost for route in day.routes), 2)] if paid else []),
        )
        for day in trips.timelines.values()
    ]
    return table_of(("Truck", "Routes", "Breaks"), ("Duty", "Hours", *["Wage"] * paid), rows)


def _hubs(trips: Trips, plan: Plan) -> Table:
    rows = [
        (
            hub.id,
            "no limit" if hub.stock_before_kg is None else tonnes_text(hub.stock_before_kg),
            tonnes_text(hub.shipped_kg),
            "" if hub.stock_after_kg is None else tonnes_text(hub.stock_after_kg),
            tonnes_text(hub.returns_kg),
            str(trips.vehicles([r for r in plan.routes if r.start_hub == hub.id])),
            str(trips.vehicles([r for r in plan.routes if r.end_hub == hub.id])),
        )
        for hub in plan.hubs
    ]
    return table_of(("Hub",), ("Stock", "Shipped", "Left", "Returns", "Trucks out", "In"), rows)


def _verdict(problem: Problem, plan: Plan) -> Table:
    totals = to_the_cent(plan.totals)
    parts = f"transport {number_text(totals.transport_cost, 2)}"
    if totals.wage_cost:
        parts = f"km and fixed {number_text(totals.running_cost, 2)}"
        parts += f" + wages {number_text(totals.wage_cost, 2)}"
    parts += f" + holding {number_text(totals.holding_cost, 2)}"
    if totals.carbon_cost:
        parts += f" + carbon {number_text(totals.carbon_cost, 2)}"
    delivered, picked_up = tonnes_text(totals.delivered_kg), tonnes_text(totals.picked_up_kg)
    left_out = f"{tonnes_text(totals.unserved_kg)} unserved" if plan.unserved else "none unserved"
    served = f"{delivered} delivered, {picked_up} picked up, {left_out}"
    if not problem.visits:
        served = "nothing, as no retailer has an order"
    days = routes_by_vehicle(plan.routes).values()
    elsewhere = sum(routes[0].start_hub != routes[-1].end_hub for routes in days)
    on_trips = f" on {len(plan.routes):,} trips" if len(plan.routes) > len(days) else ""
    status = "optimal (proven)" if plan.status == "optimal" else "feasible (not proven best)"
    if plan.status != "optimal" and plan.lower_bound is not None:
        status += f"; no plan serving as much costs under {number_text(plan.lower_bound, 2)}"
    lines = {
        "Total cost": f"{number_text(totals.total_cost, 2)} {plan.currency} ({parts})",
        "Served": served,
        "Driven": f"{number_text(totals.distance_km, 1)} km, "
        f"{number_text(totals.co2_kg, 1)} kg of CO2",
        "Trucks": f"{totals.trucks:,}{on_trips}, with {elsewhere:,} ending at another hub "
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
