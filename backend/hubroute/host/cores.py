"""How many cores this process may keep busy."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

PROCESS = Path("/proc/self")


def usable_cores() -> int:
    """The cores that it may run on, or fewer under a CPU quota, which is rounded to the nearest."""
    if hasattr(os, "sched_getaffinity"):
        cores = len(os.sched_getaffinity(0))
    else:
        cores = os.cpu_count() or 1
    return max(1, min([cores, *(int(quota + 0.5) for quota in _quotas())]))


def limit_blas_threads() -> None:
    """Call this before NumPy loads: its BLAS starts a thread for each core, whatever the quota.

    OpenBLAS and MKL both read this variable, and let their own override it.
    """
    os.environ.setdefault("OMP_NUM_THREADS", str(usable_cores()))


def _quotas() -> Iterator[float]:
    """In cores. A limit on any control group above this process's own binds it too."""
    for folder in _control_groups():
        for names in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):  # v2, v1
            with suppress(ValueError):  # there is no such file, or v2 says "max"
                quota_us, period_us = map(int, " ".join(_read(folder / n) for n in names).split())
                if quota_us > 0 and period_us > 0:  # v1 says -1
                    yield quota_us / period_us


def _control_groups() -> Iterator[Path]:
    """The folders of its group and of those above it, as far as they are mounted."""
    groups = {
        controller: PurePosixPath(fields[2])
        for line in _read(PROCESS / "cgroup").splitlines()
        if len(fields := line.split(":", 2)) == 3
        for controller in fields[1].split(",")
    }
    for line in _read(PROCESS / "mountinfo").splitlines():
        match [part.split() for part in line.split(" - ", 1)]:
            case [[_, _, _, root, mount, *_], ["cgroup2", *_]]:
                group = groups.get("")
            case [[_, _, _, root, mount, *_], ["cgroup", _, used]] if "cpu" in used.split(","):
                group = groups.get("cpu")
            case _:
                continue
        # A container is often shown only its own group, mounted as if it were the root.
        if group and group.is_relative_to(root) and ".." not in group.parts:
            inside = group.relative_to(root)
            yield from (Path(mount) / each for each in (inside, *inside.parents))
        else:
            yield Path(mount)


def _read(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""
