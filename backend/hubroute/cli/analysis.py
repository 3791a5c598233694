"""The commands that solve one day several times: compare and frontier."""

import json
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, TypeVar

import typer

from hubroute.cli import planning
from hubroute.cli.planning import (
    AsJson,
    Cells,
    Columns,
    Confirm,
    DateOrder,
    Day,
    Decimal,
    Encoding,
    HubRows,
    IdPrefix,
    Network,
    OrdersFile,
    Repeats,
    Seed,
    Sheet,
    SkipRows,
    TableFile,
    Threads,
    Units,
    table_flags,
)
from hubroute.cli.roads import Distances, RefreshRoads, with_distances
from hubroute.domain.errors import InputError

if TYPE_CHECKING:
    from hubroute.domain.plan import Plan
    from hubroute.domain.problem import Problem

T = TypeVar("T")

ProblemFile = Annotated[
    Path | None,
    typer.Argument(metavar="PROBLEM", help="JSON or a workbook. Not needed with all three tables."),
]
Method = Annotated[
    Literal["auto", "mip", "sa"],
    typer.Option(help="The exact model, annealing, or whichever suits the day."),
]
TimeLimit = Annotated[
    float | None, typer.Option(metavar="SECONDS", help="For each solve; 30 by default.")
]
Iterations = Annotated[
    int | None,
    typer.Option(metavar="N", help="Anneal this many steps in each solve: it repeats exactly."),
]
Out = Annotated[
    list[Path] | None,
    typer.Option(
        metavar="FILE",
        help="A .json file holds every plan. The other endings of solve give a file for each plan, "
        "such as day-open.xlsx or day-1.xlsx. Repeatable.",
    ),
]


def register(app: typer.Typer) -> None:
    app.command()(compare)
    app.command()(frontier)


def compare(
    command: typer.Context,
    problem: ProblemFile = None,
    method: Method = "auto",
    time_limit: TimeLimit = None,
    iterations: Iterations = None,
    seed: Seed = 0,
    threads: Threads = None,
    out: Out = None,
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
    """Plan a day as an open, a balanced and a closed network. Ctrl-C keeps the best so far."""
    from hubroute.analysis import answers
    from hubroute.analysis import compare as comparing
    from hubroute.analysis.empty_return import empty_return
    from hubroute.analysis.series import with_network
    from hubroute.cli import findings

    _check_paths(out or [], comparing.STRICTEST_FIRST, [problem, hubs, retailers, trucks, orders])
    options = table_flags(command)
    day = planning._read(problem, hubs, retailers, trucks, orders, options)
    day = with_distances(day, distances, refresh_roads)
    plans, stopped = _watch(comparing.compare, day, method, time_limit, iterations, seed, threads)
    back = {rule: empty_return(day, plan) for rule, plan in plans.items()}
    _deliver(
        answers.comparison_to_json(plans, back),
        {rule: (with_network(day, rule), plan) for rule, plan in plans.items()},
        out or [],
        None if as_json else partial(findings.show_comparison, plans, back, stopped=stopped),
    )


def frontier(
    command: typer.Context,
    problem: ProblemFile = None,
    method: Method = "auto",
    time_limit: TimeLimit = None,
    iterations: Iterations = None,
    max_solves: Annotated[
        int, typer.Option(metavar="N", help="From 4 to 40. The two ends take four of them.")
    ] = 10,
    seed: Seed = 0,
    threads: Threads = None,
    network: Network = None,
    out: Out = None,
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
    """List a day's plans from the cheapest to the cleanest. Ctrl-C keeps those found so far."""
    from hubroute.analysis import answers
    from hubroute.analysis import frontier as tracing
    from hubroute.cli import findings
    from hubroute.library import with_network

    tracing.check_solves(max_solves)
    _check_paths(
        out or [], map(str, range(1, max_solves + 1)), [problem, hubs, retailers, trucks, orders]
    )
    options = table_flags(command)
    day = with_network(planning._read(problem, hubs, retailers, trucks, orders, options), network)
    day = with_distances(day, distances, refresh_roads)
    trace = partial(tracing.frontier, max_solves=max_solves)
    plans, stopped = _watch(trace, day, method, time_limit, iterations, seed, threads)
    _deliver(
        answers.frontier_to_json(day, plans),
        {str(number): (day, plan) for number, plan in enumerate(plans, 1)},
        out or [],
        None if as_json else partial(findings.show_frontier, day, plans, stopped=stopped),
    )


def _watch(analyse: Callable[..., T], day: "Problem", *values: Any) -> tuple[T, bool]:
    """The result, and whether Ctrl-C cut it short."""
    from hubroute.cli import progress

    names = ("method", "time_limit_s", "iterations", "seed", "threads")
    options = dict(zip(names, values, strict=True))

    def search(stop: threading.Event, **watchers: Any) -> tuple[T, bool]:
        return analyse(day, **options, **watchers, stop=stop), stop.is_set()

    return progress.watch(search, day.settings.currency, steps=True)


def _check_paths(
    paths: Sequence[Path], labels: Iterable[str], inputs: Sequence[Path | None]
) -> None:
    from hubroute.cli import outputs

    outputs.check_paths(paths, [])
    single = [path for path in paths if not outputs.is_json(path)]
    files = [outputs.labelled(path, label) for label in labels for path in single]
    outputs.check_paths([*filter(outputs.is_json, paths), *files], inputs)


def _deliver(
    document: object,
    plans: Mapping[str, tuple["Problem", "Plan"]],
    paths: Sequence[Path],
    show: Callable[[], None] | None,
) -> None:
    from hubroute.cli import outputs

    text = partial(json.dumps, document, indent=2, allow_nan=False)
    saved, faults = [], []
    for path in paths:
        try:
            if outputs.is_json(path):
                path.write_bytes(f"{text(ensure_ascii=False)}\n".encode())
                saved.append(path)
                continue
            for label, (problem, plan) in plans.items():
                outputs.save([file := outputs.labelled(path, label)], problem, plan)
                saved.append(file)
        except OSError as error:
            faults.append(f"--out {path} was not saved: {(error.strerror or '').lower()}.")
        except InputError as error:
            faults.append(str(error))
    # Shown before any fault is raised: a full disk must not lose the plans.
    if show is None:
        print(text())
    else:
        from hubroute.exports.labels import distance_source

        show()
        for problem, _ in list(plans.values())[:1]:
            print(f"Distances: {distance_source(problem)}.")
        for path in saved:
            print(f"Saved {path}")
    if faults:
        raise InputError(*faults)
