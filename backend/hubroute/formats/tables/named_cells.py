"""Cells that hold several names: `reefer, tail lift`, `30 cages, 12 m3` and `ice: 5 t`.

A name in quotes is taken as it stands. Any other gets the spelling that is in use already.
A bad cell raises ValueError.
"""

import re
from collections.abc import Collection, Iterator

from hubroute.formats.measures import UNITS, Measure
from hubroute.formats.tables import numbers
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.options import DecimalMark
from hubroute.formats.tables.unit_names import as_in_use, unit_spelling
from hubroute.formats.vocabulary import key
from hubroute.formats.wording import shown

NO_VALUE = frozenset(("n/a", "na", "null", "none", "nan", "ไม่มี"))
NOTHING = "nothing"  # a hub's stock of no product, where a blank is no limit
_NO_NAMES = NO_VALUE | {"-", "–", "—"}
_MOST_CHARACTERS = 25_000
_QUOTED = r'"(?:[^"]|"")*"'
_NAMES = re.compile(rf"(?:{_QUOTED}|[^,;|+\n])+")
# A comma between digits belongs to its number.
_AMOUNTS = re.compile(rf"(?:{_QUOTED}|(?<=\d)(?<![mt]3),(?=\d)|[^,;|+\n])+")
_NUMBER = r"-?(?:\d+(?:[ .,'’]\d+)*|[.,]\d+)"
_NAME = rf"(?P<name>{_QUOTED}|[^\d\s.,:=\"'’-][^:=]*?)"
_WEIGHT = "|".join(sorted(map(re.escape, UNITS["weight"]), key=len, reverse=True))
_PLAIN_NAME = re.compile(r"[^\W\d_](?:[^\s\d,;|+:=\"]| (?=[^\W\d])|(?<=[^\W\d])\d(?=$))*")


def _ways(amount: str) -> list[re.Pattern[str]]:
    ways = (
        rf"(?P<name>{_QUOTED}|[^:=]+?) ?[:=] ?(?P<amount>{amount})",
        rf"(?P<amount>(?>{amount})) ?(?:[x×] |of )?{_NAME}",
        rf"{_NAME} (?:[x×] ?)?(?P<amount>{amount})",
    )
    return [re.compile(way, re.IGNORECASE) for way in ways]


_WAYS = {"amounts": _ways(_NUMBER), "weights": _ways(rf"{_NUMBER}(?: ?(?:{_WEIGHT})(?= |$))?")}
_EXAMPLES = {
    "amounts": "an amount and its unit, such as 30 cages",
    "weights": "a product and its weight, such as ice: 5 t",
}


def names(cell: Cell, in_use: Collection[str] = ()) -> list[str]:
    found = (
        _unquoted(piece) or as_in_use(piece, in_use) or piece for piece in _pieces(cell, _NAMES)
    )
    return list(dict.fromkeys(found))


def amounts(
    cell: Cell, measure: Measure, in_use: Collection[str] = (), mark: DecimalMark | None = None
) -> dict[str, float] | None:
    """Of units, or tonnes of products if the measure is "weights". None if it says so."""
    if cell_text(cell).casefold() == NOTHING:
        return {}
    found: dict[str, float] = {}
    for piece in _pieces(cell, _AMOUNTS):
        match = next(filter(None, (way.fullmatch(piece) for way in _WAYS[measure])), None)
        name = match["name"] if match else ""
        if not match or re.search(r" \d+(?:[.,]\d+)? ", "" if _unquoted(name) else name):
            raise ValueError(f"{shown(piece)} is not {_EXAMPLES[measure]}")
        if key(name) in UNITS["weight"] and not _unquoted(name):
            raise ValueError(f"{shown(piece)} is a weight alone. Write {_EXAMPLES[measure]}")
        spelled = unit_spelling(name, in_use) if measure == "amounts" else as_in_use(name, in_use)
        if (name := _unquoted(name) or spelled or name) in found:
            raise ValueError(f"{shown(name)} is given twice")
        found[name] = _amount(match["amount"], measure, mark)
    return found or None


def plain_mark(cell: Cell, separator: str | None = None) -> DecimalMark | None:
    """With nothing else to go by, 1.250 has a decimal point. But 1,250 and 1.250 kg are unclear."""
    is_unclear = re.search(r"\d,\d{3}|\.\d{3} ?k", cell_text(cell), re.IGNORECASE)
    return None if is_unclear or separator == ";" else "point"


def name_text(name: str) -> str:
    """As a cell must hold it, to be read back the same."""
    is_plain = _PLAIN_NAME.fullmatch(name) and name.casefold() not in _NO_NAMES
    if is_plain and unit_spelling(name) == name and key(name) not in UNITS["weight"]:
        return name
    return '"' + name.replace('"', '""') + '"'


def label_text(label: str) -> str:
    """As `name_text`, for a name that is never an amount's."""
    is_plain = '"' not in label and list(_pieces(label, _NAMES)) == [label]
    return label if is_plain else '"' + label.replace('"', '""') + '"'


def _pieces(cell: Cell, pattern: re.Pattern[str]) -> Iterator[str]:
    if len(text := cell_text(cell)) > _MOST_CHARACTERS:
        raise ValueError("the cell is too long")
    for piece in map(str.strip, pattern.findall(text)):
        if len(piece) > 500:
            raise ValueError(f"{shown(piece)} is too long for a name")
        if piece and piece.casefold() not in _NO_NAMES:
            yield piece if '"' in piece else " ".join(piece.split())


def _unquoted(text: str) -> str | None:
    return text[1:-1].replace('""', '"') if re.fullmatch(_QUOTED, text) else None


def _amount(text: str, measure: Measure, mark: DecimalMark | None) -> float:
    number = numbers.number(text, "weight" if measure == "weights" else "number")
    if number.ambiguous and not mark:
        ways = " or ".join(f"{value:g}" for value in number.by_mark.values())
        raise ValueError(f"{shown(text)} could be {ways}. Write it with no mark for thousands")
    value = number.by_mark[mark] if mark and number.ambiguous else max(number.by_mark.values())
    return numbers.scaled(value, number.factor)
