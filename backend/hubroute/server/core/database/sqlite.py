"""SQLite: a file with one writer at a time, which never holds up a reader."""

import sqlite3
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, create_engine, event, exc

from hubroute.domain.errors import InputError
from hubroute.server.core import disk
from hubroute.server.core.database import waiting
from hubroute.server.core.database.failures import (
    CommitUnknown,
    DatabaseBusy,
    DatabaseFull,
    DatabaseLocked,
    DatabaseReadOnly,
    DatabaseUnavailable,
)

# How long a write waits for another process's. With its other waits, a post ends within 30 s.
LOCK_WAIT_S = 20.0
CHECK_WAIT_S = 2.0


class Sqlite:
    def __init__(self, url: URL) -> None:
        self._file = Path(str(url.database))
        # With no isolation level the driver starts no transaction of its own.
        arguments = {"timeout": LOCK_WAIT_S, "isolation_level": None}
        self.engine = create_engine(
            url, connect_args=arguments, max_overflow=-1, hide_parameters=True
        )
        event.listen(self.engine, "connect", _prepare)
        # SQLite's waiting writers poll, and an unlucky one starves: within a process they queue.
        self._writer = threading.Semaphore()
        self._locked_out = False  # the head of that queue is waiting for another process

    def __str__(self) -> str:
        return str(self._file)

    def freeze(self) -> None:
        # With a log beside it, part of it is in that log, which only an ordinary open reads.
        if not self._log.exists():
            uri = f"{self._file.as_uri()}?immutable=1"
            self.engine = create_engine(
                self.engine.url,
                creator=lambda: sqlite3.connect(uri, uri=True, isolation_level=None),
            )

    def open(self, *, create: bool) -> None:
        if not create:
            self._file.stat()  # connecting would create it
        elif not self._file.exists():
            self._file.parent.mkdir(parents=True, exist_ok=True)
            self._file.touch(0o600)  # it holds the secret that signs cookies

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self.engine.connect() as db:
            db.exec_driver_sql("BEGIN")
            yield db

    @contextmanager
    def writing(self, wait_s: float | None) -> Iterator[Connection]:
        def give_up(waited_s: float) -> None:
            if waited_s < (LOCK_WAIT_S if wait_s is None else wait_s):
                return
            if self._locked_out:
                raise DatabaseLocked(f"{self} takes no writes until that lets go")
            if wait_s is not None:  # else it waits for this process's writes, which will end
                raise DatabaseBusy("this process is writing to it")

        wait = waiting.Wait(give_up, lambda: self._locked_out)
        with wait.holding(self._writer), self.engine.connect() as db, db.begin():
            wait.until(lambda: self._take_lock(db))
            yield db

    def _take_lock(self, db: Connection) -> bool:
        driver: Any = db.connection.driver_connection
        driver.execute(f"PRAGMA busy_timeout = {waiting.POLL_S * 1000:.0f}")
        try:
            # A transaction that reads and only then asks for the lock fails without waiting.
            db.exec_driver_sql("BEGIN IMMEDIATE")
            self._locked_out = False
        except exc.OperationalError as error:
            if _code(error.orig) != sqlite3.SQLITE_BUSY:
                raise
            self._locked_out = True
        finally:
            driver.execute(f"PRAGMA busy_timeout = {LOCK_WAIT_S * 1000:.0f}")
        return not self._locked_out

    @contextmanager
    def migrating(self) -> Iterator[Connection]:
        """A write in which a table can be rebuilt, which is how SQLite alters one.

        Dropping the old table would break or cascade its foreign keys, so those are checked only
        at the end (sqlite.org/lang_altertable.html, "Making Other Kinds Of Table Schema Changes").
        """
        with self._writer, self.engine.connect() as db:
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

    def check(self) -> None:
        if self._is_full():
            raise DatabaseFull(f"there is no room for {self} to grow")
        try:
            with self.writing(CHECK_WAIT_S):
                pass
        except DatabaseBusy:  # it is taking a long write of this process's
            pass

    def failure(self, error: BaseException, *, committing: bool) -> DatabaseUnavailable:
        code = _code(error)
        # No room for the log or its index, a quota and a limit on size all come as other codes.
        vague = code in (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN)
        if code == sqlite3.SQLITE_FULL or (vague and self._is_full()):
            return DatabaseFull(str(error))
        if code == sqlite3.SQLITE_BUSY:
            return DatabaseLocked(str(error))
        if code == sqlite3.SQLITE_READONLY:
            return DatabaseReadOnly(str(error))
        return (CommitUnknown if committing else DatabaseUnavailable)(str(error))

    @property
    def _log(self) -> Path:
        return Path(f"{self._file}-wal")

    def _is_full(self) -> bool:
        return disk.is_full(self._file.parent) or any(map(_at_size_limit, (self._file, self._log)))


def _at_size_limit(file: Path) -> bool:
    """Whether `ulimit -f` keeps it from growing."""
    if sys.platform == "win32":
        return False
    import resource

    most_bytes = resource.getrlimit(resource.RLIMIT_FSIZE)[0]
    if most_bytes == resource.RLIM_INFINITY or not file.exists():
        return False
    return file.stat().st_size + disk.ROOM_BYTES > most_bytes


def _code(error: BaseException | None) -> int:
    """The primary result code, without the extended code's detail."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def _prepare(connection: sqlite3.Connection, _record: object) -> None:
    give_up_s = time.monotonic() + LOCK_WAIT_S
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            break
        except sqlite3.OperationalError as error:
            # The first switch to WAL ignores the busy timeout.
            if _code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > give_up_s:
                raise
            time.sleep(0.02)
    connection.execute("PRAGMA synchronous = FULL")  # an acknowledged post outlives a power cut
    connection.execute("PRAGMA foreign_keys = ON")


def _check_foreign_keys(db: Connection) -> None:
    if row := db.exec_driver_sql("PRAGMA foreign_key_check").first():
        raise InputError(
            f"The database was not upgraded: a row of {row.table} refers to a row of {row.parent} "
            "that is not there."
        )
