"""The headings of a table of legs: whether it is square or a list of pairs, and in what unit."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from hubroute.formats.measures import UNITS
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.kinds import LegKind
from hubroute.formats.tables.layout import TITLE_ROWS
from hubroute.formats.vocabulary import key, words

# Each unit that an option can name: its word, and what makes km or minutes of its figures.
LEG_UNITS: dict[LegKind, dict[str, tuple[str, float]]] = {
    "distances": {"km": ("km", 1), "m": ("metres", 1e-3), "miles": ("miles", 1.609344)},
    "durations": {"min": ("minutes", 1), "s": ("seconds", 1 / 60), "h": ("hours", 60)},
}
HOLDS: dict[LegKind, str] = {"distances": "distances", "durations": "driving times"}

_FROM = words("from, origin, source, start, from id, origin id, from site, จาก, ต้นทาง")
_TO = words("to, destination, target, end, to id, destination id, to site, ไป, ถึง, ปลายทาง")
_NOUNS: dict[LegKind, list[str]] = {
    "distances": words("distance, distances, road distance, driving distance, ระยะทาง"),
    "durations": words(
        "duration, durations, time, times, drive time, driving time, driving times, travel time, "
        "travel times, เวลา"
    ),
}
_SECONDS = re.compile(r"[\W_]s\W*$", re.IGNORECASE)  # "Time (s)" has the same key as "Times"
_LAST_UNIT = re.compile(r"(?:[(\[]|\bin )(\w{1,12})[)\]]?$", re.IGNORECASE)


class Figures(NamedTuple):
    kind: LegKind
    unit: str | None = None  # None if its label names none


_UNITS = {
    **{word: Figures("distances", unit) for word, (unit, _) in UNITS["distance"].items()},
    **dict.fromkeys(words("m, metres, meters, เมตร"), Figures("distances", "m")),
    **{word: Figures("durations", unit) for word, (unit, _) in UNITS["minutes"].items()},
    "s": Figures("durations", "s"),
}
_LABELS = {
    **_UNITS,
    **{
        noun + link + word: figures
        for word, figures in _UNITS.items()
        for noun in _NOUNS[figures.kind]
        for link in ("", "in")
    },
    **{noun: Figures(kind) for kind, nouns in _NOUNS.items() for noun in nouns},
}


class Pairs(NamedTuple):
    """A row for each leg. Rows and columns count from 0."""

    top: int
    origins: int
    destinations: int
    figures: dict[int, Figures]  # by column


class Square(NamedTuple):
    top: int
    down: int  # the column of ids
    label: str  # the corner or title that says what it holds, if one does
    figures: Figures | None


def site_labels(ids: Sequence[str]) -> dict[str, int]:
    """Each id's row. It may be in capitals or small letters, unless that would make two alike."""
    rows = {site: row for row, site in enumerate(ids)}
    spellings = Counter(site.casefold() for site in ids)
    alone = [site for site in ids if spellings[site.casefold()] == 1]
    return {case(site): rows[site] for site in alone for case in (str.upper, str.lower)} | rows


def heading_score(sites: Mapping[str, int], row: Sequence[Cell]) -> int:
    texts = map(cell_text, row)
    return sum(text in sites or key(text) in _FROM or key(text) in _TO for text in texts)


def find_headings(
    rows: Sequence[Sequence[Cell]], sites: Mapping[str, int], fewest_ids: int
) -> Pairs | Square | None:
    for top, row in enumerate(rows[:TITLE_ROWS]):
        texts = [cell_text(cell) for cell in row]
        ends = [[at for at, t in enumerate(texts) if key(t) in side] for side in (_FROM, _TO)]
        figures = {at: found for at, text in enumerate(texts) if (found := _heading(text))}
        only_ids = all(text in sites for text in texts[1:] if text)  # sites may be called so
        if all(ends) and figures and not only_ids:
            return Pairs(top, ends[0][0], ends[1][0], figures)
        if sum(text in sites for text in texts) >= fewest_ids:
            return _square(rows, top, texts, sites)
    return None


def named_figures(name: str) -> Figures | None:
    """What a sheet's name says that it holds, as "Road distances (miles)" does."""
    if found := _labelled(name):
        return found
    parts = [key(part) for part in re.split(r"[\s_.,()\[\]-]+", name)]
    said = [_LABELS[part] for part in parts if len(part) > 2 or part == "km" if part in _LABELS]
    if len({figures.kind for figures in said}) != 1:
        return None
    return max(said, key=lambda figures: figures.unit is not None)


def _square(
    rows: Sequence[Sequence[Cell]], top: int, heads: list[str], sites: Mapping[str, int]
) -> Square:
    # The ids need not be in column A, and a column of names may follow them.
    below = rows[top + 1 :]
    down = max(
        [at for at, text in enumerate(heads) if text not in sites] or [0],
        key=lambda at: sum(cell_text(row[at]) in sites for row in below if at < len(row)),
    )
    above = [[text for text in map(cell_text, row) if text] for row in rows[:top]]
    titles = [row[0] for row in reversed(above) if len(row) == 1]
    labels = titles if heads[down] in sites else [heads[down], *titles]
    said = [(label, figures) for label in labels if (figures := _labelled(label))]
    label, figures = max(said, key=lambda each: each[1].unit is not None, default=("", None))
    return Square(top, down, label, figures)


def _heading(text: str) -> Figures | None:
    found = _LABELS.get(key(text))
    if found and found.kind == "durations" and _SECONDS.search(text):
        return Figures("durations", "s")
    return found


def _labelled(label: str) -> Figures | None:
    last = _LAST_UNIT.search(label)
    return _heading(label) or (_UNITS.get(key(last[1])) if last else None)
