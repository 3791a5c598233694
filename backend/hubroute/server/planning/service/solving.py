"""Running one claimed job. Every kind of worker calls `run_job`, in a process of its own."""

import json
import logging
import math
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from contextvars import copy_context
from dataclasses import replace
from typing import Any, TypeVar

from hubroute.domain.errors import InputError
from hubroute.domain.plan import Plan, PlanWarning
from hubroute.domain.problem import Problem
from hubroute.formats.plan import plan_from_json, plan_to_json
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection, DatabaseUnavailable
from hubroute.server.core.store import jobs
from hubroute.server.core.store.jobs import Claim, CostPoint, JobProgress
from hubroute.server.insights.service.analysis_job import Task, keeper
from hubroute.server.insights.service.analysis_kinds import ANALYSES
from hubroute.server.insights.store import analyses
from hubroute.server.networks.service import roads
from hubroute.server.networks.service.networks import parse_problem
from hubroute.server.planning.store import plans
from hubroute.solvers.progress import OnProgress, Progress
from hubroute.solvers.replan.margin import replan_with_margin
from hubroute.solvers.solve import solve

BEAT_S = 0.4
RETRY_S = 0.5
LONGEST_OUTAGE_S = 3600
MOST_COST_POINTS = 200
COMPILING = "Compiling the solver. This happens once, and takes about a minute."

T = TypeVar("T")

log = logging.getLogger(__name__)

# A kind of job makes a plan for each label that was reserved for it.
Kind = Callable[[Problem, dict[str, Any], OnProgress, threading.Event], Mapping[str, Plan]]
# What stores a job's results, in the transaction that ends it.
Keep = Callable[[Connection], None]


def _plan_the_day(
    problem: Problem, options: dict[str, Any], on_progress: OnProgress, stop: threading.Event
) -> Mapping[str, Plan]:
    return {"": solve(problem, **options, on_progress=on_progress, stop=stop)}


def _plan_again(
    problem: Problem, options: dict[str, Any], on_progress: OnProgress, stop: threading.Event
) -> Mapping[str, Plan]:
    return {"": replan_with_margin(problem, **options, on_progress=on_progress, stop=stop)}


KINDS: dict[str, Kind] = {"plan": _plan_the_day, "replan": _plan_again}


def _from_parent(db: Connection, job_id: str) -> dict[str, Any]:
    """What planning again starts from."""
    summary = plans.made_by(db, job_id)
    document = None if summary.parent_id is None else plans.document(db, summary.parent_id)
    earlier = None if document is None else plan_from_json(json.loads(document))
    return {
        "earlier": earlier,
        "locked": summary.draft_state.locked,
        "outage": summary.draft_state.outage,
        "margin_percent": summary.draft_state.margin_percent,
    }


class _Pulse:
    """Carries progress to the job's row, and a stop or a cancel back to the solver."""

    def __init__(self, context: Context, claim: Claim) -> None:
        self.context, self.claim = context, claim
        self.progress = JobProgress()
        self.stop = threading.Event()
        self.ended = threading.Event()

    def record(self, now: Progress, step: str = "") -> None:
        if now.phase == "compiling" != self.progress.phase:
            log.info(COMPILING)
        history = self.progress.history
        if now.best_cost is not None:
            point = CostPoint(round(now.elapsed_s, 3), float(now.best_cost), now.unserved_kg or 0)
            if len(history) >= MOST_COST_POINTS:
                history = history[::2]
            if not history or history[-1][1:] != point[1:]:
                history = (*history, point)
        bound = now.lower_bound
        bound = float(bound) if bound is not None and math.isfinite(bound) else None
        best = (now.best_cost, now.unserved_kg, bound)
        self.progress = JobProgress(now.phase, now.elapsed_s, now.fraction, *best, history, step)

    def drawing(self) -> None:
        self.progress = replace(self.progress, phase="drawing")

    def beat(self) -> None:
        missing = False
        while not self.ended.wait(BEAT_S):
            try:
                with self.context.database.writing() as db:
                    jobs.beat(db, self.claim, self.progress)
                    job = jobs.held(db, self.claim)
            except DatabaseUnavailable as error:
                if not missing:
                    log.warning("Job is missing heartbeats: %s", error)
                missing = True
                continue
            missing = False
            # A stop waits for a first plan, or it would keep one that serves nobody.
            if job is None or (job.stop_requested and self.progress.history):
                self.stop.set()


def run_job(context: Context, claim: Claim) -> None:
    """Solve, then store the plans or the reason for failing, unless the claim has been lost."""

    def load(db: Connection) -> tuple[jobs.Job, str, tuple[PlanWarning, ...]] | None:
        if (job := jobs.held(db, claim)) is None:
            return None
        if job.kind == "replan":
            job = replace(job, options=job.options | _from_parent(db, claim.job_id))
        warnings = tuple(PlanWarning(**w) for w in plans.problem_warnings(db, job.problem_id))
        return job, plans.problem_document(db, job.problem_id), warnings

    if (loaded := _patiently(context.database.reading, load)) is None:
        return
    job, document, warnings = loaded
    pulse = _Pulse(context, claim)
    beating = threading.Thread(
        target=copy_context().run, args=[pulse.beat], name="heartbeat", daemon=True
    )
    beating.start()
    try:
        offer = roads.PLAN_OFFER if job.kind in KINDS else roads.ANALYSIS_OFFER
        day, watchers = parse_problem(document), (pulse.record, pulse.stop)
        problem = roads.with_roads(context, job.network_id, day, *watchers, job.problem_id, offer)
        work = _plan if job.kind in KINDS else _analyse
        if keep := work(job, problem, warnings, pulse):
            _store(context, claim, keep, replace(pulse.progress, fraction=1.0))
    except DatabaseUnavailable:
        raise  # the job is not at fault, so it is left to run again
    except InputError as error:
        log.info("Job refused by the solver.")
        _fail(context, claim, str(error))
    except Exception:
        log.exception("Job failed.")
        message = f"hubroute failed while solving. The server's log names it job {claim.job_id}."
        _fail(context, claim, message)
    finally:
        pulse.ended.set()
        beating.join()


def _plan(
    job: jobs.Job, problem: Problem, warnings: tuple[PlanWarning, ...], pulse: _Pulse
) -> Keep | None:
    made = KINDS[job.kind](problem, job.options, pulse.record, pulse.stop)
    roads.store_lines(pulse.context, job.network_id, problem, made.values(), pulse.drawing)
    made = {label: replace(p, warnings=warnings + p.warnings) for label, p in made.items()}
    texts = {label: json.dumps(plan_to_json(plan), allow_nan=False) for label, plan in made.items()}

    def keep(db: Connection) -> None:
        for label, plan_id in plans.reserved_by(db, pulse.claim.job_id).items():
            plans.fill(db, plan_id, made[label], texts[label])

    return keep


def _analyse(
    job: jobs.Job, problem: Problem, warnings: tuple[PlanWarning, ...], pulse: _Pulse
) -> Keep | None:
    context, job_id = pulse.context, pulse.claim.job_id
    analysis = _patiently(context.database.reading, lambda db: analyses.of_job(db, job_id))
    if analysis is None:  # deleted this very moment
        return None
    outcome = ANALYSES[job.kind](Task(context, analysis, problem, pulse.record, pulse.stop))
    for label, plan in outcome.plans.items():
        solved = outcome.problems.get(label, problem)
        roads.store_lines(context, job.network_id, solved, [plan], pulse.drawing)
    return keeper(analysis, problem, outcome, warnings)


def _store(context: Context, claim: Claim, keep: Keep, last: JobProgress) -> None:
    def store(db: Connection) -> bool:
        if finished := jobs.finish(db, claim, last):
            keep(db)
        return finished

    if _patiently(context.database.writing, store):
        log.info("Job done.", extra={"fields": {"solve_s": round(last.elapsed_s, 2)}})


def _fail(context: Context, claim: Claim, message: str) -> None:
    _patiently(context.database.writing, lambda db: jobs.fail(db, claim, message))


def _patiently(
    transaction: Callable[[], AbstractContextManager[Connection]], step: Callable[[Connection], T]
) -> T:
    """Outwait a database that is down: that is no fault of the job, and must cost it nothing."""
    give_up_s = time.monotonic() + LONGEST_OUTAGE_S
    while True:
        try:
            with transaction() as db:
                return step(db)
        except DatabaseUnavailable:
            if time.monotonic() > give_up_s:
                raise
            time.sleep(RETRY_S)


def warm_up() -> None:
    """Compile the annealer if this installation has not, so that no plan has to wait for it."""
    from hubroute.solvers.anneal import ensure_compiled

    if ensure_compiled(lambda: log.info(COMPILING)):
        log.info("The solver is compiled.")
