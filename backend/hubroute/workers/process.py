"""A job's own process: the runner's handle on it, and its main function.

It is started ahead of need, loads the solvers, and then reads one request from its standard input.
When that pipe closes, its server has gone, however it went, and the process ends itself.
It writes a byte to its standard output now and then, so its server can tell that it has frozen.
"""

import contextlib
import json
import logging
import os
import queue
import signal
import sys
import threading
import time
from typing import Any

from hubroute.host.children import start_child, take_pipes
from hubroute.host.cores import limit_blas_threads

HEARTBEAT_S = 0.5


class SolveProcess:
    def __init__(self) -> None:
        self._process = start_child(__name__)
        self._heartbeat_at_s = time.monotonic()
        threading.Thread(target=self._read_heartbeats, name="heartbeats", daemon=True).start()

    @property
    def silent_s(self) -> float:
        return time.monotonic() - self._heartbeat_at_s

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def run(self, settings: dict[str, Any], claim: dict[str, str] | None) -> None:
        """With no claim, it only compiles the solver."""
        self._send({"settings": settings, "claim": claim})

    def end(self) -> None:
        _kill_group(self._process.pid)
        self._process.wait()
        with contextlib.suppress(OSError):
            if self._process.stdin:
                self._process.stdin.close()

    def _read_heartbeats(self) -> None:
        if pipe := self._process.stdout:
            with pipe:
                while os.read(pipe.fileno(), 4096):
                    self._heartbeat_at_s = time.monotonic()

    def _send(self, request: dict[str, Any]) -> None:
        # The pipe also keeps the database's password out of the list of processes.
        # If it is broken the process is dead, which its owner will see.
        with contextlib.suppress(OSError):
            if pipe := self._process.stdin:
                pipe.write(json.dumps(request).encode() + b"\n")
                pipe.flush()


def _kill_group(leader: int) -> None:
    """On Windows the leader alone. A model's process then ends itself, as its pipe closes."""
    with contextlib.suppress(OSError):
        if sys.platform == "win32":
            os.kill(leader, signal.SIGTERM)
        else:
            os.killpg(leader, signal.SIGKILL)


def _listen(pipe: int, requests: "queue.SimpleQueue[bytes]") -> None:
    line = b""
    # Unbuffered: a thread blocked inside a buffered reader aborts the interpreter's exit.
    while data := os.read(pipe, 65536):
        line += data
        if line.endswith(b"\n"):
            requests.put(line)
    _kill_group(os.getpid())
    os._exit(1)


def _send_heartbeats(pipe: int) -> None:
    with contextlib.suppress(OSError):  # the server has gone, which `_listen` sees too
        while True:
            os.write(pipe, b".")
            time.sleep(HEARTBEAT_S)


def main() -> None:
    from_server, to_server = take_pipes()
    limit_blas_threads()
    threading.Thread(target=_send_heartbeats, args=(to_server,), daemon=True).start()
    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(from_server, requests), daemon=True).start()

    # Imported only now, so that a server that dies meanwhile is noticed.
    from hubroute.config import ServiceSettings
    from hubroute.logs import about_job, start_logging
    from hubroute.server.core.context import attach_context
    from hubroute.server.core.service.job_queue import Claim
    from hubroute.server.core.service.job_runner import warm_up
    from hubroute.server.jobs import run_job

    request = json.loads(requests.get())
    settings = ServiceSettings(**request["settings"])
    start_logging(settings)
    try:
        if request["claim"] is None:
            warm_up()
        else:
            with about_job(request["claim"]["job_id"]):
                run_job(attach_context(settings), Claim(**request["claim"]))
    except Exception:  # through the log, which hides passwords
        logging.getLogger("hubroute.workers.process").exception("A solve's process failed.")
        sys.exit(1)


if __name__ == "__main__":
    main()
