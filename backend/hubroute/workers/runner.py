"""Runs queued jobs, each in a process of its own: inside a server, or inside a Celery worker."""

import logging
import math
import threading
import time
from collections.abc import Callable
from dataclasses import asdict

from hubroute.logs import about_job
from hubroute.server.core.context import Context
from hubroute.server.core.database import DatabaseBusy, DatabaseUnavailable
from hubroute.server.core.service import job_queue
from hubroute.server.core.service.job_queue import Claim
from hubroute.server.execution.service import closing_times
from hubroute.server.planning.service import cutoffs
from hubroute.workers.process import SolveProcess

WATCH_S = 0.25
WARM_AFTER_S = 5.0
OVERRUN_S = 900.0  # room to load, to compile, and to store the plan
CLOSING_S = 8.0  # supervisors allow ten seconds between SIGTERM and SIGKILL

log = logging.getLogger(__name__)


class Runner:
    """It also polls the queue, so a lost notification only delays a job."""

    def __init__(self, context: Context, on_poll: Callable[[], None] = lambda: None) -> None:
        self._context, self._on_poll = context, on_poll
        self._wake = threading.Event()
        self._closing = threading.Event()
        self._slots = threading.Semaphore(context.settings.solves_at_once)
        self._thread = threading.Thread(target=self._poll, name="runner", daemon=True)
        self._lock = threading.Lock()
        self._spare: SolveProcess | None = None
        self._warming: SolveProcess | None = None
        self._warm_at_s = math.inf
        self._sweep_at_s: float | None = None

    def start(self) -> None:
        self._warm_at_s = time.monotonic() + WARM_AFTER_S
        # Loading the solvers takes seconds, so the next process does it before it is needed.
        self._spare = SolveProcess()
        self._thread.start()

    def notify(self, job_id: str) -> None:
        self._wake.set()

    def work(self) -> None:
        """Run jobs in this thread until none is queued. With every slot taken, return at once."""
        if not self._slots.acquire(blocking=False):
            return
        try:
            while not self._closing.is_set() and (claim := job_queue.claim_next(self._context)):
                self._wake.set()  # there may be work for another slot
                with about_job(claim.job_id):
                    self._supervise(claim)
        except DatabaseUnavailable as error:
            log.warning("The runner is held up. %s", error.explained)
        except Exception:
            log.exception("The runner failed, and will try again.")
        finally:
            self._slots.release()

    def interrupt(self) -> None:
        """Take no more jobs, and queue the running ones again. It does not wait."""
        self._closing.set()
        self._wake.set()

    def close(self) -> None:
        self.interrupt()
        give_up_s = time.monotonic() + CLOSING_S
        for _ in range(self._context.settings.solves_at_once):
            self._slots.acquire(timeout=max(0, give_up_s - time.monotonic()))
        if self._thread.is_alive():
            self._thread.join(max(0, give_up_s - time.monotonic()))
        for process in filter(None, (self._spare, self._warming)):
            process.end()

    def _poll(self) -> None:
        settings = self._context.settings
        while not self._closing.is_set():
            self._wake.clear()
            try:
                self._sweep()
                closing_times.sweep(self._context)  # first, so that a plan has the late orders
                cutoffs.sweep(self._context)
                if job_queue.any_queued(self._context):
                    threading.Thread(target=self.work, name="slot", daemon=True).start()
                self._warm_up()
                self._on_poll()
            except DatabaseUnavailable as error:
                # After an outage the workers get a whole lease to send a heartbeat.
                self._sweep_at_s = time.monotonic() + settings.job_lease_s
                log.warning("The runner is held up. %s", error.explained)
            except Exception:  # if this thread ended, no lost job would ever run again
                log.exception("The runner failed, and will try again.")
            if not self._closing.is_set():
                self._wake.wait(settings.queue_poll_s)

    def _sweep(self) -> None:
        """A job is abandoned only if it stays silent while the database would take a heartbeat.

        After a lock, a long write or a full disk, live jobs look as dead ones do.
        """
        if not job_queue.any_abandoned(self._context):
            self._sweep_at_s = None
            return
        self._context.database.check()
        try:
            with self._context.database.writing(briefly=True):
                pass  # as a heartbeat would, it fails behind a long write of this process's
            if self._sweep_at_s is None:
                self._sweep_at_s = time.monotonic() + self._context.settings.job_lease_s / 4
            elif time.monotonic() > self._sweep_at_s:
                job_queue.sweep(self._context)
                self._sweep_at_s = None
        except DatabaseBusy:
            self._sweep_at_s = None

    def _warm_up(self) -> None:
        """Compile the solver ahead of need, unless a job has come first, which does it anyway."""
        if time.monotonic() > self._warm_at_s:
            self._warm_at_s, self._warming = math.inf, SolveProcess()
            self._warming.run(self._context.settings.model_dump(), None)
        elif self._warming and not self._warming.alive:
            self._warming.end()
            self._warming = None

    def _supervise(self, claim: Claim) -> None:
        self._warm_at_s = math.inf
        log.info("Job started.")
        process = self._take_process()
        try:
            process.run(self._context.settings.model_dump(), asdict(claim))
            self._watch(process, claim)
        finally:
            # A cancelled job's process is ended here, whether or not its solver is listening.
            process.end()
        if self._closing.is_set():
            job_queue.hand_back(self._context, claim)
        else:
            job_queue.release(self._context, claim)

    def _watch(self, process: SolveProcess, claim: Claim) -> None:
        renew_s, began_s = 0.0, time.monotonic()
        expected_s: float | None = None
        while process.alive and not self._closing.wait(WATCH_S):
            if process.silent_s > self._context.settings.job_frozen_s:
                log.warning("Job's process has frozen, and is ended.")
                return
            try:
                if not job_queue.is_held(self._context, claim):
                    self._closing.wait(WATCH_S)  # if it has just finished, let it log that
                    return
                expected_s = expected_s or job_queue.expected_s(self._context, claim)
                if expected_s and time.monotonic() - began_s > 2 * expected_s + OVERRUN_S:
                    log.warning("Job's process is far past its time limit, and is ended.")
                    return
                # The process has a heartbeat of its own, but not while it loads.
                if time.monotonic() > renew_s:
                    job_queue.renew(self._context, claim)
                    renew_s = time.monotonic() + self._context.settings.job_lease_s / 4
            except DatabaseUnavailable:
                # The solve needs no database, and its plan will wait for one.
                began_s = time.monotonic()

    def _take_process(self) -> SolveProcess:
        with self._lock:
            process, self._spare = self._spare, SolveProcess()
        if process and process.alive:
            return process
        if process:
            process.end()
        return SolveProcess()
