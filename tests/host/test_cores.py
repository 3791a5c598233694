"""CPU quotas, read from files laid out as Linux lays them out."""

import os
import subprocess
import sys

import pytest

from hubroute.config import ServiceSettings
from hubroute.host import cores
from hubroute.solvers.options import checked_options

V2 = "cgroup2 cgroup2 rw"
V1 = "cgroup cgroup rw,cpu,cpuacct"


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """One of 64 cores, of which the process may run on 16."""
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(16)), raising=False)
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    monkeypatch.setattr(cores, "PROCESS", tmp_path)

    def lay_out(group, kind, files, root="/"):
        (tmp_path / "cgroup").write_text(f"9:cpuset:/other\n{group}\n")
        mount = f"37 36 0:33 {root} {tmp_path / 'fs'} rw,relatime shared:4 - {kind}"
        (tmp_path / "mountinfo").write_text(f"1 0 8:1 / / rw - ext4 /dev/sda rw\n{mount}\n")
        for name, text in files.items():
            (tmp_path / "fs" / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / "fs" / name).write_text(f"{text}\n")

    return lay_out


def v1(folder, quota_us):
    return {f"{folder}cpu.cfs_quota_us": quota_us, f"{folder}cpu.cfs_period_us": 100_000}


@pytest.mark.parametrize(
    ("group", "kind", "files", "root", "expected"),
    [
        ("0::/", V2, {"cpu.max": "200000 100000"}, "/", 2),
        ("0::/", V2, {"cpu.max": "max 100000"}, "/", 16),
        ("0::/", V2, {"cpu.max": "10000 100000"}, "/", 1),
        ("0::/", V2, {"cpu.max": "110000 50000"}, "/", 2),
        ("0::/", V2, {"cpu.max": "150000 100000"}, "/", 2),
        ("0::/", V2, {"cpu.max": "3200000 100000"}, "/", 16),
        ("0::/", V2, {"cpu.max": "nonsense"}, "/", 16),
        ("0::/a/b", V2, {"a/cpu.max": "300000 100000", "a/b/cpu.max": "800000 100000"}, "/", 3),
        ("0::/a/b", V2, {"c/cpu.max": "100000 100000", "a/b/cpu.max": "800000 100000"}, "/", 8),
        ("4:cpu,cpuacct:/docker/x", V1, v1("", 400_000), "/docker/x", 4),
        ("4:cpu,cpuacct:/pod/x", V1, v1("pod/", 500_000) | v1("pod/x/", -1), "/", 5),
        ("4:cpu,cpuacct:/", V1, v1("", -1), "/", 16),
    ],
)
def test_the_tightest_limit_counts(machine, group, kind, files, root, expected):
    machine(group, kind, files, root)
    assert cores.usable_cores() == expected


def test_a_machine_without_control_groups_or_affinity_has_all_its_cores(machine, monkeypatch):
    monkeypatch.delattr(os, "sched_getaffinity")
    assert cores.usable_cores() == 64


def test_solves_and_blas_follow_the_quota(machine, monkeypatch):
    machine("0::/", V2, {"cpu.max": "100000 100000"})
    monkeypatch.setattr(os, "environ", {})
    assert checked_options("sa", 1, None, 0, None).threads == 1
    assert checked_options("sa", 1, None, 0, 8).threads == 1
    assert checked_options("sa", None, 10, 0, 8).threads == 8  # which must repeat on any machine
    assert ServiceSettings().solves_at_once == 1
    assert ServiceSettings(solves_at_once=3).solves_at_once == 3
    cores.limit_blas_threads()
    assert os.environ == {"OMP_NUM_THREADS": "1"}


def test_the_command_limits_blas_before_numpy_loads():
    code = "import sys, hubroute.cli; assert 'numpy' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True)
