"""Weights are whole kg and times are minutes after midnight; people see tonnes and clocks."""

import datetime as dt
import math
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal

# How far a sum of km or minutes may pass its limit through floating-point rounding alone.
TOLERANCE = 5e-7
DAY_MIN = 24 * 60


def to_kg(tonnes: float) -> int:
    # Through the decimal text, so that 1.0005 t rounds as written and not as stored in binary.
    return int((Decimal(str(tonnes)) * 1000).to_integral_value(ROUND_HALF_UP))


def to_tonnes(kg: int) -> float:
    """Tonnes, as a whole number where they are one, so that JSON shows 19 and not 19.0."""
    return kg // 1000 if kg % 1000 == 0 else kg / 1000


def tonnes_text(kg: int, at_least_decimals: int = 0) -> str:
    return f"{kg / 1000:,.{max(at_least_decimals, tonne_decimals([kg]))}f} t"


def tonne_decimals(weights_kg: Iterable[int]) -> int:
    """The fewest that show each of them exactly. A table gives all its weights as many."""
    return max((len(f"{round(kg) % 1000:03d}".rstrip("0")) for kg in weights_kg), default=0)


def whole_minutes(minutes: float) -> int:
    return math.floor(minutes + TOLERANCE)


def clock_text(minutes: float) -> str:
    """The clock, rounded down. Hours past 24 are the next morning."""
    hours, rest = divmod(whole_minutes(minutes), 60)
    return f"{hours:02d}:{rest:02d}"


def hours_text(minutes: float) -> str:
    """A length of time, rounded up, so that one just over a limit does not read as equal to it."""
    hours, rest = divmod(math.ceil(minutes - TOLERANCE), 60)
    if not hours:
        return f"{rest} min"
    return f"{hours} h {rest:02d} min" if rest else f"{hours} h"


def moment_text(moment: dt.datetime) -> str:
    return f"{moment.astimezone(dt.UTC):%Y-%m-%dT%H:%M:%SZ}"
