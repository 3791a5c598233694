"""The checks on a driver's day that span fields. Each yields a field, and what is wrong with it.

They look at raw items, and pass over a value of the wrong kind, which has a fault of its own.
"""

from collections.abc import Iterator
from typing import Any

from hubroute.formats.mapping import Json
from hubroute.formats.schema import clock_minutes
from hubroute.formats.wording import bare

Found = Iterator[tuple[str, str]]
_OVERTIME = ("overtime_after_hours", "overtime_cost_per_hour")


def break_faults(item: Json) -> Found:
    """Of a truck, or of the settings."""
    rule = item.get("breaks")
    if isinstance(rule, dict) and rule.get("minutes", 0) == 0:
        for limit in ("after_driving_hours", "after_work_hours"):
            if rule.get(limit) is not None:
                yield "breaks", f"breaks has {limit}, but no minutes. Say how long a break lasts"
                return


def truck_faults(truck: Json, settings: Json) -> Found:
    yield from break_faults(truck)
    for given, other in (_OVERTIME, _OVERTIME[::-1]):
        if truck.get(given) is not None and truck.get(other) is None:
            yield given, f"{given} is given without {other}. Give both, or neither"
    shift, day, name = truck.get("shift"), settings.get("day"), bare(str(truck.get("id")))
    if truck.get("fixed_start") is True and shift is None and day is None:
        text = "fixed_start needs a shift or a working day"
        yield "fixed_start", f"{text}, or {name} would be on duty from midnight"
    own, whole = _span(shift), _span(day)
    if own and whole and truck.get("count") != 0 and (own[1] < whole[0] or whole[1] < own[0]):
        text = f"shift {'-'.join(truck['shift'])} lies outside the working day"
        yield "shift", f"{text}, {'-'.join(settings['day'])}, so {name} could never drive"


def _span(period: Any) -> tuple[int, int] | None:
    try:
        start, end = map(clock_minutes, period)
    except (TypeError, ValueError):
        return None
    return (start, end) if start <= end else None
