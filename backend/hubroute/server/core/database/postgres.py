"""Postgres, reached directly or through a pooler such as PgBouncer."""

import logging
import os
import selectors
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from sqlalchemy import URL, Connection, create_engine, event, exc, inspect

from hubroute.domain.errors import InputError
from hubroute.server.core import disk
from hubroute.server.core.database import waiting
from hubroute.server.core.database.failures import (
    CommitUnknown,
    DatabaseBusy,
    DatabaseFull,
    DatabaseReadOnly,
    DatabaseUnavailable,
)

if TYPE_CHECKING:
    from hubroute.server.core.database.watchdog import Watchdog

KEPT_CONNECTIONS, MOST_CONNECTIONS = 10, 20
MOST_WRITERS = 15  # writes that wait for a row's lock must leave connections to the reads
CONNECTION_WAIT_S = 30.0
THAW_WAIT_S = 0.5
PING_AFTER_S = 1.0
LONG_WORK_SILENCE_S = 600.0
# A machine that dies in a transaction would keep its locks, and so its job, for hours.
IDLE_IN_TRANSACTION = "60s"

# A machine that has gone is given up in seconds. The URL's own values win.
OPTIONS = {
    "application_name": "hubroute",
    "connect_timeout": "5",
    "keepalives_idle": "10",
    "keepalives_interval": "5",
    "keepalives_count": "3",
    "tcp_user_timeout": "25000",
}
# Postgres's error codes
DISK_FULL = "53100"
OVER_TEMP_FILE_LIMIT = "53400"
READ_ONLY = "25006"  # a write to a server that has become a standby
NOT_IN_ENCODING = "22P05"

log = logging.getLogger(__name__)


class Postgres:
    """A pooler in transaction mode gives each transaction any of its sessions with the server.

    So behind one, nothing is left in a session: no setting, and no prepared statement. A prepared
    statement is known by a numbered name, under which another client may have left another query.
    """

    def __init__(self, url: URL) -> None:
        # In a SQL_ASCII database's own encoding, the driver would give bytes for all text.
        encoding = {"client_encoding": os.environ.get("PGCLIENTENCODING") or "utf8"}
        self.engine = create_engine(
            url.set(query={**OPTIONS, **encoding, **url.query}),
            hide_parameters=True,  # or an error would carry users' figures and secrets into the log
            pool_size=KEPT_CONNECTIONS,
            max_overflow=-1,  # the pool's own limit would keep its waiters through a freeze
        )
        self._connections = threading.Semaphore(MOST_CONNECTIONS)
        self._writers = threading.Semaphore(MOST_WRITERS)
        self._was_full = False
        self._watchdog: Watchdog | None = None
        if self.engine.driver == "psycopg":
            self._watch()
        event.listen(self.engine, "connect", self._prepare)
        event.listen(self.engine, "checkout", self._replace_if_dead)

    def __str__(self) -> str:
        return self.engine.url.set(query={}).render_as_string()

    def open(self, *, create: bool) -> None:
        """An earlier release took some other encodings, and what it stored must stay in reach."""
        with self.reading() as db:
            encoding = db.exec_driver_sql("SHOW server_encoding").scalar_one()
            if encoding == "UTF8":
                return
            in_use = inspect(db).has_table("alembic_version")
        fault = f"The database {self} has the encoding {encoding}, but hubroute needs UTF-8."
        remedy = "createdb --encoding UTF8 --template template0 --locale C NAME"
        if not in_use:
            raise InputError(f"{fault} Make another: {remedy}")
        move = "move the data with `hubroute backup` and `hubroute restore`"
        log.warning("%s Some names may be refused. Make another (%s), and %s.", fault, remedy, move)

    def close(self) -> None:
        if self._watchdog:
            self._watchdog.close()
        self.engine.dispose()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self._wait().holding(self._connections), self.engine.connect() as db:
            db.execution_options(isolation_level="REPEATABLE READ")
            _begin(db)
            yield db

    @contextmanager
    def writing(self, wait_s: float | None) -> Iterator[Connection]:
        wait = self._wait(wait_s)
        with (
            wait.holding(self._writers),
            wait.holding(self._connections),
            self.engine.connect() as db,
            db.begin(),
        ):
            _begin(db)
            yield db
        self._was_full = False

    @contextmanager
    def migrating(self) -> Iterator[Connection]:
        with self.writing(None) as db:
            allow_long_work(db)
            yield db

    def check(self) -> None:
        """A small write may fit in a page that is there. A query's temporary file needs room."""
        settings = "set_config('work_mem', '64kB', true), set_config('temp_tablespaces', '', true)"
        with self.reading() as db:
            read_only = f"SELECT current_setting('transaction_read_only'), {settings}"
            if db.exec_driver_sql(read_only).scalar() == "on":
                raise DatabaseReadOnly("it is a standby, or has been set to take no writes")
            try:
                rows = disk.ROOM_BYTES // 14  # what an integer takes in that file
                db.exec_driver_sql(f"SELECT count(*) FROM generate_series(1, {rows})")
            except exc.DBAPIError as error:
                if sqlstate(error.orig) != OVER_TEMP_FILE_LIMIT:
                    raise
        self._was_full = False

    def failure(self, error: BaseException, *, committing: bool) -> DatabaseUnavailable:
        text, code = str(error).strip(), sqlstate(error)
        full = code == DISK_FULL or "No space left on device" in text  # connecting gives no code
        self._was_full |= full
        if full and not committing:
            return DatabaseFull(text)
        if code == READ_ONLY:
            return DatabaseReadOnly(text)
        failure = (CommitUnknown if committing else DatabaseUnavailable)(text)
        if self._was_full:  # with no room for its log Postgres stops, and can say no more
            failure.cause += " Its disk was full when it last answered."
        return failure

    def _wait(self, longest_s: float | None = None) -> waiting.Wait:
        """For a free connection. If Postgres is known to be frozen, it refuses instead."""

        def give_up(waited_s: float) -> None:
            # A moment's patience, so that the first request after a thaw is not refused.
            if self._frozen and waited_s > THAW_WAIT_S:
                raise DatabaseUnavailable("Postgres has stopped answering")
            if waited_s > (longest_s or CONNECTION_WAIT_S) and not self._frozen:
                raise DatabaseBusy("all of this process's connections to it are in use")

        wait = waiting.Wait(give_up, lambda: self._frozen)
        wait.until(self._thawed)
        return wait

    @property
    def _frozen(self) -> bool:
        return self._watchdog is not None and self._watchdog.frozen

    def _thawed(self) -> bool:
        if self._watchdog and self._frozen:
            self._watchdog.ask()
            time.sleep(waiting.POLL_S)
        return not self._frozen

    def _watch(self) -> None:
        from psycopg.errors import ConnectionTimeout  # slow to load, and SQLite never needs it

        from hubroute.server.core.database.watchdog import NoAnswer, Watchdog, WatchedConnection

        arguments, options = self.engine.dialect.create_connect_args(self.engine.url)
        self._watchdog = watchdog = Watchdog(
            lambda: WatchedConnection.connect(*arguments, **options, autocommit=True)
        )

        @event.listens_for(self.engine, "do_connect")
        def connect(*_: object) -> WatchedConnection:
            if watchdog.frozen:
                raise NoAnswer("Postgres has stopped answering")
            try:
                connection = WatchedConnection.connect(*arguments, **options)
            except ConnectionTimeout:
                watchdog.ask(frozen=True)
                raise
            connection.watchdog = watchdog
            connection.prepare_threshold = None  # until it is known that there is no pooler
            return connection

    def _prepare(self, connection: Any, record: Any) -> None:
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_backend_pid()")
            (pid,) = cursor.fetchone()
            # A pooler greets its client with a process id of its own making.
            record.info["pooled"] = pooled = pid != connection.info.backend_pid
            if not pooled:
                cursor.execute(f"SET idle_in_transaction_session_timeout = '{IDLE_IN_TRANSACTION}'")
        connection.commit()
        if self._watchdog and not pooled:
            connection.pid, connection.prepare_threshold = pid, 5  # the driver's default

    def _replace_if_dead(self, connection: Any, record: Any, _proxy: object) -> None:
        """Pinging every time would add a round trip to each transaction of a busy server."""
        if self._watchdog:
            connection.silence_s = None
            if record.info["pooled"]:
                connection.pid = None
        now_s = time.monotonic()
        used_s, record.info["used_s"] = record.info.get("used_s", now_s), now_s
        try:
            if now_s - used_s > PING_AFTER_S or _has_unread_data(connection):
                self.engine.dialect.do_ping(connection)
        except self.engine.dialect.loaded_dbapi.Error as error:
            raise exc.InvalidatePoolError from error


def _begin(db: Connection) -> None:
    """Behind a pooler, each transaction does what `_prepare` does once for a session."""
    if db.info["pooled"]:
        limit = f"set_config('idle_in_transaction_session_timeout', '{IDLE_IN_TRANSACTION}', true)"
        pid = db.exec_driver_sql(f"SELECT pg_backend_pid(), {limit}").scalar_one()
        _tell_watchdog(db, pid=pid)


def allow_long_work(db: Connection) -> None:
    """For an upgrade or a copy, which may idle, and may leave a pooler no session to spare."""
    if db.dialect.name == "postgresql":
        db.exec_driver_sql("SET LOCAL idle_in_transaction_session_timeout = 0")
        if db.info["pooled"]:
            _tell_watchdog(db, silence_s=LONG_WORK_SILENCE_S)


def _tell_watchdog(db: Connection, **values: float) -> None:
    if db.dialect.driver == "psycopg":
        vars(db.connection.driver_connection).update(values)


def sqlstate(error: BaseException | None) -> str | None:
    return getattr(error, "sqlstate", None)


def _has_unread_data(connection: Any) -> bool:
    """Data on an idle connection nearly always means that the server has closed it."""
    with getattr(selectors, "PollSelector", selectors.SelectSelector)() as selector:
        selector.register(connection.fileno(), selectors.EVENT_READ)
        return bool(selector.select(0))
