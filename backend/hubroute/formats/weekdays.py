"""Days of the week as people write them: "Mon, Thu", "Mon-Fri", "daily"."""

import re
from collections.abc import Collection
from itertools import groupby

from hubroute.domain.cutoff import WEEKDAYS
from hubroute.formats.wording import shown

_NAMES = (
    "monday mon mo วันจันทร์ จันทร์ จ",
    "tuesday tues tue tu วันอังคาร อังคาร อ",
    "wednesday weds wed we วันพุธ พุธ พ",
    "thursday thurs thur thu th วันพฤหัสบดี พฤหัสบดี วันพฤหัส พฤหัส พฤ",
    "friday fri fr วันศุกร์ ศุกร์ ศ",
    "saturday sat sa วันเสาร์ เสาร์ ส",
    "sunday sun su วันอาทิตย์ อาทิตย์ อา",
)
_DAYS = {name: {day} for day, names in enumerate(_NAMES) for name in names.split()}
_DAYS |= {name: set(range(7)) for name in ("daily", "all", "any", "ทุกวัน")}
_DAYS |= {name: set(range(5)) for name in ("weekday", "workday", "วันธรรมดา", "วันทำการ")}
_DAYS["weekend"] = {5, 6}
_NEVER = ("none", "never")
_EXCEPT = re.compile(r"\b(?:except|but not|but)\b|ยกเว้น")
_THROUGH = re.compile(r"\s*(?:[-\u2010-\u2015~]|\.\.|\b(?:to|through|thru|until)\b|ถึง)\s*")
_BETWEEN = re.compile(r"[\s,;/+&|.]+|\b(?:and|every|on|only)\b|และ|ทุก(?=วัน\w)")
_EVERY_DAY = re.compile(r"\b(?:every ?|each |all |any |7 )days?\b")


def read_weekdays(text: str) -> list[str]:
    """In the week's order. Raises ValueError with the cause."""
    if text.strip().casefold() in _NEVER:
        return []
    given, *left_out = _EXCEPT.split(_EVERY_DAY.sub("daily", text.casefold()), maxsplit=1)
    try:
        days = _days(given) - set().union(*map(_days, left_out))
    except (KeyError, ValueError):
        raise ValueError(
            f'{shown(text)} must name days of the week, such as "Mon, Thu", "Mon-Fri" or "daily"'
        ) from None
    return [WEEKDAYS[day] for day in sorted(days)]


def _days(text: str) -> set[int]:
    days: set[int] = set()
    spans = _THROUGH.sub("-", re.sub(r"(?<!\.)\.(?!\.)", " ", text))
    for word in filter(None, _BETWEEN.split(spans)):
        ends = [_DAYS.get(end) or _DAYS[end.removesuffix("s")] for end in word.split("-")]
        if len(ends) == 2:
            (first,), (last,) = ends
            days |= {(first + step) % 7 for step in range((last - first) % 7 + 1)}
        else:  # Mon-Wed-Fri is a list
            days = days.union(*ends)
    if not days:
        raise ValueError
    return days


def weekdays_text(names: Collection[str]) -> str:
    """What `read_weekdays` reads back."""
    if len(set(names)) in (0, 7):
        return "daily" if names else "never"
    said = []
    for is_named, days in groupby(WEEKDAYS, names.__contains__):
        run = [day.capitalize() for day in days if is_named]
        said += [f"{run[0]}-{run[-1]}"] if len(run) > 2 else run
    return ", ".join(said)
