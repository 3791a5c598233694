"""Questions about which column holds a field, and the refusal of a table that lacks one."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from hubroute.formats.schema import FORECAST_FIGURES
from hubroute.formats.tables import clues, contents
from hubroute.formats.tables.columns import Column, Columns, labels
from hubroute.formats.tables.headings import FIELDS, id_field, required_fields
from hubroute.formats.tables.named_columns import likely_entry
from hubroute.formats.tables.options import IGNORE, Choice, MissingColumn, Question
from hubroute.formats.tables.units import other_unit, stated_unit
from hubroute.formats.wording import listed, shown

MOST_OFFERED = 4
_SPOKEN = {
    "lat": "the latitude",
    "lon": "the longitude",
    "coordinates": "the latitude and longitude",
    "opens": "the start of the window",
    "closes": "the end of the window",
    "service_minutes": "how long a visit takes",
    "from": "the hub that it leaves",
    "to": "the hub that it goes to",
    "weekdays": "the days on which it leaves",
    "count": "the number of trucks",
    "fuel_l_per_km": "the fuel consumption",
    "co2_g_per_km": "the CO₂ per km",
}


def spoken(table: Columns, name: str) -> str:
    return _SPOKEN.get(name) or f"the {FIELDS[table.kind][name].label.lower()}"


def needed_fields(table: Columns) -> list[list[str]]:
    """What the table lacks and cannot do without. Any one field of a group would do."""
    needed = [[name] for name in required_fields(table.kind)]
    if table.kind == "trucks" and not table.holding("limits"):
        needed.append(["capacity"])
    if table.kind == "forecasts":
        needed.append(list(FORECAST_FIGURES))
    has_day = table.options.date or any(column.day is not None for column in table.columns)
    if table.kind in ("forecasts", "receipts") and not has_day:
        needed.append(["date"])
    return [names for names in needed if not table.holding(*names)]


def ask_which(table: Columns, columns: Sequence[Column], names: Sequence[str]) -> Question:
    """Whether the first column, or else another of them, holds one of these fields."""
    first, *others = columns[:MOST_OFFERED]
    text = f"is this {listed([spoken(table, name) for name in names], 'or')}?"
    if told := table.holding("figure") if names[0] == "delivery" else None:
        text, names = (
            f"is this the weight, delivered or picked up as {told[0].label} says?",
            names[:1],
        )
    choices = [choice for name in names for choice in ways_to_read(table, first, name)]
    if table.measure(names[0]) == "weight" and (counted := other_unit(first.heading)):
        text = (
            f"it gives {counted}, but loads are planned by weight. Add a column of weights. "
            f"Or, if all orders, stocks and trucks are given in {counted}, let each 1 stand for a "
            "tonne: the routes will be right, but plans will say t."
        )
        choices = [Choice(f"{name} t", f"{name}, with each 1 as a tonne") for name in names]
        if (entry := likely_entry(table, first.heading)) and table.kind == "retailers":
            text = (
                f"it gives {counted}, but no truck has a limit in {entry.entry}. Give the trucks "
                "one, or add a column of weights. Or let each 1 stand for a tonne, if all orders, "
                f"stocks and trucks are given in {counted}: plans will then say t."
            )
            label = f"{entry.entry}: I will give the trucks a limit"
            choices.append(Choice(f"{entry.field}:{entry.entry}", label))
    for other in others:
        for way in ways_to_read(table, other, names[0]):
            label = f"no, {other.label}" + ("" if way.label == "use it" else f" is {way.label}")
            choices.append(Choice(f"{table.address([other])}={way.value}", label, "columns"))
    if not any(list(names) == group and len(group) == 1 for group in needed_fields(table)):
        everyone = Choice(f"{table.address(columns)}={IGNORE}", "none of these", "columns")
        choices.append(everyone if others else Choice(IGNORE, "leave it out"))
    return table.question([first], text, choices, names[0])


def ways_to_read(table: Columns, column: Column, name: str) -> list[Choice]:
    if table.measure(name) != "weight" or table.holding("unit"):
        return [Choice(name, name if table.measure(name) == "weight" else "use it")]
    if stated := stated_unit(table, column, name):
        unit = stated[0][0]
        if unit == "t":
            return [Choice(name, f"{name} in tonnes")]
        return [Choice(f"{name} {unit}", f"{name} in {unit}")]
    return [Choice(name, f"{name} in tonnes"), Choice(f"{name} kg", f"{name} in kg")]


def check_needed(table: Columns) -> list[Column]:
    """Ask for what is lacking, or refuse the table. Returns the columns that were offered."""
    asked = {question.field for question in table.questions}
    offered: list[Column] = []
    for names in needed_fields(table):
        if asked.intersection(names):
            continue
        name = names[0]
        fits = partial(contents.fits, name, table.measure(name))
        columns = [c for c in table.unused() if contents.share(c, fits) > contents.MOST]
        if name == id_field(table.kind):
            columns = _could_be_ids(table, columns)
        if columns and table.measure(name) != "weight":
            question = ask_which(table, columns, [name])
            message = f"{question.message} No column is headed {name}."
            table.questions.append(replace(question, message=message))
            offered += columns[:MOST_OFFERED]
        else:
            found = listed([shown(column.heading) for column in table.columns if column.heading])
            cause = (
                f"{table.source} has no {listed(names, 'or')} column: the headings in row "
                f"{table.header + 1} are {found}. Add the heading"
            ) + (", give the day that it is for" if name == "date" else "")
            table.faults.append(missing_column(table, cause, name, columns))
    return offered


def _could_be_ids(table: Columns, columns: list[Column]) -> list[Column]:
    labelled = [
        column
        for column in columns
        if (table.kind in ("forecasts", "receipts") or contents.is_unique(column))
        and (
            column.index == 0
            or contents.is_labels(column)
            or contents.share(column, contents.is_figure) < contents.MOST
        )
    ]
    # In forecasts a site comes back day after day, as the reference of an order does not.
    is_dated = bool(table.holding("date"))
    labelled.sort(
        key=lambda c: (
            not clues.names_the_site(table.kind, c.heading),
            is_dated and contents.is_unique(c),
        )
    )
    return labelled or [column for column in columns if column.index == 0]


def missing_column(
    table: Columns, cause: str, name: str, likely: Sequence[Column] = ()
) -> MissingColumn:
    letter = likely[0].letter if likely else "LETTER"
    return MissingColumn.of(cause, table.header + 1, name, f"{table.scoped(letter)}={name}")


def refuse_without_headings(table: Columns) -> None:
    cause = f"{table.source} has no headings: it begins with data."
    placed = any(contents.share(column, contents.is_fine) for column in table.columns)
    if "lat" in FIELDS[table.kind] and not placed:
        cause += no_coordinates(table)
    name = needed_fields(table)[0][0]
    likely = table.columns[:1] if name == id_field(table.kind) else ()
    table.faults.append(missing_column(table, f"{cause} Add a row of headings", name, likely))


def no_coordinates(table: Columns) -> str:
    """A sentence or two, with a space before them."""
    addresses = [column for column in table.columns if _is_address(column)]
    if not addresses:
        return " It has no coordinates: each site needs lat and lon, or a table of distances."
    return (
        f" It has addresses, in {labels(addresses)}, but no coordinates. Addresses are not looked "
        "up: each site needs lat and lon, or a table of distances."
    )


def _is_address(column: Column) -> bool:
    def has_street_and_number(cell: object) -> bool:
        parts = str(cell).replace(",", " ").split()
        return (
            len(parts) > 2
            and any(part[0].isdigit() for part in parts)
            and not contents.is_figure(str(cell))
        )

    named = {"address", "street", "adresse", "direccion", "ที่อยู่"}
    return not named.isdisjoint(clues.heading_words(column.heading)) or (
        contents.share(column, has_street_and_number) > contents.MOST
    )
