"""The command that plans several days together."""

import datetime as dt
import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from hubroute.cli import planning
from hubroute.cli.planning import AsJson, Iterations, Network, Seed, Threads
from hubroute.cli.roads import Distances, RefreshRoads, with_distances
from hubroute.domain.errors import InputError

if TYPE_CHECKING:
    from hubroute.domain.week.period import Week
    from hubroute.domain.week.plan import WeekPlan

End = Annotated[
    dt.datetime | None,
    typer.Option(
        formats=["%Y-%m-%d"],
        metavar="YYYY-MM-DD",
        help="Of the period, instead of the file's. Other days' orders are left out.",
    ),
]
OrdersFile = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="A CSV file, workbook or JSON list with dated orders."),
]


def register(app: typer.Typer) -> None:
    app.command()(week)


def week(
    command: typer.Context,
    file: Annotated[
        Path | None,
        typer.Argument(metavar="FILE", help="JSON or a workbook. Not needed with all the tables."),
    ] = None,
    first: End = None,
    last: End = None,
    method: Annotated[
        Literal["auto", "mip", "sa"],
        typer.Option(help="Whichever suits the week, the exact model, or annealing."),
    ] = "auto",
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="For the whole week; 30 by default.")
    ] = None,
    iterations: Iterations = None,
    seed: Seed = 0,
    threads: Threads = None,
    network: Network = None,
    out: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE",
            help="Save as .json or .xlsx. Other formats give a file for each day. Repeatable.",
        ),
    ] = None,
    as_json: AsJson = False,
    distances: Distances = None,
    refresh_roads: RefreshRoads = False,
    hubs: planning.TableFile = None,
    retailers: planning.TableFile = None,
    trucks: planning.TableFile = None,
    lanes: planning.TableFile = None,
    orders: OrdersFile = None,
    receipts: planning.TableFile = None,
    column: planning.Columns = None,
    cell: planning.Cells = None,
    skip_row: planning.SkipRows = None,
    decimal: planning.Decimal = None,
    date_order: planning.DateOrder = None,
    sheet: planning.Sheet = None,
    encoding: planning.Encoding = None,
    repeats: planning.Repeats = None,
    unit: planning.Units = None,
    confirm: planning.Confirm = None,
    hub_row: planning.HubRows = None,
    id_prefix: planning.IdPrefix = None,
) -> None:
    """Plan up to 14 days at once, with transfers between hubs. Ctrl-C keeps the best so far."""
    from dataclasses import replace
    from functools import partial

    from hubroute import library
    from hubroute.cli import outputs, progress, week_summary
    from hubroute.formats.week import read_week

    outputs.check_paths(out or [], [file, hubs, retailers, trucks, lanes, orders, receipts])
    asked = read_week(
        file,
        hubs=hubs,
        retailers=retailers,
        trucks=trucks,
        lanes=lanes,
        orders=orders,
        receipts=receipts,
        first=first,
        last=last,
        options=planning.table_flags(command),
        on_reading=planning.tell_reading,
    )
    problem = with_distances(library.with_network(asked.problem, network), distances, refresh_roads)
    search = partial(
        library.solve_week,
        replace(asked, problem=problem),
        method=method,
        time_limit=time_limit,
        iterations=iterations,
        seed=seed,
        threads=threads,
    )
    plan = progress.watch(search, problem.settings.currency)
    try:
        saved = _save(out or [], asked, plan)
    finally:  # a full disk must not lose the plan
        if as_json:
            print(_text(plan, ascii_only=True))
        else:
            week_summary.show(asked, plan)
    for path in [] if as_json else saved:
        print(f"Saved {path}")


def _text(plan: "WeekPlan", *, ascii_only: bool) -> str:
    from hubroute.formats.week_plan import week_plan_to_json

    return json.dumps(week_plan_to_json(plan), indent=2, ensure_ascii=ascii_only, allow_nan=False)


def _save(paths: list[Path], asked: "Week", plan: "WeekPlan") -> list[Path]:
    from hubroute.cli import outputs
    from hubroute.domain.week.overview import Overview
    from hubroute.exports.edition import Edition
    from hubroute.exports.week_book import write_week

    seen = Overview(asked, plan, {})
    writers = {
        "json": lambda: f"{_text(plan, ascii_only=False)}\n".encode(),
        "xlsx": lambda: write_week(seen),
    }
    whole = {
        path: writers[kind] for path in paths if (kind := outputs.format_of(path) or "") in writers
    }
    saved = list(whole)
    if faults := [fault for path in whole for fault in outputs.write(path, whole[path]())]:
        raise InputError(*faults)
    for day in plan.days:
        own = [outputs.labelled(path, str(day.date)) for path in paths if path not in whole]
        edition = Edition().with_moves(day.date, seen.loads, plan.empty_runs)
        outputs.save(own, day.problem, day.plan, day.date, edition)
        saved += own
    return saved
