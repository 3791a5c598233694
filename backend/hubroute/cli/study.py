"""The command that runs the paper's experiment."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from hubroute.cli.planning import AsJson
from hubroute.domain.errors import InputError

if TYPE_CHECKING:
    from hubroute.analysis.study.journal import Journal
    from hubroute.analysis.study.runs import Run

RESUME = "The finished runs are kept; the same command resumes."


def register(app: typer.Typer) -> None:
    app.command()(study)


def study(
    out: Annotated[
        Path, typer.Option(metavar="FOLDER", help="For the CSV files and the report.")
    ] = Path("study"),
    quick: Annotated[
        bool, typer.Option("--quick", help="Five scenarios and short limits: a minute or two.")
    ] = False,
    time_limit: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="For each MIP; 60 by default, or 5 with --quick."),
    ] = None,
    jobs: Annotated[
        int, typer.Option(metavar="N", min=1, help="Runs at a time; at most one for each core.")
    ] = 1,
    as_json: AsJson = False,
) -> None:
    """Run the paper's experiment. The same command resumes a study that was stopped."""
    from concurrent.futures import BrokenExecutor

    from hubroute.analysis.study import claims, report
    from hubroute.analysis.study.design import design
    from hubroute.analysis.study.journal import opened
    from hubroute.analysis.study.results import Results
    from hubroute.host.cores import usable_cores

    asked = design(quick, time_limit)
    try:
        with opened(out, asked) as journal:
            # More runs than cores would each get less than their time limit.
            _finish(journal, min(jobs, usable_cores()))
            paths = report.write(journal)
    except KeyboardInterrupt:
        print(f"Stopped. {RESUME}", file=sys.stderr)
        raise typer.Exit(130) from None
    except BrokenExecutor:
        print(f"Error: a run's process ended unexpectedly. {RESUME}", file=sys.stderr)
        raise typer.Exit(1) from None
    except OSError as error:
        cause = "it is not a folder" if out.is_file() else (error.strerror or str(error)).lower()
        raise InputError(f"--out {out}: {cause}.") from None
    judged = claims.judge(Results(asked, journal.runs))
    if as_json:
        result = {"claims": [claim._asdict() for claim in judged], "files": list(map(str, paths))}
        print(json.dumps(result, indent=2))
        return
    for claim in judged:
        print(f"{claim.verdict.capitalize():<14} {claim.text} ({claim.measured})")
    for path in paths:
        print(f"Saved {path}")


def _finish(journal: "Journal", jobs: int) -> None:
    from hubroute.analysis.study.runs import perform_all

    trials, done = journal.design.trials(), {run.trial for run in journal.runs}
    left = [trial for trial in trials if trial not in done]
    if done:
        print(f"Resuming: {len(done)} of {len(trials)} runs are done.", file=sys.stderr)
    if not left:
        return
    with _progress(len(done), len(trials), jobs) as show:

        def keep(run: "Run") -> None:
            journal.add(run)
            show(run)

        perform_all(journal.design, left, jobs, keep)


@contextmanager
def _progress(done: int, count: int, jobs: int) -> Iterator[Callable[["Run"], None]]:
    """A bar on a terminal, and a line for each run anywhere else."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    print(
        f"{count - done} runs to make, {jobs} at a time. The slow MIPs go first.", file=sys.stderr
    )
    live = sys.stderr.isatty()
    columns = (BarColumn(20), MofNCompleteColumn(), TimeElapsedColumn(), "{task.description}")
    with Progress(*columns, console=Console(stderr=True), disable=not live) as bar:
        task = bar.add_task("Starting", total=count, completed=done)

        def show(run: "Run") -> None:
            cost = f"{run.unserved_t:g} t unserved" if run.unserved_t else f"{run.total_cost:,.2f}"
            text = f"Scenario {run.scenario}, {run.network}, {run.method}: {cost}"
            bar.update(task, advance=1, description=text)
            if not live:
                number = f"{bar.tasks[0].completed:.0f}/{count}"
                print(f"{number} {text} in {run.seconds:.1f} s", file=sys.stderr, flush=True)

        yield show
