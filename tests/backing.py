"""Throwaway Postgres, PgBouncer and Redis servers, on free loopback ports, and a small disk."""

import contextlib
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
    """Its path, or a skipped test. Debian keeps these servers' programs off PATH."""
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin"), key=lambda p: -float(p.parent.name))
    path = os.pathsep.join([os.environ.get("PATH", ""), *map(str, debian), "/usr/sbin"])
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
        self._user = {}

    def _leave_root(self):
        """Postgres and PgBouncer refuse to run as root."""
        if os.name == "posix" and os.geteuid() == 0:
            import pwd

            nobody = pwd.getpwnam("nobody")
            self._user = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
            for path in (self.folder, *self.folder.iterdir()):
                os.chown(path, nobody.pw_uid, nobody.pw_gid)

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
    def __init__(self, *, small_disk=False):
        """With `small_disk`, its databases are on a `SmallDisk`, and its log of writes is not."""
        initdb, self._postgres = program("initdb"), program("postgres")
        super().__init__()
        self._numbers = itertools.count()
        self._template = None
        (self.folder / "password").write_text(self.password)
        self._leave_root()
        self.disk = SmallDisk(self.folder / "disk", **self._user) if small_disk else None
        flags = "-D data -U hubroute -A password --pwfile password -E UTF8 --locale C --no-sync"
        done = subprocess.run(
            [initdb, *flags.split()], cwd=self.folder, capture_output=True, **self._user
        )
        assert done.returncode == 0, done.stderr
        self.start()
        if self.disk:
            self._run(f"CREATE TABLESPACE small LOCATION '{self.disk.folder}'")

    def start(self):
        # A zone far from UTC shows any code that trusts the session's.
        flags = f"-D data -h 127.0.0.1 -p {self.port} -F -c timezone=Asia/Bangkok"
        command = [self._postgres, *flags.split(), "-c", "unix_socket_directories="]
        self._start(self.disk.mounted_for(command) if self.disk else command, **self._user)

    def stop(self):
        """As in a crash: no checkpoint, and no goodbye to clients."""
        self.process.send_signal(signal.SIGQUIT)
        self.process.wait()

    @contextlib.contextmanager
    def frozen(self):
        """Every process of this server is stopped, while the kernel goes on taking packets."""
        pid = self.process.pid
        with stopped(pid), contextlib.ExitStack() as thaw:
            for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split():
                thaw.enter_context(stopped(int(child)))
            yield

    def url(self, name):
        return f"postgresql://hubroute:{self.password}@127.0.0.1:{self.port}/{name}"

    def create_database(self, *, empty=False, encoding="UTF8"):
        """The URL of a new database. Copying one that has the tables is quicker than migrating."""
        if not empty and self._template is None:
            from hubroute.server.core.database import Database

            database = Database(url := self.create_database(empty=True))
            database.upgrade()
            database.close()
            self._template = url.rpartition("/")[2]
        name = f"test_{next(self._numbers)}"
        template = "template0" if empty else self._template
        place = "TABLESPACE small" if self.disk else ""
        self._run(f"CREATE DATABASE {name} TEMPLATE {template} ENCODING '{encoding}' {place}")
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


class PgBouncer(_Daemon):
    """In transaction mode, in front of `postgres`, with `sessions` of it for each database."""

    def __init__(self, postgres, sessions):
        pgbouncer = program("pgbouncer")
        super().__init__()
        self._postgres = postgres
        (self.folder / "users").write_text(f'"hubroute" "{postgres.password}"\n')
        (self.folder / "settings").write_text(
            f"[databases]\n* = host=127.0.0.1 port={postgres.port}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {self.port}\nunix_socket_dir =\n"
            "auth_type = md5\nauth_file = users\n"
            f"pool_mode = transaction\ndefault_pool_size = {sessions}\nserver_round_robin = 1\n"
        )
        self._leave_root()
        self._start([pgbouncer, "settings"], **self._user)

    def stop(self):
        self.process.kill()
        self.process.wait()

    def url_for(self, direct_url):
        return direct_url.replace(f":{self._postgres.port}/", f":{self.port}/")

    def _answers(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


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


@contextlib.contextmanager
def stopped(pid):
    os.kill(pid, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(pid, signal.SIGCONT)


class SmallDisk:
    """A tmpfs of 32 MB that one command alone sees. Linux lets an ordinary user mount one so."""

    def __init__(self, folder, **user):
        self.folder, self._user = folder, user
        folder.mkdir()
        self._unshare = program("unshare")
        if subprocess.run(self.mounted_for(["true"]), capture_output=True, **user).returncode:
            pytest.skip("It needs user namespaces, in which to mount a tmpfs.")

    def mounted_for(self, command):
        mount = 'mount -t tmpfs -o size=32m,mode=700 tmpfs "$0" && exec "$@"'
        unshare = [self._unshare, "--map-current-user", "--keep-caps", "--mount"]
        return [*unshare, "sh", "-c", mount, self.folder, *command]

    @contextlib.contextmanager
    def full(self, process):
        """`process` is the command's."""
        filler = Path(f"/proc/{process.pid}/root{self.folder}/filler")
        # The count is a bound, in case it is the wrong disk.
        fill = ["dd", "if=/dev/zero", f"of={filler}", "bs=1M", "count=40"]
        done = subprocess.run(fill, capture_output=True, env={"PATH": os.defpath}, **self._user)
        assert b"No space left" in done.stderr, done.stderr
        try:
            yield
        finally:
            subprocess.run(["rm", filler], check=True, **self._user)
