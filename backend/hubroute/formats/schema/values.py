"""The types of the documents' values: each with its checks, and its conversion to the domain's."""

import datetime as dt
import re
import zoneinfo
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Annotated

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, WithJsonSchema

from hubroute.domain.amounts import NO_UNITS, UNIT_DECIMALS, Amounts, Units
from hubroute.domain.cutoff import WEEKDAYS
from hubroute.domain.orders import HIGHEST_PRIORITY
from hubroute.domain.problem import Matrix, Window
from hubroute.domain.units import clock_text, moment_text, to_kg, to_tonnes
from hubroute.formats.mapping import Conversion
from hubroute.formats.tables.dates import YEARS
from hubroute.formats.wording import did_you_mean, shown

# With these limits every sum of kilograms stays below 2**53, and so is exact even as a float.
MAX_ORDER_T = 10_000_000
MAX_STOCK_T = 1_000_000_000
MAX_SITES = 100_000
MAX_FIGURE = 1_000_000_000  # rates, costs, km and minutes
MAX_ID_LENGTH = 200
MAX_TEXT_LENGTH = 1000
MAX_ORDERS = 100_000
MAX_LANES = 10_000
MAX_UNITS = 10_000_000  # of one unit, in an order or a truck
MAX_NAMES = 100  # units or skills, of one order or truck
MAX_WINDOWS = 24  # of one retailer
MAX_REGISTRATIONS = 1000  # of one type of truck, so that a spreadsheet's cell holds them

_CLOCK = re.compile(r"([0-9]{1,4}):([0-5][0-9])")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def clock_minutes(text: str) -> int:
    if not (match := _CLOCK.fullmatch(text)):
        raise ValueError(f'must be a time such as "08:30", not {shown(text)}')
    return 60 * int(match[1]) + int(match[2])


@lru_cache(maxsize=4096)  # thousands of stops share a day's minutes
def minutes(clock: str) -> int:
    """A clock time as plans and stored documents have it, with no limit on its hours."""
    hours, _, rest = clock.partition(":")
    if not (hours.isdecimal() and rest.isdecimal() and len(clock) < 20 and int(rest) < 60):
        raise ValueError(f'must be a time such as "08:30", not {shown(clock)}')
    return 60 * int(hours) + int(rest)


def _clock(text: str) -> str:
    clock_minutes(text)
    return text


def checked_period(value: object) -> object:
    if not (isinstance(value, list) and len(value) == 2 and all(type(t) is str for t in value)):
        raise ValueError('must be a start and an end, such as ["08:00", "12:00"]')
    opens_min, closes_min = map(clock_minutes, value)
    if closes_min < opens_min:
        raise ValueError(
            f"ends at {value[1]}, before it starts at {value[0]}. Hours past 24 are the next "
            f"morning (02:00 is 26:00), so write {clock_text(closes_min + 24 * 60)} for that"
        )
    return value


def _identifier(text: str) -> str:
    if not text.strip():
        raise ValueError("cannot be empty")
    if _CONTROL.search(text):
        raise ValueError(f"cannot hold a line break or other control character: {shown(text)}")
    return text


def _weekday(name: str) -> str:
    if name not in WEEKDAYS:
        raise ValueError(f"must be among {', '.join(WEEKDAYS)}, not {shown(name)}")
    return name


def _storable(text: str) -> str:
    if "\0" in text:
        raise ValueError("cannot hold the character NUL")
    return text


def _whole(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _at_least_a_kg(tonnes: float) -> float:
    if not to_kg(tonnes):
        raise ValueError(f"is {tonnes:g} t, which rounds to 0 kg")
    return tonnes


@cache
def _time_zones() -> frozenset[str]:
    return frozenset(zoneinfo.available_timezones() - {"localtime"})


def _time_zone(name: str) -> str:
    if name != "UTC" and name not in _time_zones():
        hint = did_you_mean(name, _time_zones()).removesuffix("?")
        raise ValueError(
            f'must be an IANA name such as "Asia/Bangkok", not {shown(name)}'
            + (f".{hint}?" if hint else "")
        )
    return name


def _moment(text: str) -> str:
    try:
        moment = dt.datetime.fromisoformat(text)
    except ValueError:
        moment = None
    if moment is None or moment.tzinfo is None or not 2000 <= moment.year < 3000:
        raise ValueError(f'must be a time such as "2027-01-15T06:00:00Z", not {shown(text)}')
    return text


def _date(text: str) -> str:
    try:
        date = dt.date.fromisoformat(text)
    except ValueError:
        date = None
    if date is None or str(date) != text:
        raise ValueError(f"must be a day written YYYY-MM-DD, not {shown(text)}")
    if date.year not in YEARS:
        raise ValueError(f"must lie in the years {YEARS[0]} to {YEARS[-1]}")
    return text


def _kg(tonnes: float) -> int:
    """As `to_kg`, and faster for whole kilograms, which all stored weights are."""
    kg = round(tonnes * 1000)
    return kg if kg / 1000 == tonnes else to_kg(tonnes)


def _units(amounts: Mapping[str, float]) -> Units:
    if not amounts:
        return NO_UNITS
    return Amounts((unit, round(amount, UNIT_DECIMALS)) for unit, amount in amounts.items())


def _units_to_json(units: Units) -> dict[str, float]:
    return {unit: int(amount) if amount % 1 == 0 else amount for unit, amount in units.items()}


def _stocks_kg(stocks: Mapping[str, float]) -> Amounts[int]:
    return Amounts((product, _kg(tonnes)) for product, tonnes in stocks.items())


def _stocks_to_json(stocks_kg: Amounts[int]) -> dict[str, float]:
    return {product: to_tonnes(kg) for product, kg in stocks_kg.items()}


def _or_empty(kind: type) -> BeforeValidator:
    return BeforeValidator(lambda value: kind() if value is None else value)


def _window(period: list[str]) -> Window:
    return Window(*map(minutes, period))


def _utc_second(text: str) -> dt.datetime:
    return dt.datetime.fromisoformat(text).astimezone(dt.UTC).replace(microsecond=0)


def matrix_from_rows(rows: list[list[float | None]] | Matrix) -> Matrix:
    """Unchecked, unlike `matrices.matrix_from_json`."""
    if not isinstance(rows, list):
        return rows
    cells = np.array(rows, dtype=np.float64)  # null, which is no road, becomes NaN
    return np.where(np.isnan(cells), np.inf, cells)


def matrix_to_json(matrix: Matrix) -> list[list[float | None]]:
    no_road = np.isinf(matrix)
    cells = np.where(no_road, np.array(None), matrix) if no_road.any() else matrix
    rows: list[list[float | None]] = cells.tolist()
    return rows


# A conversion checks no bounds, since stored documents pass through it too.
IN_KG = Conversion(_kg, to_tonnes, "_kg")
IN_MINUTES = Conversion(minutes, lru_cache(maxsize=4096)(clock_text), "_min")
AS_DATETIME = Conversion(_utc_second, moment_text)
AS_UNITS = Conversion(_units, _units_to_json)
WHOLE = BeforeValidator(_whole)  # 2.0 passes for 2

Id = Annotated[str, Field(max_length=MAX_ID_LENGTH), AfterValidator(_identifier)]
Text = Annotated[str, Field(max_length=MAX_TEXT_LENGTH), AfterValidator(_storable)]
TimeZone = Annotated[Id, AfterValidator(_time_zone)]
Moment = Annotated[str, AfterValidator(_moment), AS_DATETIME]
Date = Annotated[
    str,
    Field(json_schema_extra={"format": "date"}),
    AfterValidator(_date),
    Conversion(dt.date.fromisoformat, str),
]
Figure = Annotated[float, Field(ge=0, le=MAX_FIGURE)]
Positive = Annotated[float, Field(gt=0, le=MAX_FIGURE)]
AtLeastOne = Annotated[int, Field(ge=1, le=MAX_FIGURE), WHOLE]
Count = Annotated[int, Field(ge=0, le=MAX_FIGURE), WHOLE]
OrderTonnes = Annotated[float, Field(ge=0, le=MAX_ORDER_T), IN_KG]
Stock = Annotated[float, Field(ge=0, le=MAX_STOCK_T), IN_KG]
Capacity = Annotated[float, Field(gt=0, le=MAX_STOCK_T), AfterValidator(_at_least_a_kg), IN_KG]
Priority = Annotated[int, Field(ge=0, le=HIGHEST_PRIORITY), WHOLE]
Skills = Annotated[list[Id], Field(max_length=MAX_NAMES), _or_empty(list)]
Registrations = Annotated[list[Id], Field(max_length=MAX_REGISTRATIONS), _or_empty(list)]
UnitAmounts = Annotated[
    dict[Id, Annotated[float, Field(ge=0, le=MAX_UNITS)]],
    Field(max_length=MAX_NAMES, examples=[{"cages": 3, "m3": 2.4}]),
    _or_empty(dict),
    AS_UNITS,
]
Stocks = Annotated[
    dict[Id, Annotated[float, Field(ge=0, le=MAX_STOCK_T)]],
    Conversion(_stocks_kg, _stocks_to_json, "_kg"),
]
Legs = Annotated[list[list[Figure | None]], Conversion(matrix_from_rows, matrix_to_json)]
ClockTime = Annotated[str, Field(examples=["10:30"]), AfterValidator(_clock), IN_MINUTES]
Period = Annotated[
    list[str],
    BeforeValidator(checked_period),
    Conversion(_window, lambda window: list(map(IN_MINUTES.write, window))),
    WithJsonSchema(
        {
            "type": "array",
            "items": {"type": "string", "pattern": f"^{_CLOCK.pattern}$"},
            "minItems": 2,
            "maxItems": 2,
            "examples": [["08:00", "12:00"]],
        }
    ),
]
Periods = Annotated[list[Period], Field(max_length=MAX_WINDOWS), _or_empty(list)]
Weekdays = Annotated[
    list[Annotated[str, AfterValidator(_weekday), WithJsonSchema({"enum": list(WEEKDAYS)})]],
    BeforeValidator(lambda names: list(WEEKDAYS) if names is None else names),
    Conversion(
        lambda names: frozenset(map(WEEKDAYS.index, names)),
        lambda days: [WEEKDAYS[day] for day in sorted(days)],
    ),
]
