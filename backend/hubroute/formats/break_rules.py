"""A rule on breaks in words, as a cell holds it, and the laws that set-up offers to start from."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from hubroute.formats.measures import UNITS
from hubroute.formats.vocabulary import key, words
from hubroute.formats.wording import shown

Rule = dict[str, float]  # as in a document
NO_BREAKS = "no breaks"
_NEVER_DUE = "with no limit"
_LIMITS = {"after_driving_hours": "driving", "after_work_hours": "work"}
_LIMIT_OF = dict.fromkeys(words("driving, drive, ขับ, ขับรถ"), "after_driving_hours")
_LIMIT_OF |= dict.fromkeys(words("work, working, ทำงาน"), "after_work_hours")
_TIME = r"([0-9]{1,10}(?:\.[0-9]+|,[0-9]{1,2})?) ?([^\s0-9.,]+)\.?"
_RULE = re.compile(rf"{_TIME}(?: break)? (?:{_NEVER_DUE}|(?:after|every) (.+))")
_LIMIT = re.compile(rf"{_TIME} (?:of )?(\S+)")


class Law(NamedTuple):
    name: str
    rule: Rule
    source: str


# docs/drivers.md says what each leaves out.
LAWS = (
    Law(
        "EU",
        {"minutes": 45, "after_driving_hours": 4.5, "after_work_hours": 6},
        "Regulation (EC) 561/2006, article 7, and Directive 2002/15/EC, article 5",
    ),
    Law(
        "Thailand",
        {"minutes": 30, "after_driving_hours": 4},
        "the Land Transport Act",
    ),
    Law(
        "Thailand, employees",
        {"minutes": 60, "after_work_hours": 4},
        "Ministerial Regulation No. 12 under the Labour Protection Act",
    ),
)


def rule_text(rule: Mapping[str, float]) -> str:
    """Such as "45 min after 4.5 h driving or 6 h work"."""
    if not rule:
        return NO_BREAKS
    limits = [f"{_figure(rule[name])} h {word}" for name, word in _LIMITS.items() if name in rule]
    when = f"after {' or '.join(limits)}" if limits else _NEVER_DUE
    return f"{_figure(rule['minutes'])} min {when}"


def read_rule(text: str) -> Rule:
    """Raises ValueError. A bare "none" is not read: exports write it for a blank."""
    if key(text) in words(f"{NO_BREAKS}, no break, ไม่พัก"):
        return {}
    try:
        return _read(" ".join(text[:200].casefold().split()))
    except KeyError:
        example = rule_text(LAWS[0].rule)
        raise ValueError(
            f'{shown(text)} is not a rule such as "{example}", or "{NO_BREAKS}"'
        ) from None


def _read(text: str) -> Rule:
    if not (whole := _RULE.fullmatch(text)):
        raise KeyError(text)
    rule = {"minutes": _time(whole[1], UNITS["minutes"][key(whole[2])][1])}
    for part in re.split(",? (?:or|and) |[,;] ", whole[3]) if whole[3] else ():
        if not (limit := _LIMIT.fullmatch(part)) or (name := _LIMIT_OF[key(limit[3])]) in rule:
            raise KeyError(part)
        rule[name] = _time(limit[1], UNITS["hours"][key(limit[2])][1])
    return rule


def _time(digits: str, factor: float) -> float:
    value = float(digits.replace(",", "."))
    return value if factor == 1 else round(value * factor, 9)


def _figure(value: float) -> str:
    return f"{Decimal(repr(value)).normalize():f}"
