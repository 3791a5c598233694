"""A study's folder. Its journal has a line of settings, and then a line for each finished run."""

import hashlib
import json
import os
import platform
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from importlib.metadata import version
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from hubroute.analysis.study.design import SCENARIOS, Design
from hubroute.analysis.study.runs import Run
from hubroute.domain.errors import InputError
from hubroute.host.cores import usable_cores

JOURNAL, RUNS, SUMMARY, REPORT = "journal.jsonl", "runs.csv", "summary.csv", "report.html"
# Runs may be set side by side only if all of these agree.
_SETTINGS = {
    "scenarios": "the scenarios (--quick)",
    "replications": "the replications (--quick)",
    "time_limit_s": "the time limit (--time-limit)",
    "anneal_s": "our annealer's time limit",
    "days": "the days' fingerprint",
    "software": "the software",
    "machine": "the machine",
}


class Journal:
    def __init__(self, folder: Path) -> None:
        """Read what is there. A last line that a kill cut short is left out."""
        self.path = folder / JOURNAL
        whole = self.path.read_bytes().rpartition(b"\n")[0]
        self._size = len(whole) + 1
        try:
            first, *others = (json.loads(line) for line in whole.split(b"\n"))
            self.settings: dict[str, Any] = {name: first[name] for name in _SETTINGS}
            self.runs = [Run(**fields) for fields in others]
        except (ValueError, TypeError, KeyError):
            raise InputError(
                f"{self.path} is damaged, or is not a study's journal. Name another folder."
            ) from None

    @property
    def design(self) -> Design:
        given = self.settings
        return Design(
            tuple(given["scenarios"]),
            given["replications"],
            given["time_limit_s"],
            given["anneal_s"],
        )

    def add(self, run: Run) -> None:
        with self.path.open("r+b") as file:
            file.truncate(self._size)
            file.seek(self._size)
            self._size += file.write(_line(asdict(run)))
        self.runs.append(run)


@contextmanager
def opened(folder: Path, design: Design) -> Iterator[Journal]:
    """The folder's journal, begun or resumed, for this process alone."""
    settings = _settings(design)
    folder.mkdir(parents=True, exist_ok=True)
    try:
        lock = FileLock(folder / ".lock").acquire(timeout=0)
    except Timeout:
        raise InputError(f"--out {folder}: another study is running there.") from None
    with lock:
        if not (folder / JOURNAL).exists():
            for name in (RUNS, SUMMARY, REPORT):
                if (folder / name).exists():
                    raise InputError(f"--out {folder}: its {name} would be overwritten.")
            save(folder / JOURNAL, _line(settings))
        journal = Journal(folder)
        for name, words in _SETTINGS.items():
            if (then := journal.settings[name]) != (now := settings[name]):
                raise InputError(
                    f"--out {folder} holds a study with other settings: {words}, "
                    f"{_text(then)} there and {_text(now)} now. "
                    "Resume it with the same settings, or name another folder."
                )
        yield journal


def save(path: Path, content: bytes) -> None:
    """Whole or not at all."""
    draft = path.with_name(f".{path.name}.part")
    with draft.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)


def _line(fields: dict[str, Any]) -> bytes:
    return f"{json.dumps(fields)}\n".encode()


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:g} s"
    return " ".join(value) if isinstance(value, list) else str(value)


def _settings(design: Design) -> dict[str, Any]:
    days = b"".join(SCENARIOS[name].path.read_bytes() for name in design.scenarios)
    packages = (f"{name} {version(name)}" for name in ("hubroute", "highspy", "numba"))
    return asdict(design) | {
        "scenarios": list(design.scenarios),
        "days": hashlib.sha256(days).hexdigest()[:12],
        "software": ", ".join([f"Python {platform.python_version()}", *packages]),
        "machine": f"{_processor()} ({usable_cores()} cores, {platform.system()})",
    }


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    for line in info.read_text().splitlines() if info.exists() else []:
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()
