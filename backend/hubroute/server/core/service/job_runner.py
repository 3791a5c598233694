"""Running one claimed job of any kind: its heartbeat, progress, result and failure."""

import logging
import math
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from contextvars import copy_context
from dataclasses import replace
from typing import NamedTuple, TypeVar

from hubroute.domain.errors import InputError
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection, DatabaseUnavailable
from hubroute.server.core.disk import lacks_room
from hubroute.server.core.job_status import CostPoint, ErrorCode, JobProgress
from hubroute.server.core.service.jobs import JobFailed
from hubroute.server.core.store import jobs
from hubroute.server.core.store.jobs import Claim
from hubroute.solvers.progress import Progress

HEARTBEAT_S = 0.4
RETRY_S = 0.5
LONGEST_OUTAGE_S = 3600
MOST_COST_POINTS = 200
COMPILING = "Compiling the solver. This happens once, and takes about a minute."

T = TypeVar("T")

log = logging.getLogger(__name__)


class RunningJob:
    """What a kind's handler is given. `stop` is set when the job is stopped or cancelled."""

    def __init__(self, context: Context, claim: Claim, job: jobs.Job) -> None:
        self.context, self._claim = context, claim
        self.id, self.kind = claim.job_id, job.kind
        self.network_id, self.payload = job.network_id, job.payload
        self.progress = JobProgress()
        self.stop = threading.Event()

    def read(self, query: Callable[[Connection], T]) -> T:
        """Retries until the database is back."""
        return _with_retries(self.context.database.reading, query)

    def report(self, now: Progress, step: str = "") -> None:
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

    def set_phase(self, phase: str) -> None:
        self.progress = replace(self.progress, phase=phase)

    def send_heartbeats(self, ended: threading.Event, stop_waits_for_plan: bool) -> None:
        """Carries progress to the job's row, and a stop or a cancel back to the handler."""
        missing = False
        while not ended.wait(HEARTBEAT_S):
            try:
                with self.context.database.writing() as db:
                    jobs.heartbeat(db, self._claim, self.progress)
                    job = jobs.held(db, self._claim)
            except DatabaseUnavailable as error:
                if not missing:
                    log.warning("Job is missing heartbeats. %s", error.explained)
                missing = True
                continue
            missing = False
            may_stop = self.progress.history or not stop_waits_for_plan
            if job is None or (job.stop_requested and may_stop):
                self.stop.set()


# Stores a job's result, in the transaction that marks the job as done.
Save = Callable[[Connection], None]


class JobKind(NamedTuple):
    # Does the work, with no transaction open. It returns None if nobody wants the result any more.
    handler: Callable[[RunningJob], Save | None]
    # A search that stopped before it reported a first cost would keep a plan that serves nobody.
    stop_waits_for_plan: bool = False


def run(context: Context, claim: Claim, kinds: Mapping[str, JobKind]) -> None:
    """Store the job's result or the reason for failing, unless the claim has been lost."""
    if (held := _with_retries(context.database.reading, lambda db: jobs.held(db, claim))) is None:
        return
    job, ended = RunningJob(context, claim, held), threading.Event()
    kind = kinds.get(job.kind, JobKind(_unknown))
    beat = [job.send_heartbeats, ended, kind.stop_waits_for_plan]
    heartbeats = threading.Thread(
        target=copy_context().run, args=beat, name="heartbeat", daemon=True
    )
    heartbeats.start()
    try:
        if save := kind.handler(job):
            _finish(context, claim, save, replace(job.progress, fraction=1.0))
    except DatabaseUnavailable:
        raise  # the job is not at fault, so it is left to run again
    except (JobFailed, InputError) as error:
        log.info("Job refused by the solver.")
        _fail(context, claim, error.code if isinstance(error, JobFailed) else "refused", str(error))
    except Exception as error:
        log.exception("Job failed.")
        cause = (
            "The worker's disk is full" if lacks_room(error) else "hubroute failed while solving"
        )
        message = f"{cause}. The server's log names it job {claim.job_id}."
        _fail(context, claim, "internal", message)
    finally:
        ended.set()
        heartbeats.join()


def _unknown(job: RunningJob) -> None:
    raise LookupError(f"No feature has a job of the kind {job.kind!r}.")


def _finish(context: Context, claim: Claim, save: Save, last: JobProgress) -> None:
    def finish(db: Connection) -> bool:
        if finished := jobs.finish(db, claim, last):
            save(db)
        return finished

    if _with_retries(context.database.writing, finish):
        log.info("Job done.", extra={"fields": {"solve_s": round(last.elapsed_s, 2)}})


def _fail(context: Context, claim: Claim, code: ErrorCode, message: str) -> None:
    _with_retries(context.database.writing, lambda db: jobs.fail(db, claim, code, message))


def _with_retries(
    transaction: Callable[[], AbstractContextManager[Connection]], step: Callable[[Connection], T]
) -> T:
    """Retry until the database is back, so that an outage does not use up a job's attempts."""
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
