"""Real servers, each on a free loopback port, and a real `hubroute worker`."""

import contextlib
import json
import os
import re
import signal
import socket
import subprocess
import sys
import threading
import time
from pathlib import Path

import httpx
import pytest
from typer.testing import CliRunner

from hubroute import cli

HUBROUTE = Path(sys.executable).with_name("hubroute")
# Long enough for the first solve to compile the annealer on a busy machine.
PATIENCE_S = 280


def wait_for(condition, what, timeout_s=PATIENCE_S):
    """The first true value of `condition()`."""
    give_up_s = time.monotonic() + timeout_s
    while not (value := condition()):
        assert time.monotonic() < give_up_s, f"Gave up waiting for {what}."
        time.sleep(0.05)
    return value


def environment(database_url, **more):
    inherited = {name: v for name, v in os.environ.items() if not name.startswith("HUBROUTE_")}
    return inherited | {"HUBROUTE_DATABASE_URL": database_url} | more


class Program:
    """A command that runs until it is stopped, and has printed `ready` once this is made."""

    def __init__(self, folder, arguments, env, ready):
        self.env = env
        self._log = folder / f"program-{time.monotonic_ns()}.log"
        with self._log.open("w") as log:
            self.process = subprocess.Popen(
                arguments, env=env, cwd=folder, stdout=log, stderr=subprocess.STDOUT
            )
        try:
            self.wait_for_log(ready)
        except BaseException:
            self.kill()
            raise

    @property
    def log(self):
        return self._log.read_text()

    @property
    def entries(self):
        """The lines of a JSON log."""
        return [json.loads(line) for line in self.log.split("\n")[:-1] if line.startswith("{")]

    def wait_for_log(self, words):
        wait_for(lambda: words in self.log or self.process.poll() is not None, repr(words))
        assert self.process.poll() is None, self.log

    def children(self):
        found = []
        for file in Path(f"/proc/{self.process.pid}/task").glob("*/children"):
            with contextlib.suppress(OSError):  # the thread has ended
                found += map(int, file.read_text().split())
        assert found
        return found

    def kill(self):
        self.process.kill()
        self.process.wait()

    def stop(self, how=signal.SIGINT):
        """As Ctrl-C does. Returns the exit code."""
        self.process.send_signal(how)
        try:
            return self.process.wait(60)
        finally:
            self.kill()


class Worker(Program):
    def __init__(self, folder, database_url, env, arguments=(HUBROUTE, "worker")):
        super().__init__(folder, arguments, environment(database_url, **env), "is listening")


class _Reachable:
    """A server's keys and clients. It has `url`, `database_url` and `_clients`."""

    def create_key(self, role, *flags):
        runner = CliRunner(env={"HUBROUTE_DATABASE_URL": self.database_url})
        done = runner.invoke(cli.app, ["keys", "create", "--role", role, *flags])
        assert done.exit_code == 0, done.exception
        return done.stdout.strip()

    def client(self, key=None):
        headers = {"Authorization": f"Bearer {key}"} if key else {}
        client = httpx.Client(base_url=self.url, headers=headers, timeout=60, trust_env=False)
        self._clients.append(client)
        return client

    def _close_clients(self):
        for client in self._clients:
            client.close()


class Server(Program, _Reachable):
    """Has `url` and, with `--demo`, `signin_link` and `key`."""

    def __init__(self, folder, database_url, *flags, env=None, command=(HUBROUTE,)):
        self.database_url, self._clients = database_url, []
        arguments = [*command, "serve", "--port", "0", *flags]
        super().__init__(folder, arguments, environment(database_url, **(env or {})), "Ctrl-C")
        try:
            self.url = re.search(r"hubroute is at (\S+)", self.log)[1]
            link = re.search(r"http://\S+#key=(\S+)", self.log)
            self.signin_link, self.key = (link[0], link[1]) if link else (None, None)
            self.client().get("/healthz").raise_for_status()
        except BaseException:
            self.kill()
            raise

    def stop(self, how=signal.SIGINT):
        self._close_clients()
        return super().stop(how)


class ThreadedServer(_Reachable):
    """Serves an application and runs its jobs in this process, which has loaded everything.

    A `Server` and each of its solves start a Python of their own, which takes seconds.
    """

    def __init__(self, app):
        import uvicorn

        self.context, self._clients = app.state.context, []
        self.database_url = self.context.settings.database_url
        listener = socket.create_server(("127.0.0.1", 0))
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        config = uvicorn.Config(app, log_config=None, lifespan="off", timeout_graceful_shutdown=5)
        self._uvicorn = uvicorn.Server(config)
        self._threads = [
            threading.Thread(target=self._uvicorn.run, args=[[listener]], daemon=True),
            threading.Thread(target=self._run_jobs, daemon=True),
        ]
        self.runs_jobs, self._claim = True, None
        for thread in self._threads:
            thread.start()

    def stop(self):
        from hubroute.server.core.service import job_queue

        self._close_clients()
        self._uvicorn.should_exit = True
        for thread in self._threads:
            while thread.is_alive():
                if claim := self._claim:  # a solve stops once its claim is lost
                    job_queue.hand_back(self.context, claim)
                thread.join(0.1)

    def _run_jobs(self):
        from hubroute.server.core.service import job_queue
        from hubroute.server.jobs import run_job

        while not self._uvicorn.should_exit:
            self._claim = self.runs_jobs and job_queue.claim_next(self.context)
            if self._claim:
                run_job(self.context, self._claim)
            else:
                time.sleep(0.05)


needs_proc = pytest.mark.skipif(not Path("/proc/self/task").is_dir(), reason="It reads /proc.")


def gone(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] == "Z"
    except OSError:
        return True
