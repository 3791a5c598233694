"""Doing a thing once, however often it is asked for."""

import datetime as dt
import itertools
from collections.abc import Callable
from typing import NamedTuple

from hubroute.domain.errors import Fault, InputError
from hubroute.server.core.access import Caller
from hubroute.server.core.context import Context, one_transaction
from hubroute.server.core.errors import ServiceError
from hubroute.server.core.schema import now
from hubroute.server.core.store import receipts

KEPT = dt.timedelta(days=7)
TIDY_EVERY = 1000  # requests

_requests = itertools.count()


class Answer(NamedTuple):
    text: str
    replayed: bool


class _Taken(Exception):
    pass


def once(
    context: Context, caller: Caller, key: str, fingerprint: str, work: Callable[[Context], str]
) -> Answer:
    """Run `work` and keep its answer, in one transaction; or give the answer kept for this key.

    A refusal keeps nothing, so its key can be used again.
    """
    if next(_requests) % TIDY_EVERY == 0:
        with context.database.writing() as db:
            receipts.forget(db, now() - KEPT)

    try:
        with one_transaction(context) as together:
            text = work(together)
            with together.database.writing() as db:
                if not receipts.add(db, caller.id, key, fingerprint, text):
                    raise _Taken  # which undoes the work
    except (_Taken, InputError, ServiceError) as refusal:
        # What passed the first time may be refused now, if the network has changed since.
        with context.database.reading() as db:
            kept = receipts.find(db, caller.id, key)
        if kept is None and isinstance(refusal, _Taken):  # it expired this very moment
            return once(context, caller, key, fingerprint, work)
        if kept is None:
            raise
        if kept.fingerprint != fingerprint:
            message = "This Idempotency-Key was used for a different request. Send a new one."
            raise InputError(Fault(message, field="Idempotency-Key")) from None
        return Answer(kept.answer, replayed=True)
    return Answer(text, replayed=False)
