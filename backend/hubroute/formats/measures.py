"""The kinds of value that a cell or an input can hold, and the units that each may be in."""

from typing import Literal

from hubroute.formats.vocabulary import words

Measure = Literal[
    "text",
    "choice",  # one of some words, in any case
    "switch",  # yes or no
    "date",
    "clock",
    "period",  # two clock times
    "periods",
    "weekdays",  # Mon-Fri
    "degrees",
    "point",  # two coordinates
    "number",  # takes no unit
    "weight",
    "minutes",
    "hours",
    "days",
    "distance",
    "money",
    "money_per_t",
    "money_per_km",
    "money_per_h",
    "fuel",
    "co2",
    "names",  # a list of skills
    "labels",  # a list of an item's own, such as registrations
    "breaks",  # 45 min after 4.5 h driving
    "amounts",  # by unit: 30 cages, 12 m3
    "weights",  # by product
]
# Those that a table may also give as a column for each name, and the measure of such a column.
BY_NAME: dict[Measure, Measure] = {"amounts": "number", "weights": "weight"}
HAS_NAMES = frozenset(("names", *BY_NAME))


def _units(**units: tuple[float, str]) -> dict[str, tuple[str, float]]:
    return {w: (name, factor) for name, (factor, text) in units.items() for w in words(text)}


_CURRENCIES = words("eur, euro, euros, thb, baht, บาท, usd, gbp")
_MINUTES, _HOURS = "min, mins, minute, minutes, นาที", "h, hr, hrs, hour, hours, ชม, ชั่วโมง"
_MONEY = ["", *_CURRENCIES]
# For each measure: a unit's spelling, to its name and its size in the problem's own unit.
UNITS: dict[Measure, dict[str, tuple[str, float]]] = {
    "weight": _units(
        t=(1, "t, ton, tons, tonne, tonnes, tonnen, mt, metric tons, ตัน, t/day, tonnes/day"),
        kg=(0.001, "kg, kgs, kilo, kilos, kilogram, kilograms, กก, กิโล, กิโลกรัม, kg/day"),
        lb=(0.00045359237, "lb, lbs, pounds"),
    ),
    "minutes": _units(min=(1, _MINUTES), h=(60, _HOURS), s=(1 / 60, "sec, secs, seconds, วินาที")),
    "hours": _units(h=(1, _HOURS), min=(1 / 60, _MINUTES)),
    "days": _units(days=(1, "d, day, days, วัน")),
    "distance": _units(
        km=(1, "km, kms, kilometres, kilometers, กม, กิโลเมตร"), miles=(1.609344, "mi, miles")
    ),
    "degrees": _units(degrees=(1, "deg, degrees, dd, wgs84")),
    "money": dict.fromkeys([*_CURRENCIES, "perday", "pertruck"], ("money", 1)),
    "money_per_t": {
        f"{money}per{unit}{day}": (f"per {name}", factor)
        for money in _MONEY
        for day in ("", "perday")
        for name, factor, text in (("t", 1, "t, ton, tonne, ตัน"), ("kg", 1000, "kg, กก"))
        for unit in words(text)
    }
    | dict.fromkeys(_CURRENCIES, ("per t", 1)),
    "money_per_km": {f"{m}per{u}": ("per km", 1.0) for m in _MONEY for u in words("km, กม")}
    | dict.fromkeys(_CURRENCIES, ("per km", 1)),
    "money_per_h": {f"{m}per{u}": ("per h", 1.0) for m in _MONEY for u in words(_HOURS)}
    | dict.fromkeys(_CURRENCIES, ("per h", 1)),
    "fuel": {
        **dict.fromkeys(words("l/km, litres/km, liters/km"), ("l/km", 1)),
        **dict.fromkeys(words("l/100km, litres/100km, liters/100km"), ("l/100 km", 0.01)),
    },
    "co2": {"gperkm": ("g/km", 1), "kgperkm": ("kg/km", 1000)},
    "number": {},
}
# Those that are read as a number, whose decimal mark may be in doubt.
QUANTITIES = frozenset(UNITS) - {"degrees"}
# The units that the upload pages offer. The first is the problem's own, which labels show.
OFFERED_UNITS: dict[Measure, tuple[str, ...]] = {
    "weight": ("t", "kg", "lb"),
    "minutes": ("min", "h"),
    "hours": ("h", "min"),
    "distance": ("km", "miles"),
    "money_per_t": ("per t", "per kg"),
    "fuel": ("l/km", "l/100 km"),
    "co2": ("g/km", "kg/km"),
}
