"""Copies of a whole database. A backup is a SQLite database, whatever it was taken from.

Tables are read from the database and not from `tables`, so any release's schema can be copied.
"""

from sqlalchemy import (
    JSON,
    Column,
    DateTime,
    MetaData,
    Table,
    Text,
    event,
    exc,
    func,
    inspect,
    select,
    types,
)
from sqlalchemy.engine.interfaces import ReflectedColumn

from hubroute.domain.errors import InputError
from hubroute.server.core.database import (
    CommitUnknown,
    Connection,
    Database,
    DatabaseUnavailable,
    allow_long_work,
    migrate,
)
from hubroute.server.core.schema import UtcDateTime

__all__ = ["copy_database"]

BATCH_ROWS = 2000
BATCH_DOCUMENTS = 20  # one can hold a matrix of many megabytes


class _JsonText(types.UserDefinedType[str]):
    """JSON as the text that was stored. Parsing it would confuse its null with SQL's."""

    cache_ok = True


def copy_database(source: Database, target: Database) -> int:
    """Copy one moment of `source` into `target`, which must hold no rows. Returns how many."""
    with source.opening(create=False), source.reading() as db:
        if not inspect(db).has_table("alembic_version"):
            raise InputError(f"{source} is not a hubroute database.")
    with target.opening(create=True), target.reading():
        pass
    try:
        return _copy(source, target)
    except DatabaseUnavailable as error:
        stored = "" if isinstance(error, CommitUnknown) else ", and nothing was stored"
        raise InputError(f"Copying {source} failed{stored}. {error.explained}") from None
    except exc.DBAPIError as error:
        message = f"Copying {source} failed, and nothing was stored: {error.orig}."
        raise InputError(message) from None


def _copy(source: Database, target: Database) -> int:
    # The write ends last, so that no failure can follow its commit.
    with target.writing() as new, source.reading() as old:
        for db in (old, new):  # each waits while the other works
            allow_long_work(db)
        revision = old.exec_driver_sql("SELECT version_num FROM alembic_version").scalar_one()
        _clear(new, str(target))
        migrate(new, revision, str(source))
        tables = _tables(new)
        for table in reversed(tables):  # a migration may have added rows
            new.execute(table.delete())
        count = sum(_copy_rows(old, new, table) for table in tables)
        if new.dialect.name == "postgresql":
            _continue_numbering(new, tables)
            new.exec_driver_sql("ANALYZE")
    return count


def _clear(db: Connection, name: str) -> None:
    """Drop the empty tables that a server leaves when it starts on a new database."""
    found = MetaData()
    found.reflect(db)
    if found.tables and "alembic_version" not in found.tables:
        raise InputError(f"The database {name} holds another program's tables. Name a new one.")
    for table in found.tables.values():
        made_at_start = table.name in ("alembic_version", "installation_secrets")
        if not made_at_start and db.execute(select(1).select_from(table).limit(1)).first():
            raise InputError(f"The database {name} holds data already. Name a new one.")
    found.drop_all(db)


def _tables(db: Connection) -> list[Table]:
    """Each after those that it refers to."""
    found = MetaData()

    @event.listens_for(found, "column_reflect")
    def portable(_inspector: object, _table: Table, column: ReflectedColumn) -> None:
        if isinstance(column["type"], DateTime):
            column["type"] = UtcDateTime()
        elif isinstance(column["type"], JSON):
            column["type"] = _JsonText()

    found.reflect(db)
    return [table for table in found.sorted_tables if table.name != "alembic_version"]


def _copy_rows(old: Connection, new: Connection, table: Table) -> int:
    columns = (c.cast(Text).label(c.name) if isinstance(c.type, _JsonText) else c for c in table.c)
    # In key order, a plan comes after its parent.
    query = select(*columns).order_by(*table.primary_key)
    size = BATCH_DOCUMENTS if {"document", "content"} & set(table.c.keys()) else BATCH_ROWS
    count = 0
    for rows in old.execute(query.execution_options(yield_per=size)).mappings().partitions():
        new.execute(table.insert(), [dict(row) for row in rows])
        count += len(rows)
    return count


def _continue_numbering(db: Connection, tables: list[Table]) -> None:
    for table in tables:
        column: Column[int] | None = table.autoincrement_column
        if column is not None:
            sequence = func.pg_get_serial_sequence(table.name, column.name)
            db.execute(select(func.setval(sequence, func.max(column))))
