"""Asking the process that runs a week's Pyomo models."""

import logging
import math
import time
from collections.abc import Callable
from typing import Any

from hubroute.solvers.mip.messages import Failed, Ready, Solved
from hubroute.solvers.mip.process import ModelProcess
from hubroute.solvers.week.tasks import ExactTask, FlowTask

POLL_S = 0.01
OVERRUN_S = 2.5  # HiGHS may pass its limit, and Pyomo must first build the model

log = logging.getLogger(__name__)


class Models:
    """After a failure, or a task that was given up, it answers nothing more."""

    def __init__(self, give_up: Callable[[], bool]) -> None:
        self._process, self._give_up = ModelProcess("hubroute.solvers.mip.whole_week"), give_up
        self._ready = self._ended = False

    def wait_until_ready(self) -> None:
        if not self._ready:
            self._ready = self._wait(Ready, math.inf) is not None

    def solve(self, task: FlowTask | ExactTask) -> Any:
        self.wait_until_ready()
        if self._ended:
            return None
        self._process.send(task)
        solved = self._wait(Solved, time.monotonic() + 2 * task.seconds + OVERRUN_S)
        return solved and solved.answer

    def close(self) -> None:
        self._ended = True
        self._process.close()

    def _wait(self, kind: type, until_s: float) -> Any:
        while not self._ended:
            for message in self._process.messages(POLL_S):
                if isinstance(message, kind):
                    return message
                if isinstance(message, Failed):
                    log.warning("The week's model failed: %s", message.cause)
                    self._ended = True
            if self._give_up() or time.monotonic() > until_s:
                self.close()
        return None
