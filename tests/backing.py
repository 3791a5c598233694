"""Throwaway Postgres and Redis servers, on free loopback ports."""

import itertools
import os
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.servers import wait_for


def program(name):
    """Its path, or a skipped test. Debian keeps Postgres's programs off PATH."""
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin"), key=lambda p: -float(p.parent.name))
    path = os.pathsep.join([os.environ.get("PATH", ""), *map(str, debian)])
    return shutil.which(name, path=path) or pytest.skip(f"It needs `{name}`, which is not on PATH.")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class _Daemon:
    """It can be stopped and started again, on the same port and files."""

    def __init__(self):
        # Not under pytest's folder, which only its owner may enter.
        self.folder = Path(tempfile.mkdtemp(prefix="hubroute-test-"))
        self.port = free_port()
        self.password = secrets.token_hex(12)
        self.process = None

    def _start(self, command, **options):
        if self.process and self.process.poll() is None:
            return
        with (self.folder / "log").open("a") as log:
            self.process = subprocess.Popen(
                command, cwd=self.folder, stdout=log, stderr=log, **options
            )
        wait_for(lambda: self.process.poll() is not None or self._answers(), command[0], 60)
        assert self.process.poll() is None, (self.folder / "log").read_text()

    def remove(self):
        self.stop()
        shutil.rmtree(self.folder)


class Postgres(_Daemon):
    def __init__(self):
        initdb, self._postgres = program("initdb"), program("postgres")
        super().__init__()
        self._numbers = itertools.count()
        self._template = None
        self._user = {}
        (self.folder / "password").write_text(self.password)
        if os.name == "posix" and os.geteuid() == 0:  # Postgres refuses to run as root
            import pwd

            nobody = pwd.getpwnam("nobody")
            self._user = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
            for path in (self.folder, self.folder / "password"):
                os.chown(path, nobody.pw_uid, nobody.pw_gid)
        flags = "-D data -U hubroute -A password --pwfile password -E UTF8 --locale C --no-sync"
        done = subprocess.run(
            [initdb, *flags.split()], cwd=self.folder, capture_output=True, **self._user
        )
        assert done.returncode == 0, done.stderr
        self.start()

    def start(self):
        # A zone far from UTC shows any code that trusts the session's.
        flags = f"-D data -h 127.0.0.1 -p {self.port} -F -c timezone=Asia/Bangkok"
        self._start(
            [self._postgres, *flags.split(), "-c", "unix_socket_directories="], **self._user
        )

    def stop(self):
        """As in a crash: no checkpoint, and no goodbye to clients."""
        self.process.send_signal(signal.SIGQUIT)
        self.process.wait()

    def url(self, name):
        return f"postgresql://hubroute:{self.password}@127.0.0.1:{self.port}/{name}"

    def create_database(self, *, empty=False):
        """The URL of a new database. Copying one that has the tables is quicker than migrating."""
        if not empty and self._template is None:
            from hubroute.server.core.database import Database

            database = Database(url := self.create_database(empty=True))
            database.upgrade()
            database.close()
            self._template = url.rpartition("/")[2]
        name = f"test_{next(self._numbers)}"
        self._run(f"CREATE DATABASE {name} TEMPLATE {'template0' if empty else self._template}")
        return self.url(name)

    def drop_database(self, url):
        self._run(f"DROP DATABASE {url.rpartition('/')[2]} WITH (FORCE)")

    def _run(self, statement):
        import psycopg

        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(statement)

    def _answers(self):
        import psycopg

        try:
            self._run("SELECT 1")
        except psycopg.OperationalError:
            return False
        return True


class Redis(_Daemon):
    def __init__(self):
        self._redis = program("redis-server")
        super().__init__()
        self.url = f"redis://:{self.password}@127.0.0.1:{self.port}/0"
        self.start()

    def start(self):
        """It keeps nothing on disk, so it starts empty."""
        flags = f"--bind 127.0.0.1 --port {self.port} --requirepass {self.password}"
        self._start([self._redis, *flags.split(), "--save", ""])

    def stop(self):
        self.process.kill()
        self.process.wait()

    def command(self, *words):
        import redis

        with redis.Redis.from_url(self.url, socket_timeout=10) as client:
            return client.execute_command(*words)

    def _answers(self):
        import redis

        try:
            return self.command("PING")
        except redis.ConnectionError:
            return False
