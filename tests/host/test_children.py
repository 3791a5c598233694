"""What Windows needs of child processes, as far as Linux can show it."""

import os
import subprocess
from pathlib import Path

import pytest

from hubroute.solvers.mip.messages import Ready
from hubroute.solvers.mip.process import ModelProcess
from hubroute.workers.process import SolveProcess
from tests.servers import wait_for


@pytest.mark.skipif(not Path("/proc/self/fd").is_dir(), reason="inspects a process the Linux way")
def test_no_child_listens_to_its_parent_on_standard_input():
    """There, a library that loads while standard input is being read would hang."""

    def standard_input(child):
        return Path(f"/proc/{child._process.pid}/fd/0").readlink()

    job, model = SolveProcess(), ModelProcess()
    began_s = job._heartbeat_at_s
    try:
        wait_for(lambda: job._heartbeat_at_s != began_s, "a heartbeat")
        assert standard_input(job) == Path(os.devnull)
        job.end()
        assert isinstance(next(model.messages(120)), Ready)
        assert standard_input(model) == Path(os.devnull)
    finally:
        if job.alive:
            job.end()
        model.close()


@pytest.mark.parametrize("child", [SolveProcess, ModelProcess])
def test_on_windows_each_child_has_a_process_group_that_ctrl_c_does_not_reach(child, monkeypatch):
    class Started(Exception):
        pass

    def popen(command, **options):
        raise Started(options.get("creationflags"))

    monkeypatch.setattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0x200, raising=False)
    monkeypatch.setattr(subprocess, "Popen", popen)
    with pytest.raises(Started) as started:
        child()
    assert started.value.args == (0x200,)
