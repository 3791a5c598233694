"""The files that `--out` names."""

import datetime as dt
import json
import os
from collections.abc import Sequence
from pathlib import Path

from hubroute.domain.errors import InputError
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.roads import Lines
from hubroute.exports import HANDOUTS, KINDS, MAPS, export
from hubroute.exports.edition import Edition
from hubroute.formats.plan import plan_to_json
from hubroute.formats.wording import listed

_ENDINGS = {".json": "json"} | {f".{extension}": name for name, (_, extension) in KINDS.items()}


def plan_text(plan: Plan, ascii_only: bool = False) -> str:
    return json.dumps(plan_to_json(plan), indent=2, ensure_ascii=ascii_only, allow_nan=False)


def check_paths(paths: Sequence[Path], inputs: Sequence[Path | None]) -> None:
    """Refuse before the search what would otherwise fail after it."""
    faults = []
    for path in paths:
        try:
            cause = _obstacle(path, [file for file in inputs if file])
        except OSError as error:
            cause = (error.strerror or "").lower()
        if cause:
            faults.append(f"--out {path}: {cause}.")
    if faults:
        raise InputError(*faults)


def _obstacle(path: Path, inputs: Sequence[Path]) -> str | None:
    if format_of(path) is None:
        return f"the name must end in {listed(list(_ENDINGS), 'or')}"
    if path.is_dir():
        return "it is a folder"
    if not path.parent.is_dir():
        return f"there is no folder {path.parent}"
    if path.exists() and any(file.exists() and path.samefile(file) for file in inputs):
        return "it is also an input, and would be overwritten"
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        return "there is no permission to write it"
    return None


def format_of(path: Path) -> str | None:
    """By the longest ending that fits. A bare `drivers.html` or `hubs.html` counts as one."""
    name = path.name.lower()
    if name in (f"{format}.html" for format in HANDOUTS):
        name = f".{name}"
    ending = max(filter(name.endswith, _ENDINGS), key=len, default=None)
    return _ENDINGS[ending] if ending else None


def labelled(path: Path, label: str) -> Path:
    """The file of one plan among several: day.xlsx gives day-open.xlsx."""
    ending = next(ending for ending, format in _ENDINGS.items() if format == format_of(path))
    stem = path.name[: -len(ending)]
    return path.with_name(f"{stem}-{label}{ending}" if stem else f"{label}{ending}")


def _lines(format: str, problem: Problem, plan: Plan) -> Lines:
    if problem.roads is None or format not in MAPS:
        return {}
    from hubroute.roads.local import plan_lines

    return plan_lines(problem, plan)


def save(
    paths: Sequence[Path],
    problem: Problem,
    plan: Plan,
    date: dt.date | None = None,
    edition: Edition | None = None,
) -> None:
    faults = []
    for path in paths:
        if (format := format_of(path) or "json") == "json":
            content = f"{plan_text(plan)}\n".encode()
        else:
            content = export(
                format, problem, plan, date, edition, _lines(format, problem, plan)
            ).content
        faults += write(path, content)
    if faults:
        raise InputError(*faults)


def write(path: Path, content: bytes) -> list[str]:
    """Returns why it was not saved, if it was not."""
    try:
        path.write_bytes(content)
    except OSError as error:
        return [f"--out {path} was not saved: {(error.strerror or '').lower()}."]
    return []


def is_json(path: Path) -> bool:
    return format_of(path) == "json"
