"""The checks on a driver's day that span fields. Each yields a field, and what is wrong with it.

They look at raw items, and pass over a value of the wrong kind, which has a fault of its own.
"""

from collections.abc import Iterator

from hubroute.formats.mapping import Json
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
    if truck.get("fixed_start") is True and not (truck.get("shift") or settings.get("day")):
        text, name = "fixed_start needs a shift or a working day", bare(str(truck.get("id")))
        yield "fixed_start", f"{text}, or {name} would be on duty from midnight"


def lone_overtime(truck: Json) -> Found:
    """JSON may have this, and then pays no overtime. A form refuses it; a table is doubted."""
    for given, other in (_OVERTIME, _OVERTIME[::-1]):
        if truck.get(given) is not None and truck.get(other) is None:
            yield given, f"{given} is given without {other}"
