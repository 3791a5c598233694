"""The database, SQLite or Postgres: transactions, upgrades, and what is done when it fails."""

from sqlalchemy import Connection

from hubroute.server.core.database.failures import (
    CommitUnknown,
    DatabaseBusy,
    DatabaseFull,
    DatabaseLocked,
    DatabaseUnavailable,
)
from hubroute.server.core.database.migrations import migrate
from hubroute.server.core.database.postgres import allow_long_work
from hubroute.server.core.database.transactions import Database, OneWrite, upsert

__all__ = [
    "CommitUnknown",
    "Connection",
    "Database",
    "DatabaseBusy",
    "DatabaseFull",
    "DatabaseLocked",
    "DatabaseUnavailable",
    "OneWrite",
    "allow_long_work",
    "migrate",
    "upsert",
]
