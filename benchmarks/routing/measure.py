"""One run, timed and checked. This is what the worker processes do.

Solvers are imported on use: the peers are optional, and OR-Tools and highspy each bring a HiGHS of
their own, so they never share a process.
"""

import importlib
import resource
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

from benchmarks.routing import days, public_large, public_rich
from benchmarks.routing.peer_model import PeerModel, Trace
from benchmarks.routing.public import Json
from benchmarks.routing.runs import COMMAND, FILO2, HGS, HUBROUTE, Result, Run
from tests import check_plan

_TINY_DAY: Json = {
    "hubs": [{"id": "H", "lat": 18.0, "lon": 99.0, "stock": 9}],
    "retailers": [{"id": f"R{n}", "lat": 18 + n / 9, "lon": 99.1, "delivery": 1} for n in range(4)],
    "trucks": [{"id": "T", "capacity": 2, "count": 3}],
}


def compile_kernels() -> None:
    from hubroute.solvers.anneal import ensure_compiled

    ensure_compiled(None)


def warm_up(solver: str, threads: int) -> None:
    """Pay for imports and for loading compiled code before any clock starts."""
    if solver == HUBROUTE:
        compile_kernels()
        for method in ("sa", "mip"):
            _hubroute(_TINY_DAY, Run(HUBROUTE, "", 0.3, method=method, threads=threads))


def measure(folder: Path, run: Run) -> Result:
    if run.solver == COMMAND:
        return _command(folder, run)
    document = days.document(folder, run.day)
    if run.solver in (HGS, FILO2):
        return _peer_on_file(document, public_rich.path_of(folder, run.day), run)
    return _hubroute(document, run) if run.solver == HUBROUTE else _peer(document, run)


def checked(document: Json, plan: Json, seconds: float, trace: Trace) -> Result:
    faults, totals = check_plan.check(document, plan)
    day, unserved = check_plan.Day(document), plan.get("unserved", [])

    def kg(entries: list[Json]) -> int:
        return round(1000 * sum(day.tonnes(e, k) for e in entries for k in ("delivery", "pickup")))

    large = days.family(document.get("name", "")) == public_large.FAMILY
    return Result(
        seconds,
        public_large.rounded_cost(document, plan) if large else totals["total_cost"],
        faults,
        unserved=len(unserved),
        unserved_kg=kg(unserved),
        served_kg=kg([stop for route in plan["routes"] for stop in route["stops"]]),
        optimal=plan.get("status") == "optimal",
        trace=[(round(at_s, 3), round(cost, 4)) for at_s, cost in trace],
    )


def _peer(document: Json, run: Run) -> Result:
    if days.has_drivers_day(run.day):
        peer = importlib.import_module(f"benchmarks.routing.peer_{run.solver}_hours")
        return checked(document, *peer.solve(document, run.limit_s, run.seed))
    peer = importlib.import_module(f"benchmarks.routing.peer_{run.solver}")
    model = PeerModel(document)
    tours, seconds, trace = peer.solve(model, run.limit_s, run.seed)
    return checked(document, model.plan(tours), seconds, trace)


def _peer_on_file(document: Json, file: Path, run: Run) -> Result:
    """These read the instance's own file, which has one depot and one kind of truck."""
    peer = importlib.import_module(f"benchmarks.routing.peer_{run.solver}")
    given = (Path(run.method), file) if run.solver == FILO2 else (file, run.limit_s)
    customers, seconds = peer.solve(*given, run.seed)
    ends = {"truck": "T", "start_hub": "H1", "end_hub": "H1"}
    routes = [ends | {"stops": [{"id": f"R{n}"} for n in route]} for route in customers if route]
    totals = check_plan.totals(check_plan.Day(document), routes)[0]
    return checked(document, {"routes": routes, "totals": totals}, seconds, [])


def _hubroute(document: Json, run: Run) -> Result:
    """The clock covers the whole call, with the matrices, the model and the final evaluation."""
    from hubroute.domain.errors import InputError
    from hubroute.formats.plan import plan_to_json
    from hubroute.formats.problem import problem_from_json
    from hubroute.solvers.progress import Progress
    from hubroute.solvers.solve import solve

    trace: Trace = []
    phases = set()

    def record(progress: Progress) -> None:
        phases.add(progress.phase)
        cost = None if progress.unserved_kg else progress.best_cost
        if cost is not None and (not trace or cost < trace[-1][1]):
            trace.append((time.perf_counter() - started, cost))

    problem = problem_from_json(document)
    started = time.perf_counter()
    try:
        plan = solve(
            problem,
            method=run.method,
            time_limit_s=run.limit_s,
            seed=run.seed,
            threads=run.threads,
            on_progress=record,
        )
    except InputError:
        if run.method != "mip":
            raise
        return Result(time.perf_counter() - started, refused=True)
    seconds = time.perf_counter() - started
    return replace(
        checked(document, plan_to_json(plan), seconds, trace),
        only_annealed=plan.method == "sa" and "proving" not in phases,
        peak_mib=_peak_mib() if run.day in days.WEIGHED else None,
    )


def _peak_mib() -> float:
    """The peak resident memory of this process, plus that of its largest finished child."""
    unit = 1 if sys.platform == "darwin" else 1024
    usages = (resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_maxrss for usage in usages) * unit / 2**20


def _command(folder: Path, run: Run) -> Result:
    command = [str(Path(sys.executable).with_name("hubroute")), run.method]
    if run.method == "solve":
        command.append(str(days.thai_path(folder, run.day)))
    if run.seed == 0:
        # Untimed, so that Python's own compiling is done beforehand too.
        subprocess.run(command, capture_output=True, check=False)
    started = time.perf_counter()
    process = subprocess.run(command, capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - started
    if process.returncode:
        last_line = process.stderr.strip().rpartition("\n")[2]
        raise RuntimeError(f"exit {process.returncode}: {last_line}")
    return Result(seconds)
