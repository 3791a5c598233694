"""The commands that work on files: solve and check."""

import datetime as dt
import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from hubroute.cli.printing import printable, reading_lines
from hubroute.cli.roads import Distances, RefreshRoads, with_distances
from hubroute.formats.tables.choices import table_options
from hubroute.formats.tables.options import Reading, TableOptions

if TYPE_CHECKING:
    from hubroute.domain.problem import Problem

Method = Literal[
    "auto", "mip", "sa", "paper-mip", "paper-random", "paper-rls", "paper-sa", "paper-insertion"
]
Network = Annotated[
    Literal["open", "balanced", "closed"] | None,
    typer.Option(help="Where routes may end, instead of the problem's own rule."),
]
Iterations = Annotated[
    int | None, typer.Option(metavar="N", help="Anneal this many steps: it repeats exactly.")
]
Seed = Annotated[int, typer.Option(metavar="N", help="For the random choices.")]
Threads = Annotated[int | None, typer.Option(metavar="N", help="Threads to use.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON, and nothing else.")]
TableFile = Annotated[
    Path | None, typer.Option(metavar="FILE", help="A CSV file or workbook to use instead.")
]
OrdersFile = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="A CSV file, workbook or JSON list with the day's orders."),
]
Day = Annotated[
    dt.datetime | None,
    typer.Option(
        formats=["%Y-%m-%d"], metavar="YYYY-MM-DD", help="The day to plan, of the orders' several."
    ),
]
DateOrder = Annotated[
    Literal["dmy", "mdy", "ymd"] | None,
    typer.Option(help="The order of day and month, where 03/04/2027 could be either."),
]
Columns = Annotated[
    list[str] | None,
    typer.Option(
        metavar="HEADING=FIELD",
        help='Say what a column holds: "Menge=delivery kg", or "F=ignore". Repeatable.',
    ),
]
Cells = Annotated[
    list[str] | None,
    typer.Option(metavar="CELL=TEXT", help='Correct a cell: "retailers:C7=3.5". Repeatable.'),
]
SkipRows = Annotated[
    list[str] | None,
    typer.Option(metavar="ROW", help='Leave a row out: "retailers:7". Repeatable.'),
]
Decimal = Annotated[
    list[str] | None,
    typer.Option(metavar="point|comma", help="The decimal mark, where 1,250 could be either."),
]
Sheet = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME", help="The sheet that holds a table: retailers:Shops."),
]
Encoding = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME", help="Such as utf-8 or cp874."),
]
Repeats = Annotated[
    list[str] | None,
    typer.Option(metavar="add|once", help="Add up a site's lines, or count equal ones once."),
]
Units = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME", help="Of figures that name none: kg, m, s, trucks:t. Repeatable."),
]
Confirm = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME", help="What a warning doubts is right as it is. Repeatable."),
]
HubRows = Annotated[
    list[str] | None,
    typer.Option(metavar="ROW", help="In one list of sites: a hub's row, or a word. Repeatable."),
]
IdPrefix = Annotated[
    list[str] | None,
    typer.Option(metavar="TABLE:TEXT", help="hubs:H tells hub 1, as H1, from retailer 1."),
]
_TABLE_FLAGS = (
    *("column", "cell", "skip_row", "decimal", "sheet", "encoding"),
    *("repeats", "unit", "confirm", "hub_row", "id_prefix"),
)


def table_flags(command: typer.Context) -> TableOptions:
    """From the flags that every command which reads a problem declares."""
    date, order = command.params.get("date"), command.params["date_order"]
    flags = {name: command.params[name] for name in _TABLE_FLAGS}
    return table_options(**flags, date=date and date.date(), date_order=order and [order])


def tell_reading(reading: Reading) -> None:
    print(*reading_lines(reading), sep="\n", file=sys.stderr)


def register(app: typer.Typer) -> None:
    app.command()(solve)
    app.command()(check)


def solve(
    command: typer.Context,
    problem: Annotated[
        Path | None,
        typer.Argument(
            metavar="PROBLEM", help="JSON or a workbook. Not needed with all three tables."
        ),
    ] = None,
    method: Annotated[
        Method,
        typer.Option(
            metavar="auto|mip|sa",
            help="Whichever suits the day, the exact model, or annealing. For research, the "
            "paper's own: paper-mip, paper-random, paper-rls, paper-sa, paper-insertion.",
        ),
    ] = "auto",
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="How long to search; 30 by default.")
    ] = None,
    iterations: Iterations = None,
    seed: Seed = 0,
    threads: Threads = None,
    network: Network = None,
    out: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE",
            help="Save as .json, .csv, .xlsx, .geojson, .html (a map), .drivers.html, .hubs.html "
            "or .problem.json. Repeatable.",
        ),
    ] = None,
    as_json: AsJson = False,
    distances: Distances = None,
    refresh_roads: RefreshRoads = False,
    hubs: TableFile = None,
    retailers: TableFile = None,
    trucks: TableFile = None,
    orders: OrdersFile = None,
    date: Day = None,
    column: Columns = None,
    cell: Cells = None,
    skip_row: SkipRows = None,
    decimal: Decimal = None,
    date_order: DateOrder = None,
    sheet: Sheet = None,
    encoding: Encoding = None,
    repeats: Repeats = None,
    unit: Units = None,
    confirm: Confirm = None,
    hub_row: HubRows = None,
    id_prefix: IdPrefix = None,
) -> None:
    """Plan a day. Ctrl-C stops the search and keeps the best plan so far."""
    from functools import partial

    from hubroute import library
    from hubroute.cli import outputs, progress, summary

    outputs.check_paths(out or [], [problem, hubs, retailers, trucks, orders])
    options = table_flags(command)
    day = library.with_network(_read(problem, hubs, retailers, trucks, orders, options), network)
    day = with_distances(day, distances, refresh_roads)
    search = partial(
        library.solve,
        day,
        method=method,
        time_limit=time_limit,
        iterations=iterations,
        seed=seed,
        threads=threads,
    )
    plan = progress.watch(search, day.settings.currency)
    try:
        outputs.save(out or [], day, plan)
    finally:  # a full disk must not lose the plan
        if as_json:
            print(outputs.plan_text(plan, ascii_only=True))
        else:
            summary.show(day, plan)
    for path in [] if as_json else out or []:
        print(f"Saved {path}")


def check(
    command: typer.Context,
    problem: Annotated[Path, typer.Argument(metavar="PROBLEM", help="JSON or a workbook.")],
    plan: Annotated[Path, typer.Argument(metavar="PLAN", help="A plan as JSON, from any program.")],
    network: Network = None,
    as_json: AsJson = False,
    distances: Distances = None,
    refresh_roads: RefreshRoads = False,
    hubs: TableFile = None,
    retailers: TableFile = None,
    trucks: TableFile = None,
    orders: OrdersFile = None,
    date: Day = None,
    column: Columns = None,
    cell: Cells = None,
    skip_row: SkipRows = None,
    decimal: Decimal = None,
    date_order: DateOrder = None,
    sheet: Sheet = None,
    encoding: Encoding = None,
    repeats: Repeats = None,
    unit: Units = None,
    confirm: Confirm = None,
    hub_row: HubRows = None,
    id_prefix: IdPrefix = None,
) -> None:
    """List the rules that a plan breaks. Also its wrong figures; exits 1 if there are any."""
    from hubroute.formats.audit import audit
    from hubroute.formats.plan import DECIMALS, PRICED_TOTALS
    from hubroute.formats.read import open_file, read_json
    from hubroute.library import with_network

    options = table_flags(command)
    day = with_network(_read(problem, hubs, retailers, trucks, orders, options), network)
    day = with_distances(day, distances, refresh_roads)
    findings, totals = audit(day, read_json(open_file(plan)))
    if as_json:
        figures = totals and {n: round(getattr(totals, n), DECIMALS) for n in PRICED_TOTALS}
        faults = [finding._asdict() for finding in findings]
        print(json.dumps({"valid": not findings, "faults": faults, "totals": figures}, indent=2))
    elif totals and not findings:
        from hubroute.domain.units import tonnes_text
        from hubroute.exports.labels import distance_source

        ordered_kg = sum(order.delivery_kg + order.pickup_kg for order in day.all_orders)
        print(
            f"The plan keeps every rule. It serves {tonnes_text(totals.served_kg)} of "
            f"{tonnes_text(ordered_kg)} for {totals.total_cost:,.2f} {day.settings.currency}."
        )
        print(f"Distances: {distance_source(day)}.")
    else:
        for rule, message in findings:
            print(f"Rule {rule}:" if rule else "Figure:", printable(message))
    if findings:
        raise typer.Exit(1)


def _read(
    problem: Path | None,
    hubs: Path | None,
    retailers: Path | None,
    trucks: Path | None,
    orders: Path | None,
    options: TableOptions,
) -> "Problem":
    from hubroute.formats.read import read_problem

    return read_problem(
        problem,
        hubs=hubs,
        retailers=retailers,
        trucks=trucks,
        orders=orders,
        options=options,
        on_reading=tell_reading,
    )
