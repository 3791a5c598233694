"""Run the exact model in a process of its own.

HiGHS is not safe in two threads, and can overrun its time limit by seconds. A process can run
beside others, and be killed on time. `multiprocessing` would not work inside a Celery worker.
"""

import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Iterator
from typing import IO

from hubroute.host.children import start_child
from hubroute.solvers.mip.messages import Failed, Message


class ModelProcess:
    """It starts loading Pyomo at once. Whatever goes wrong with it arrives as `Failed`."""

    def __init__(self, module: str = "hubroute.solvers.mip.prove") -> None:
        """The module's `prove` will be given each task in turn."""
        self._inbox: queue.SimpleQueue[Message] = queue.SimpleQueue()
        self._process: subprocess.Popen[bytes] | None = None
        try:
            self._process = start_child(
                "hubroute.solvers.mip.child",
                module,
                stderr=subprocess.DEVNULL,
                env=os.environ | _environment(),
            )
        except OSError as error:
            self._inbox.put(Failed(f"its process could not start: {error}"))
        else:
            threading.Thread(target=self._listen, args=[self._process.stdout], daemon=True).start()

    def send(self, task: object) -> None:
        """Call this after `Ready`. The listener reports a process that has gone."""
        assert self._process and self._process.stdin
        with contextlib.suppress(OSError):
            pickle.dump(task, self._process.stdin)
            self._process.stdin.flush()

    def messages(self, wait_s: float = 0) -> Iterator[Message]:
        """All that has arrived, waiting this long for the first."""
        with contextlib.suppress(queue.Empty):
            yield self._inbox.get(timeout=wait_s)
            while True:
                yield self._inbox.get_nowait()

    def close(self) -> None:
        if self._process and self._process.stdin:
            self._process.kill()
            self._process.wait()
            with contextlib.suppress(OSError):
                self._process.stdin.close()

    def _listen(self, channel: IO[bytes]) -> None:
        try:
            with channel:
                while True:
                    self._inbox.put(pickle.load(channel))
        except Exception:  # the end of the stream, or a message cut short
            self._inbox.put(Failed("its process ended unexpectedly"))


def _environment() -> dict[str, str]:
    """The same packages as here, and no thread pool for NumPy."""
    return {"PYTHONPATH": os.pathsep.join(filter(None, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
