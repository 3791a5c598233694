"""The queue, as a worker sees it. Workers act for no caller: access was checked on queueing."""

import logging

from hubroute.logs import about_job
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.store import jobs
from hubroute.server.core.store.jobs import Claim, QueueFigures

__all__ = ["Claim", "QueueFigures"]

log = logging.getLogger(__name__)


def queue_figures(context: Context, caller: Caller) -> QueueFigures:
    """Over the networks that the caller may see."""
    require(caller, Action.READ_PLANS)
    with context.database.reading() as db:
        return jobs.figures(db, caller.networks)


def any_queued(context: Context) -> bool:
    with context.database.reading() as db:
        return jobs.any_queued(db)


def claim_next(context: Context) -> Claim | None:
    """Take the next job, if any is queued."""
    while True:
        with context.database.reading() as db:
            job_id = jobs.next_queued(db)
        if job_id is None:
            return None
        with context.database.writing() as db:
            if claim := jobs.claim(db, job_id):
                return claim


def is_held(context: Context, claim: Claim) -> bool:
    with context.database.reading() as db:
        return jobs.held(db, claim) is not None


def expected_s(context: Context, claim: Claim) -> float | None:
    """How long the job was asked to work. None if it has no limit."""
    with context.database.reading() as db:
        job = jobs.held(db, claim)
    return job.expected_s if job else None


def renew(context: Context, claim: Claim) -> None:
    with context.database.writing(briefly=True) as db:
        jobs.renew(db, claim)


def release(context: Context, claim: Claim) -> None:
    """The claim's process has gone. If it left its job unfinished, that attempt has failed."""
    with context.database.writing() as db:
        _retry_or_fail(context, db, claim)


def hand_back(context: Context, claim: Claim) -> None:
    """Queue a job again because its server is shutting down, which costs it no attempt."""
    with context.database.writing() as db:
        if jobs.requeue(db, claim, refund_attempt=True):
            log.info("Job handed back to the queue.")


def any_abandoned(context: Context) -> bool:
    with context.database.reading() as db:
        return bool(jobs.abandoned(db, context.settings.job_lease_s, lock=False))


def sweep(context: Context) -> list[str]:
    """Deal with jobs whose worker sends no heartbeat. Returns those that are queued again."""
    # After a long wait it would come before the heartbeats that had waited with it.
    with context.database.writing(briefly=True) as db:
        claims = jobs.abandoned(db, context.settings.job_lease_s, lock=True)
        queued = [claim.job_id for claim in claims if _retry_or_fail(context, db, claim)]
    for job_id in queued:
        context.notify_workers(job_id)
    return queued


def _retry_or_fail(context: Context, db: Connection, claim: Claim) -> bool:
    attempts = jobs.attempts(db, claim.job_id)
    with about_job(claim.job_id):
        if attempts < context.settings.job_attempts:
            if queued := jobs.requeue(db, claim):
                log.warning("Job lost its worker, and is queued again.")
            return queued
        reason = (
            f"The process that was solving this plan froze or died on every attempt ({attempts}). "
            "The server may be short of memory; its log may say more."
        )
        if jobs.fail(db, claim, "worker_lost", reason):
            log.error("Job lost its worker on its last attempt, and has failed.")
    return False
