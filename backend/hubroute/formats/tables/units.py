"""The unit of each column: from its heading, a title or an option, whoever mapped the column."""

import re
from functools import cache, lru_cache

from hubroute.formats.measures import BY_NAME, UNITS, Measure
from hubroute.formats.tables.columns import Column, Columns, UnitSource
from hubroute.formats.tables.headings import FIELDS, Meaning, meaning, spellings
from hubroute.formats.tables.kinds import Kind
from hubroute.formats.tables.options import IGNORE, Choice
from hubroute.formats.vocabulary import key, tokens, words

Unit = tuple[str, float]  # its name, and its size in the problem's own unit
KM_PER_LITRE = "km/l"  # the one unit that is a reciprocal

_MILE = UNITS["distance"]["miles"][1]
_SECONDS: Unit = ("s", 1 / 60)
# "Opening hours" names no unit, so hours are left for the figures to show.
_CLOCK_UNITS = {word: unit for word, unit in UNITS["minutes"].items() if unit[0] != "h"}
_CLOCK_UNITS |= {"s": _SECONDS, "hhmm": ("hhmm", 1), "hhmmss": ("hhmm", 1)}
# Beside `UNITS`: spellings that are clear only as a word of their own.
_MORE_UNITS: dict[Measure, dict[str, Unit]] = {
    "weight": dict.fromkeys(words("g, gram, grams"), ("g", 1e-6))
    | dict.fromkeys(words("kilogramm, kilogramme, kilogrammes, kilogramos, kgm"), ("kg", 0.001))
    | dict.fromkeys(words("toneladas, tonnellate, tne"), ("t", 1))
    | {"pound": UNITS["weight"]["lb"], "oz": ("oz", UNITS["weight"]["lb"][1] / 16)},
    "minutes": dict.fromkeys(words("s, second, sek, sekunden, segundos"), _SECONDS)
    | dict.fromkeys(words("std, stunden, horas, heures"), ("h", 60))
    | dict.fromkeys(words("minuten, minutos"), ("min", 1)),
    "hours": dict.fromkeys(words("std, stunden, horas, heures"), ("h", 1)),
    "distance": dict.fromkeys(words("m, metres, meters, metre, meter"), ("m", 0.001)),
    "money_per_t": dict.fromkeys(words("/lb, /pound"), ("per lb", 1 / UNITS["weight"]["lb"][1])),
    "money_per_km": dict.fromkeys(words("/mile, /mi"), ("per mile", 1 / _MILE)),
    "fuel": dict.fromkeys(words("km/l, kmpl, km/litre, km/liter, กม/ลิตร"), (KM_PER_LITRE, 1))
    | dict.fromkeys(words("/100 km, l 100 km"), ("l/100 km", 0.01)),
    "co2": dict.fromkeys(words("g/mile, g/mi"), ("g/mile", 1 / _MILE)) | {"kgkm": ("kg/km", 1000)},
    "clock": _CLOCK_UNITS,
    "period": _CLOCK_UNITS,
}
_KG_IN_OTHER_SCRIPTS = re.compile("кг|公斤|千克|キロ|كغ|กก|กิโลกรัม|(?<=[a-z]{4})kgs?$")
# What no figure here can be converted from.
OTHER_UNITS = {
    word: name
    for name, text in {
        "pallets": "pallet, pallets, plt, plts, pal, paletten, palettes, palets, พาเลท",
        "cases": "case, cases, cartons, carton, ctn, boxes, crates, colli, parcels, ลัง, กล่อง",
        "pieces": "pcs, pieces, items, units, packages, stuck, ชิ้น",
        "cages": "cages, rollcages, totes, trolleys",
        "volume": "m3, cbm, cube, cubic, cuft, ft3, volume, vol, volumen",
        "litres": "litres, liters, ltr, ลิตร",
        "gallons": "gallon, gallons, gal, mpg",
        "loading metres": "ldm",
    }.items()
    for word in words(text)
}
_FORMATS = frozenset(words("hh:mm, hh:mm:ss, h:mm, text, no, %, dd/mm/yyyy, yyyy-mm-dd"))
_IN_A_UNIT = re.compile(r"(?:[(\[]|\bin |units?:? ?|หน่วย ?:? ?)([^()\[\]]{1,20})", re.IGNORECASE)
# The words by which a title speaks of every column of a measure. Weights need none.
_ALL_OF = {"minutes": "times, durations", "clock": "times", "period": "times"}
_ALL_OF |= {"distance": "distances"}


@cache
def _known(measure: Measure) -> dict[str, Unit]:
    return _MORE_UNITS.get(measure, {}) | UNITS.get(measure, {})


@lru_cache(maxsize=4096)
def unit_in(heading: str, measure: Measure) -> Unit | None:
    """The unit that a heading names, in whatever other words."""
    parts, known = tokens(heading), _known(measure)
    for length in range(5, 0, -1):
        for at in range(len(parts) - length, -1, -1):
            text, is_last = "".join(parts[at : at + length]), at + length == len(parts)
            # A letter, or "min", may as well be short for something else.
            stands_out = is_last or re.search(rf"(?i)[(\[]{re.escape(text)}[)\]]", heading)
            if text in known and (stands_out or (len(text) > 1 and text != "min")):
                name, size = known[text]
                if measure == "weight" and parts[at - 1 : at] in (["100"], ["1000"], ["000"]):
                    times = int(parts[at - 1]) or 1000
                    return f"{times} {name}", times * size
                return name, size
    in_kg = measure == "weight" and _KG_IN_OTHER_SCRIPTS.search(heading.casefold())
    return known["kg"] if in_kg else None


def other_unit(heading: str) -> str | None:
    """What a heading counts in, if that is no weight."""
    named = (OTHER_UNITS.get(word) for word in tokens(heading))
    return None if unit_in(heading, "weight") else next(filter(None, named), None)


def is_unit(text: str) -> bool:
    whole = key(text)
    measures = UNITS.keys() | _MORE_UNITS.keys()
    return whole in OTHER_UNITS or whole in _FORMATS or any(whole in _known(m) for m in measures)


def weight_unit(text: str) -> Unit | None:
    """Of a cell in a column of units. SAP writes the tonne as TO."""
    return _known("weight").get("t" if text == "TO" else key(text))


def target_meaning(kind: Kind, target: str) -> Meaning | None:
    """What the user says that a column holds: a field, and perhaps a unit.

    "limits:pallets" and "stocks kg:ice" name the one unit or product that it gives.
    """
    head, _, entry = target.partition(":")
    name, _, unit = head.partition(" ")
    if entry.strip() and name in FIELDS[kind] and FIELDS[kind][name].measure in BY_NAME:
        size = unit_in(unit, BY_NAME[FIELDS[kind][name].measure])
        unit_name, factor = size or (None, 1)
        return Meaning(name, unit_name, factor, entry.strip()) if size or not unit else None
    name, _, unit = target.partition(" ")
    if unit and name in FIELDS[kind]:
        measure = FIELDS[kind][name].measure
        if measure in ("clock", "period") and unit in ("h", "days"):
            return Meaning(name, unit)
        if (found := unit_in(unit, measure)) and (is_unit(unit) or found[0] == unit):
            return Meaning(name, *found)
    return meaning(kind, target) or meaning(kind, target, extra=True)


def stated_unit(table: Columns, column: Column, name: str) -> tuple[Unit, UnitSource] | None:
    """The unit that the file, or else the option, gives this column if it holds that field."""
    measure, known = table.measure(name), meaning(table.kind, column.heading)
    if column.entry and name == column.name:
        measure = table.cell_measure(column)
    if known and known.unit and table.measure(known.field) == measure:
        return (known.unit, known.factor), "heading"
    if not (known and known.field == name) and (unit := unit_in(column.heading, measure)):
        return unit, "heading"
    if unit := _captioned(table, name, measure):
        return unit, "title"
    if measure == "weight" and (given := table.options.unit_among(UNITS["weight"])):
        return UNITS["weight"][given], "option"
    return None


def _captioned(table: Columns, name: str, measure: Measure) -> Unit | None:
    """From "Stock in t, deliveries in kg", or "All times in seconds"."""
    fields = spellings(table.kind)
    general: list[Unit] = []
    for clause in (c for text in table.captions for c in re.split(r"[,;]|\. | and ", text[:500])):
        starts = (tokens(match[1]) for match in _IN_A_UNIT.finditer(clause))
        texts = ("".join(start[:length]) for start in starts for length in (4, 3, 2, 1))
        if unit := next(filter(None, map(_known(measure).get, texts)), None):
            said = tokens(clause)
            if name in (fields.get(word) for word in said):
                return unit
            is_of_all = any(word in said for word in words(_ALL_OF.get(measure, "")))
            if measure == "weight" or (is_of_all and not {"opening", "service"} & set(said)):
                general.append(unit)
    return min(general, key=lambda unit: unit[1], default=None)


def apply_units(table: Columns) -> None:
    by_row = table.holding("unit")
    for column in table.columns:
        if not (found := column.meaning):
            continue
        stated = stated_unit(table, column, found.field)
        if found.unit:
            column.unit_source = "choice" if column.chosen else "heading"
            if column.chosen and stated and stated[1] != "option" and not found.entry:
                _doubt_choice(table, column, found, *stated)
        elif stated:
            column.meaning = Meaning(found.field, *stated[0], found.entry)
            column.unit_source = stated[1]
            if stated[1] != "heading" and table.cell_measure(column) == "weight" and by_row:
                column.meaning = column.meaning._replace(unit=None)  # for rows that name none
            if stated[1] == "title" and table.measure(found.field) not in ("clock", "period"):
                unit = "kilograms" if stated[0][0] == "kg" else stated[0][0]
                table.notes.append(f"Quantities were read as {unit}, as the title says.")
        if column.chosen and table.measure(found.field) in ("weight", "fuel"):
            _doubt_other_unit(table, column, found)


def _doubt_choice(
    table: Columns, column: Column, chosen: Meaning, unit: Unit, source: UnitSource
) -> None:
    name = table.scoped(f"{column.letter}-unit")
    if chosen.unit != unit[0] and name not in table.options.confirmed:
        text = f"it was read in {chosen.unit}, as was asked, but the {source} says {unit[0]}."
        choices = [
            Choice(f"{chosen.field} {unit[0]}", f"read it in {unit[0]}"),
            Choice(name, f"it is in {chosen.unit}", "confirm"),
        ]
        table.doubts.append(table.question([column], text, choices, chosen.field))


def _doubt_other_unit(table: Columns, column: Column, chosen: Meaning) -> None:
    counted, is_fuel = other_unit(column.heading), table.measure(chosen.field) == "fuel"
    if not counted or (is_fuel and counted != "gallons"):
        return
    own = "l/km" if is_fuel else "t"
    unit = column.meaning.unit if column.meaning else None
    text = f"its heading says {counted}, but each 1 in it was read as 1 {unit or own}."
    if chosen.unit:
        table.notes.append(f"In {column.label}, each 1 was read as 1 {unit}, as was asked.")
    else:
        choices = [
            Choice(f"{chosen.field} {unit or own}", "that is meant"),
            Choice(IGNORE, "leave it out"),
        ]
        table.doubts.append(table.question([column], text, choices, chosen.field))
