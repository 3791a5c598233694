"""Queueing, cancelling and stopping a job of any kind, for use cases that have checked access.

A job is a kind and a payload. The feature that owns the kind says how it is run: see `job_runner`.
"""

from typing import Any

from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Conflict, TooMany
from hubroute.server.core.job_status import ErrorCode, State
from hubroute.server.core.limits import limits
from hubroute.server.core.locks import lock_network
from hubroute.server.core.store import jobs as stored

QUEUE_RETRY_S = 30


class JobFailed(Exception):
    """Ends a running job. Its text is for the user, and its code for programs."""

    def __init__(self, code: ErrorCode, message: str) -> None:
        super().__init__(message)
        self.code = code


def check_queue(db: Connection, network_id: str) -> None:
    """Call it in the transaction that adds a request's jobs, before adding them."""
    lock_network(db, network_id)  # or two who count could both add one
    if stored.count_queued(db, network_id) >= (most := limits().queued_jobs):
        message = (
            f"This network has reached its limit of {most:,} queued jobs "
            "(HUBROUTE_MAX_QUEUED_JOBS). Wait for one to start, or cancel one."
        )
        raise TooMany(message, QUEUE_RETRY_S)


def enqueue(
    db: Connection,
    network_id: str,
    kind: str,
    payload: dict[str, Any],
    by: str,
    *,
    expected_s: float | None,
) -> str:
    """Returns the job's id, for `context.notify_workers` once the write has ended.

    A job that runs far past `expected_s` is ended.
    """
    return stored.add(db, network_id, kind, payload, expected_s, by)


def cancel(db: Connection, job_id: str | None, noun: str) -> bool:
    """Give up a job that is queued or running. False if it is cancelled or deleted already.

    `noun` is what the user calls it. Work that needed no job counts as done.
    """
    if cancel_if_active(db, job_id):
        return True
    if (state := _state(db, job_id)) not in ("cancelled", None):
        raise Conflict(f"This {noun} is already {state}, so it cannot be cancelled.")
    return False


def cancel_if_active(db: Connection, job_id: str | None) -> bool:
    return job_id is not None and stored.cancel(db, job_id)


def stop(db: Connection, job_id: str | None, noun: str) -> bool:
    """Have a job end early, and keep its best result. False if that was asked, or it is done."""
    if job_id is not None and stored.request_stop(db, job_id):
        return True
    if (state := _state(db, job_id)) in ("failed", "cancelled"):
        raise Conflict(f"This {noun} is already {state}, so there is nothing to keep.")
    return False


def _state(db: Connection, job_id: str | None) -> State | None:
    """None if the job has just been deleted, with whatever it belonged to."""
    return stored.state(db, job_id) if job_id else "done"
