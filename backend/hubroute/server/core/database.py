"""Connections, transactions and upgrades."""

import selectors
import sqlite3
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, Table, create_engine, event, exc, make_url
from sqlalchemy.dialects import postgresql, sqlite

from hubroute.assets import asset_dir
from hubroute.domain.errors import InputError

__all__ = ["Connection", "Database", "DatabaseUnavailable", "OneWrite", "migrate", "upsert"]

BUSY_TIMEOUT_S = 30
PING_AFTER_S = 1.0
UPGRADE_LOCK = 0x6875_6272  # any number that nothing else in a Postgres database uses

# A database that has gone silent is given up in seconds. The URL's own values win.
POSTGRES_OPTIONS = {
    "application_name": "hubroute",
    "connect_timeout": "5",
    "keepalives_idle": "10",
    "keepalives_interval": "5",
    "keepalives_count": "3",
    "tcp_user_timeout": "25000",
}
READ_ONLY = "25006"  # Postgres's code for a write to a server that has become a standby


class DatabaseUnavailable(Exception):
    """The database is down, full or locked for too long. Trying again may work."""


class Database:
    def __init__(self, url: str | URL) -> None:
        self._engine = _engine(url)
        self._sqlite = self._engine.dialect.name == "sqlite"
        # SQLite's waiting writers poll, and an unlucky one starves: within a process they queue.
        self._write_lock: AbstractContextManager[object]
        self._write_lock = threading.Lock() if self._sqlite else nullcontext()

    @classmethod
    def in_file(cls, file: Path, *, frozen: bool = False) -> "Database":
        """A frozen one is only read, and may lie in a folder that cannot be written."""
        database = cls(URL.create("sqlite", database=str(file)))
        # With a log beside it, part of it is in that log, which only an ordinary open reads.
        if frozen and not Path(f"{file}-wal").exists():
            uri = f"{file.absolute().as_uri()}?immutable=1"
            database._engine = create_engine(
                database._engine.url,
                creator=lambda: sqlite3.connect(uri, uri=True, isolation_level=None),
            )
        return database

    def __str__(self) -> str:
        """Where it is, with no password."""
        url = self._engine.url
        return str(url.database) if self._sqlite else url.set(query={}).render_as_string()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One consistent view, which holds up no writer."""
        with self._connection() as db:
            if self._sqlite:
                db.exec_driver_sql("BEGIN")
            else:
                db.execution_options(isolation_level="REPEATABLE READ")
            yield db

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """All or nothing. Never nest it, or keep it open across a solve."""
        with self._write_lock, self._connection() as db, db.begin():
            if self._sqlite:
                # A transaction that reads and only then asks for the lock fails without waiting.
                db.exec_driver_sql("BEGIN IMMEDIATE")
            yield db

    def upgrade(self) -> None:
        """Create or upgrade the schema. Processes that start together do it one at a time."""
        with self.opening(create=True), self.migrating() as db:
            migrate(db, "head", str(self))

    @contextmanager
    def migrating(self) -> Iterator[Connection]:
        """A write in which a table can be rebuilt, which is how SQLite alters one.

        Dropping the old table would break or cascade its foreign keys, so those are checked only
        at the end (sqlite.org/lang_altertable.html, "Making Other Kinds Of Table Schema Changes").
        """
        if not self._sqlite:
            with self.writing() as db:
                yield db
            return
        with self._write_lock, self._connection() as db:
            driver: Any = db.connection.driver_connection
            driver.execute("PRAGMA foreign_keys = OFF")  # it has no effect in a transaction
            try:
                with db.begin():
                    db.exec_driver_sql("BEGIN IMMEDIATE")
                    changes = driver.total_changes
                    yield db
                    if driver.total_changes > changes:
                        _check_foreign_keys(db)
            finally:
                driver.execute("PRAGMA foreign_keys = ON")

    @contextmanager
    def opening(self, *, create: bool) -> Iterator[None]:
        """For a command's first use of it: whatever is wrong becomes a refusal that says so."""
        try:
            if self._sqlite and create:
                _create_file(Path(str(self)))
            elif self._sqlite:
                Path(str(self)).stat()  # connecting would create it
            yield
        except (DatabaseUnavailable, exc.DBAPIError, OSError) as error:
            cause = getattr(error, "orig", None) or getattr(error, "strerror", None) or error
            raise InputError(f"The database {self} cannot be opened: {cause}.") from None

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def _connection(self) -> Iterator[Connection]:
        try:
            with self._engine.connect() as db:
                yield db
        except (exc.DBAPIError, exc.TimeoutError) as error:
            cause = getattr(error, "orig", error)
            if (
                isinstance(error, exc.OperationalError | exc.InterfaceError | exc.TimeoutError)
                or error.connection_invalidated
                or getattr(cause, "sqlstate", None) == READ_ONLY
            ):
                raise DatabaseUnavailable(str(cause).strip()) from error
            raise


def migrate(db: Connection, revision: str, name: str) -> None:
    """Bring the schema up to `revision`. `name` is the database to blame if that is unknown."""
    from alembic import command, config, util  # slow to load, and solves never need it

    settings = config.Config()
    settings.set_main_option("script_location", str(asset_dir("migrations")).replace("%", "%%"))
    settings.attributes["connection"] = db
    if db.dialect.name == "postgresql":
        db.exec_driver_sql(f"SELECT pg_advisory_xact_lock({UPGRADE_LOCK})")
    try:
        command.upgrade(settings, revision)
    except util.CommandError as error:
        message = f"The database {name} was made by a newer hubroute or another program"
        raise InputError(f"{message}: {error}.") from None


def _check_foreign_keys(db: Connection) -> None:
    if row := db.exec_driver_sql("PRAGMA foreign_key_check").first():
        raise InputError(
            f"The database was not upgraded: a row of {row.table} refers to a row of {row.parent} "
            "that is not there."
        )


def upsert(db: Connection, table: Table) -> sqlite.Insert | postgresql.Insert:
    """An INSERT that takes ON CONFLICT, which both databases spell alike."""
    return sqlite.insert(table) if db.dialect.name == "sqlite" else postgresql.insert(table)


def _engine(text: str | URL) -> Engine:
    url = _url(text)
    try:
        if url.get_backend_name() == "postgresql":
            return _postgres_engine(url)
        # With no isolation level the driver starts no transaction of its own.
        arguments = {"timeout": BUSY_TIMEOUT_S, "isolation_level": None}
        engine = create_engine(url, connect_args=arguments, max_overflow=-1, hide_parameters=True)
    except (ImportError, exc.ArgumentError) as error:
        message = f"HUBROUTE_DATABASE_URL needs a driver that is not installed: {error}."
        raise InputError(message) from None
    event.listen(engine, "connect", _prepare_sqlite)
    return engine


def _postgres_engine(url: URL) -> Engine:
    engine = create_engine(
        url.set(query={**POSTGRES_OPTIONS, **url.query}),
        hide_parameters=True,  # or an error would carry users' figures and secrets into the log
        pool_size=10,
        max_overflow=10,
    )
    event.listen(engine, "connect", _prepare_postgres)

    @event.listens_for(engine, "checkout")
    def replace_if_dead(connection: Any, record: Any, _proxy: object) -> None:
        """Pinging every time would add a round trip to each transaction of a busy server."""
        now_s = time.monotonic()
        used_s, record.info["used_s"] = record.info.get("used_s", now_s), now_s
        try:
            if now_s - used_s > PING_AFTER_S or _has_unread_data(connection):
                engine.dialect.do_ping(connection)
        except engine.dialect.loaded_dbapi.Error as error:
            raise exc.InvalidatePoolError from error

    return engine


def _has_unread_data(connection: Any) -> bool:
    """Data on an idle connection nearly always means that the server has closed it."""
    with getattr(selectors, "PollSelector", selectors.SelectSelector)() as selector:
        selector.register(connection.fileno(), selectors.EVENT_READ)
        return bool(selector.select(0))


def _prepare_postgres(connection: Any, _record: object) -> None:
    # A machine that dies in a transaction would keep its locks, and so its job, for hours.
    connection.execute("SET idle_in_transaction_session_timeout = '60s'")
    connection.commit()


def _url(text: str | URL) -> URL:
    hint = "Write sqlite:////path/to/file.sqlite3 or postgresql://user:password@host/name."
    try:
        url = make_url(text)
    except (exc.ArgumentError, ValueError):
        # The text is not repeated: it may hold a password.
        raise InputError(f"HUBROUTE_DATABASE_URL is not a database URL. {hint}") from None
    if "@" in (url.host or ""):  # the rest of a password, which messages would show as the host
        raise InputError("HUBROUTE_DATABASE_URL: write each @ in the password as %40.")
    if url.drivername in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() == "postgresql":
        return url
    if url.get_backend_name() != "sqlite":
        raise InputError(f"HUBROUTE_DATABASE_URL: {url.drivername} is not supported. {hint}")
    if not url.database or url.database == ":memory:":
        raise InputError(f"HUBROUTE_DATABASE_URL must name a file, which solves share. {hint}")
    return url.set(database=str(Path(url.database).expanduser().absolute()))


def _create_file(path: Path) -> None:
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(0o600)  # it holds the secret that signs cookies


def _prepare_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    give_up_s = time.monotonic() + BUSY_TIMEOUT_S
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            break
        except sqlite3.OperationalError as error:
            # The first switch to WAL ignores the busy timeout.
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or time.monotonic() > give_up_s:
                raise
            time.sleep(0.02)
    connection.execute("PRAGMA synchronous = FULL")  # an acknowledged post outlives a power cut
    connection.execute("PRAGMA foreign_keys = ON")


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
    def writing(self) -> Iterator[Connection]:
        if self._open is None:
            self._open = self._stack.enter_context(super().writing())
            self._on_begin(self._open)
        yield self._open
