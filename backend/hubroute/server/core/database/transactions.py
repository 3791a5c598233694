"""Transactions, which are the same to their callers on either database."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from pathlib import Path

from sqlalchemy import URL, Connection, Table, exc
from sqlalchemy.dialects import postgresql, sqlite

from hubroute.domain.errors import InputError
from hubroute.server.core.database.failures import DatabaseUnavailable
from hubroute.server.core.database.migrations import migrate
from hubroute.server.core.database.postgres import NOT_IN_ENCODING, READ_ONLY, Postgres, sqlstate
from hubroute.server.core.database.sqlite import Sqlite
from hubroute.server.core.database.urls import read_url

BRIEF_WAIT_S = 0.25


class Database:
    def __init__(self, url: str | URL) -> None:
        url = read_url(url)
        try:
            self._backend = Sqlite(url) if url.get_backend_name() == "sqlite" else Postgres(url)
        except (ImportError, exc.ArgumentError) as error:
            message = f"HUBROUTE_DATABASE_URL needs a driver that is not installed: {error}."
            raise InputError(message) from None

    @classmethod
    def in_file(cls, file: Path, *, frozen: bool = False) -> "Database":
        """A frozen one is only read, and may lie in a folder that cannot be written."""
        database = cls(URL.create("sqlite", database=str(file)))
        if frozen and isinstance(database._backend, Sqlite):
            database._backend.freeze()
        return database

    def __str__(self) -> str:
        """Where it is, with no password."""
        return str(self._backend)

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One consistent view, which holds up no writer."""
        with self._explaining(), self._backend.reading() as db:
            yield db

    def writing(self, *, briefly: bool = False) -> AbstractContextManager[Connection]:
        """All or nothing. Never nest it, or keep it open across a solve.

        `briefly` hardly waits for other writers. It is for what a read stores to save later work,
        and for what is soon tried again.
        """
        return self._committing(self._backend.writing(BRIEF_WAIT_S if briefly else None))

    def migrating(self) -> AbstractContextManager[Connection]:
        """A write that may change the schema, and take long."""
        return self._committing(self._backend.migrating())

    def upgrade(self) -> None:
        """Create or upgrade the schema. Processes that start together do it one at a time."""
        with self.opening(create=True), self.migrating() as db:
            migrate(db, "head", str(self))

    @contextmanager
    def opening(self, *, create: bool) -> Iterator[None]:
        """For a command's first use of it: whatever is wrong becomes a refusal that says so."""
        refusal = f"The database {self} cannot be opened"
        try:
            with self._explaining():
                self._backend.open(create=create)
            yield
        except DatabaseUnavailable as error:
            raise InputError(f"{refusal}. {error.explained}") from None
        except (exc.DBAPIError, OSError) as error:
            cause = getattr(error, "orig", None) or getattr(error, "strerror", None) or error
            raise InputError(f"{refusal}: {cause}.") from None

    def check(self) -> None:
        """Raises `DatabaseUnavailable` unless it could take a write. It stores nothing."""
        with self._explaining():
            self._backend.check()

    def close(self) -> None:
        self._backend.close()

    @contextmanager
    def _committing(self, transaction: AbstractContextManager[Connection]) -> Iterator[Connection]:
        committing = False
        with self._explaining(lambda: committing), transaction as db:
            yield db
            committing = True

    @contextmanager
    def _explaining(self, committing: Callable[[], bool] = lambda: False) -> Iterator[None]:
        try:
            yield
        except exc.DBAPIError as error:
            cause = error.orig or error
            if sqlstate(cause) == NOT_IN_ENCODING:
                fault = "The database cannot hold one of these characters, since it is not UTF-8"
                raise InputError(f"{fault}: {str(cause).splitlines()[0]}.") from None
            if (
                isinstance(error, exc.OperationalError | exc.InterfaceError)
                or error.connection_invalidated
                or sqlstate(cause) == READ_ONLY
            ):
                raise self._backend.failure(cause, committing=committing()) from error
            raise


def upsert(db: Connection, table: Table) -> sqlite.Insert | postgresql.Insert:
    """An INSERT that takes ON CONFLICT, which both databases spell alike."""
    return sqlite.insert(table) if db.dialect.name == "sqlite" else postgresql.insert(table)


class OneWrite(Database):
    """The same database, but its first write stays open, and later ones join it.

    It ends with `stack`. So a caller can commit more with the work of any use case, which need
    not know, and no lock is held while a request is still being read and checked.
    """

    def __init__(
        self,
        database: Database,
        stack: ExitStack,
        on_begin: Callable[[Connection], None] = lambda db: None,
    ) -> None:
        vars(self).update(vars(database))
        self._stack, self._on_begin = stack, on_begin
        self._open: Connection | None = None

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with super().reading() if self._open is None else self.writing() as db:
            yield db

    @contextmanager
    def writing(self, *, briefly: bool = False) -> Iterator[Connection]:
        if self._open is None:
            self._open = self._stack.enter_context(super().writing(briefly=briefly))
            self._on_begin(self._open)
        yield self._open
