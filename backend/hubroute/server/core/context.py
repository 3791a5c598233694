"""What every use case works with."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace

from hubroute.config import ServiceSettings
from hubroute.server.core.database import Connection, Database, OneWrite


def _silent(job_id: str) -> None:
    """With no notification, a job waits until a worker looks at the queue."""


@dataclass(frozen=True, slots=True)
class Context:
    database: Database
    settings: ServiceSettings
    # Called after a job is committed. Workers also poll, so a lost notification only delays it.
    notify_workers: Callable[[str], None] = _silent


def open_context(settings: ServiceSettings) -> Context:
    """Connect to the database, creating or upgrading it."""
    database = Database(settings.database_url)
    database.upgrade()
    return Context(database, settings)


def attach_context(settings: ServiceSettings) -> Context:
    """Connect to a database that another process has upgraded already."""
    return Context(Database(settings.database_url), settings)


@contextmanager
def one_transaction(
    context: Context, on_begin: Callable[[Connection], None] = lambda db: None
) -> Iterator[Context]:
    """A context whose writes all commit at the end, or none. Workers are notified only then."""
    queued: list[str] = []
    with ExitStack() as stack:
        database = OneWrite(context.database, stack, on_begin)
        yield replace(context, database=database, notify_workers=queued.append)
    for job_id in queued:
        context.notify_workers(job_id)
