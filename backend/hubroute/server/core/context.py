"""What every use case works with."""

from collections.abc import Callable
from dataclasses import dataclass

from hubroute.config import ServiceSettings
from hubroute.server.core.database import Database


def _silent(job_id: str) -> None:
    """With no doorbell, a job waits until a worker looks at the queue."""


@dataclass(frozen=True, slots=True)
class Context:
    database: Database
    settings: ServiceSettings
    # Rung after a job is committed. The job's row is the truth: a lost ring only delays it.
    doorbell: Callable[[str], None] = _silent


def open_context(settings: ServiceSettings) -> Context:
    """Connect to the database, creating or upgrading it."""
    database = Database(settings.database_url)
    database.upgrade()
    return Context(database, settings)


def attach_context(settings: ServiceSettings) -> Context:
    """Connect to a database that another process has upgraded already."""
    return Context(Database(settings.database_url), settings)
