"""OSRM's answers in the user's cache folder, for the commands and the library.

It is only a cache: a file that cannot be read is asked for again, and one that cannot be written
is done without.
"""

import contextlib
import hashlib
import json
import secrets
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path

import numpy as np
from platformdirs import user_cache_path

from hubroute.roads.legs import LegTable
from hubroute.roads.osrm import Points, split_login

MOST_TABLES = 20
MOST_LINES = 10_000
_UNREADABLE = (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile, zlib.error)


class Cache:
    """The saved table with most of these points, or a new one, so that networks do not share."""

    def __init__(self, url: str, points: Points) -> None:
        server = hashlib.sha256(split_login(url)[0].encode()).hexdigest()[:16]
        self._folder = user_cache_path("hubroute", appauthor=False) / "roads"
        wanted = set(map(tuple, points.tolist()))
        shared = {path: _overlap(path, wanted) for path in self._folder.glob(f"{server}-*.npz")}
        fitting = [path for path, (share, _) in shared.items() if share >= 0.5]
        new = self._folder / f"{server}-{secrets.token_hex(4)}.npz"
        self._path = max(fitting, key=lambda path: shared[path][::-1], default=new)

    def load(self) -> LegTable:
        try:
            return LegTable.from_bytes(self._path.read_bytes())
        except _UNREADABLE:
            return LegTable.empty()

    def save(self, known: LegTable) -> None:
        self._write(self._path, known.to_bytes())
        with contextlib.suppress(OSError):
            tables = sorted(self._folder.glob("*.npz"), key=lambda path: -path.stat().st_mtime)
            for path in tables[MOST_TABLES:]:
                path.unlink()
                path.with_suffix(".lines").unlink(missing_ok=True)

    def lines(self) -> dict[str, bytes]:
        try:
            saved = json.loads(zlib.decompress(self._path.with_suffix(".lines").read_bytes()))
            return {key: bytes.fromhex(text) for key, text in saved.items()}
        except _UNREADABLE:
            return {}

    def save_lines(self, lines: Mapping[str, bytes]) -> None:
        newest = {key: data.hex() for key, data in list(lines.items())[-MOST_LINES:]}
        self._write(self._path.with_suffix(".lines"), zlib.compress(json.dumps(newest).encode()))

    def _write(self, path: Path, data: bytes) -> None:
        draft = path.with_suffix(f".{secrets.token_hex(4)}")
        with contextlib.suppress(OSError):
            try:
                self._folder.mkdir(parents=True, exist_ok=True)
                draft.write_bytes(data)
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)


def _overlap(path: Path, wanted: set[tuple[int, ...]]) -> tuple[float, int]:
    """What share of the smaller of the two lies in both, and how many points that is."""
    try:
        with path.open("rb") as file, np.load(file) as saved:
            held = set(map(tuple, saved["points"].tolist()))
    except _UNREADABLE:
        return 0, 0
    both = len(held & wanted)
    return both / max(1, min(len(held), len(wanted))), both
