"""The problem document, field by field. Checks that span fields are in `problem.py`."""

import datetime as dt
import re
import zoneinfo
from functools import cache
from typing import Annotated

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    WithJsonSchema,
)

from hubroute.domain.problem import DistanceSource, NetworkRule, Settings
from hubroute.domain.units import clock_text, to_kg
from hubroute.formats.wording import did_you_mean, shown

# With these limits every sum of kilograms stays below 2**53, and so is exact even as a float.
MAX_ORDER_T = 10_000_000
MAX_STOCK_T = 1_000_000_000
MAX_SITES = 100_000
MAX_FIGURE = 1_000_000_000  # rates, costs, km and minutes
MAX_ID_LENGTH = 200

_CLOCK = re.compile(r"([0-9]{1,4}):([0-5][0-9])")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_DEFAULT = Settings()


def clock_minutes(text: str) -> int:
    if not (match := _CLOCK.fullmatch(text)):
        raise ValueError(f'must be a time such as "08:30", not {shown(text)}')
    return 60 * int(match[1]) + int(match[2])


def _period(value: object) -> object:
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


Id = Annotated[str, Field(max_length=MAX_ID_LENGTH), AfterValidator(_identifier)]
Text = Annotated[str, Field(max_length=1000), AfterValidator(_storable)]
Figure = Annotated[float, Field(ge=0, le=MAX_FIGURE)]
Positive = Annotated[float, Field(gt=0, le=MAX_FIGURE)]
Order = Annotated[float, Field(ge=0, le=MAX_ORDER_T)]
Stock = Annotated[float, Field(ge=0, le=MAX_STOCK_T)]
Period = Annotated[
    list[str],
    BeforeValidator(_period),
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


class Document(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)


class SettingsDocument(Document):
    """The rules and rates of a network."""

    network: NetworkRule = Field(
        _DEFAULT.network,
        description="Where a route ends: at any hub (open), where it began (closed), or at any "
        "hub with each hub getting back as many trucks as it sent (balanced).",
    )
    cost_per_km: Figure = Field(_DEFAULT.cost_per_km, description="Money per km driven.")
    currency: Id = Field(_DEFAULT.currency, description="A label for sums of money.")
    speed_kmh: float = Field(
        _DEFAULT.speed_kmh,
        ge=0.001,
        le=MAX_FIGURE,
        description="Used where no durations are given.",
    )
    driving_hours: Positive | None = Field(
        _DEFAULT.driving_hours, description="The most driving in one route; null is no limit."
    )
    fuel_l_per_km: Figure = Field(_DEFAULT.fuel_l_per_km, description="Litres of fuel per km.")
    co2_g_per_l: Figure = Field(_DEFAULT.co2_g_per_l, description="Grams of CO2 per litre.")
    carbon_price: Figure = Field(_DEFAULT.carbon_price, description="Money per tonne of CO2.")
    detour_factor: float = Field(
        _DEFAULT.detour_factor, gt=0, le=100, description="Estimated km per great-circle km."
    )
    distances: DistanceSource = Field(
        _DEFAULT.distances, description="Where km come from. A given matrix always wins."
    )
    truck_time_factor: float = Field(
        _DEFAULT.truck_time_factor,
        ge=0.1,
        le=10,
        description="A truck's driving time for each minute that OSRM gives, which is a car's.",
    )
    day: Period | None = Field(
        None, description="Every route lies inside it. Hours past 24 are the next morning."
    )
    timezone: Annotated[Id, AfterValidator(_time_zone)] = Field(
        _DEFAULT.timezone, description="The IANA name that dates and clock times are local to."
    )
    split_oversize: bool = Field(
        _DEFAULT.split_oversize,
        description="Serve an order above the largest truck in the fewest equal visits that fit.",
    )


class SiteDocument(Document):
    id: Id = Field(description="Unique across hubs and retailers.")
    name: Text | None = None
    lat: float | None = Field(
        None, ge=-90, le=90, description="Degrees north. Needed unless distances_km is given."
    )
    lon: float | None = Field(None, ge=-180, le=180, description="Degrees east.")


class HubDocument(SiteDocument):
    """Where routes start and end."""

    stock: Stock | None = Field(None, description="Tonnes that can be loaded; null is no limit.")
    holding_cost: Figure = Field(0.0, description="Money per tonne of stock left that day.")


class RetailerDocument(SiteDocument):
    """A site that takes deliveries and hands back returns."""

    delivery: Order = Field(0.0, description="Tonnes to deliver.")
    pickup: Order = Field(0.0, description="Tonnes of returns to collect.")
    service_minutes: Figure = Field(0.0, description="How long a visit takes.")
    window: Period | None = Field(
        None, description="Service starts inside it. Hours past 24 are the next morning."
    )


class TruckDocument(Document):
    """A type of truck, or with count 1 a single truck."""

    id: Id
    capacity: Annotated[float, Field(gt=0, le=MAX_STOCK_T), AfterValidator(_at_least_a_kg)] = Field(
        description="Tonnes."
    )
    count: Annotated[int, Field(ge=0, le=MAX_FIGURE), BeforeValidator(_whole)] = Field(
        1, description="How many there are."
    )
    start_hub: Id | None = Field(None, description="Where they stand; null is any hub.")
    fixed_cost: Figure = Field(0.0, description="Money for each truck used.")
    range_km: Positive | None = Field(None, description="The longest route; null is no limit.")
    co2_g_per_km: Figure | None = Field(None, description="Replaces the CO2 worked out from fuel.")
    cost_per_km: Figure | None = Field(None, description="Replaces the settings' rate.")
    fuel_l_per_km: Figure | None = Field(None, description="Replaces the settings' rate.")


def _moment(text: str) -> str:
    try:
        moment = dt.datetime.fromisoformat(text)
    except ValueError:
        moment = None
    if moment is None or moment.tzinfo is None or not 2000 <= moment.year < 3000:
        raise ValueError(f'must be a time such as "2027-01-15T06:00:00Z", not {shown(text)}')
    return text


class RoadsDocument(Document):
    """Says that the matrices came from OSRM. hubroute writes it in a plan's `problem` export."""

    fetched_at: Annotated[str, AfterValidator(_moment)] = Field(
        description="When the oldest of them was fetched.", examples=["2027-01-15T06:00:00Z"]
    )
    off_road_m: dict[Id, Figure] = Field(
        default_factory=dict, description="By id, the metres to a road of sites far from one."
    )
    refresh_failed: bool = Field(False, description="Fresher ones were asked for in vain.")


class ProblemDocument(Document):
    """One day of one network. Quantities are tonnes, rounded to the kilogram on reading."""

    name: Text | None = None
    settings: SettingsDocument = Field(default_factory=SettingsDocument.model_construct)
    hubs: list[HubDocument]
    retailers: list[RetailerDocument]
    trucks: list[TruckDocument]
    distances_km: list[list[Figure | None]] | None = Field(
        None, description="Square, hubs first and then retailers; null is no road."
    )
    durations_min: list[list[Figure | None]] | None = Field(
        None, description="Driving minutes, laid out as distances_km. Default: km ÷ speed."
    )
    roads: RoadsDocument | None = None
    estimated_sites: list[Id] | None = Field(
        None, description="Sites whose rows in distances_km are estimates, as a scenario's new hub."
    )
