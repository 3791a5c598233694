"""Ways to keep tests from waiting for a process to start, or for a time limit to pass."""

import importlib
import math
import pickle
from dataclasses import replace

import pytest

from hubroute.solvers import exact, solve
from hubroute.solvers.mip.messages import Finished, Ready
from hubroute.solvers.paper import run as paper
from hubroute.solvers.week import models as week_models


class InProcessModel:
    """As `ModelProcess`, pickling included, but the whole proof is made within `send`."""

    def __init__(self, module="hubroute.solvers.mip.prove"):
        self._prove, self._inbox = importlib.import_module(module).prove, [Ready()]

    def send(self, task):
        self._inbox.append(Finished(self._prove(pickled(task), self._inbox.append)))

    def messages(self, wait_s=0):
        while self._inbox:
            yield pickled(self._inbox.pop(0))

    def close(self):
        pass


def pickled(value):
    return pickle.loads(pickle.dumps(value))


@pytest.fixture
def in_process_models(monkeypatch):
    """Pyomo loads once, not for each solve. Not for tests of stops, failures or threads."""
    monkeypatch.setattr(exact, "ModelProcess", InProcessModel)
    monkeypatch.setattr(week_models, "ModelProcess", InProcessModel)
    monkeypatch.setattr(paper, "ModelProcess", InProcessModel)


@pytest.fixture
def counted_annealing(monkeypatch):
    """`sa` runs 3,000 iterations in place of its time limit, for callers that take no count."""
    checked_options = solve.checked_options

    def counted(*arguments):
        options = checked_options(*arguments)
        if options.method != "sa":
            return options
        return replace(options, time_limit_s=math.inf, iterations=3000, threads=1)

    monkeypatch.setattr(solve, "checked_options", counted)
