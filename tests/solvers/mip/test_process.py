"""The model's process neither outlives its parent nor fails in silence."""

import os
import select
import signal
import subprocess
import sys

import pytest

from hubroute.solvers.mip.messages import Failed, Ready
from hubroute.solvers.mip.process import ModelProcess
from tests.solvers.known_days import DATA

TIMEOUT_S = 120
# A parent that sets a long proof going, and names the process that works on it.
PARENT = """
import sys, time
from hubroute.formats.read import read_problem
from hubroute.solvers.instance import Instance
from hubroute.solvers.mip.messages import Task
from hubroute.solvers.mip.process import ModelProcess

model = ModelProcess()
next(model.messages(120))
model.send(Task(Instance(read_problem(sys.argv[1])), None, None, 280))
print(model._process.pid, flush=True)
time.sleep(280)
"""


@pytest.fixture
def model():
    process = ModelProcess()
    assert isinstance(next(process.messages(TIMEOUT_S)), Ready)
    yield process
    process.close()


def test_an_error_in_the_model_is_reported(model):
    model.send(None)
    assert next(model.messages(TIMEOUT_S)).cause.startswith("AttributeError")


def test_a_killed_model_is_reported_as_a_failure(model):
    model._process.kill()
    assert next(model.messages(TIMEOUT_S)) == Failed("its process ended unexpectedly")


@pytest.mark.skipif(not hasattr(os, "pidfd_open"), reason="watches a process the Linux way")
def test_the_model_is_out_of_ctrl_cs_reach_but_ends_with_a_killed_parent():
    command = [sys.executable, "-c", PARENT, str(DATA / "thailand/paper-10.json")]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as parent:
        try:
            child = int(parent.stdout.readline())
            assert os.getpgid(child) != os.getpgid(parent.pid)
            watched = os.pidfd_open(child)
        finally:
            parent.kill()
    ended = select.select([watched], [], [], TIMEOUT_S)[0]
    if not ended:
        signal.pidfd_send_signal(watched, signal.SIGKILL)
    os.close(watched)
    assert ended
