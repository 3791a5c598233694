"""A form's rows for a list of skills, for amounts by name, for a rule on breaks, or for weekdays.

Row 0 of `limits` is the inputs `limits.0.name` and `limits.0.amount`, and a skill's row is a
ticked `skills.0.name`. The input `skills` itself takes new ones. A rule on breaks has the inputs
`breaks.minutes` and so on, and a ticked `breaks.none`. Days of the week are a ticked
`weekdays.mon` and so on.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from hubroute.domain.cutoff import WEEKDAYS
from hubroute.formats.form_values import field_text, quantity
from hubroute.formats.measures import BY_NAME, UNITS, Measure
from hubroute.formats.schema import Declared
from hubroute.formats.tables import named_cells
from hubroute.formats.tables.unit_names import unit_spelling
from hubroute.formats.vocabulary import key
from hubroute.formats.wording import bare, shown

# Each field of a rule on breaks, with its input's label and measure.
RULE_INPUTS: dict[str, tuple[str, Measure]] = {
    "minutes": ("Length (min)", "minutes"),
    "after_driving_hours": ("After driving (h)", "hours"),
    "after_work_hours": ("After work (h)", "hours"),
}


class Row(NamedTuple):
    name: str
    amount: str = ""


def field_of(input_name: str) -> str:
    return input_name.partition(".")[0]


def typed_rows(field: str, texts: Mapping[str, str]) -> list[Row]:
    names = (name for name in texts if field_of(name) == field and name.endswith(".name"))
    return [Row(texts[n], texts.get(f"{n.removesuffix('name')}amount", "").strip()) for n in names]


def row_texts(field: str, value: Mapping[str, float] | Iterable[str]) -> dict[str, str]:
    """What the inputs hold for a document's value."""
    texts = {field: ""}
    for at, name in enumerate(value):
        texts[f"{field}.{at}.name"] = name
        if isinstance(value, Mapping):
            texts[f"{field}.{at}.amount"] = field_text(value[name])
    return texts


def rows_value(field: Declared, texts: Mapping[str, str], in_use: Iterable[str]) -> Any:
    """None if no row is filled in. Raises ValueError with the cause."""
    rows, known, measure = typed_rows(field.name, texts), list(in_use), field.spec.measure
    if measure == "names":
        more = named_cells.names(texts.get(field.name, ""), known)
        return list(dict.fromkeys([*(row.name for row in rows), *more])) or None
    amounts: dict[str, float] = {}
    for typed, amount in rows:
        is_offered = typed in known
        name = typed if is_offered else unit_spelling(typed.strip(), known)
        if not (amount or (name and not is_offered)):
            continue
        if not name:
            raise ValueError(f"Say which unit {bare(amount)} is in, such as cages")
        if not amount:
            raise ValueError(f"Say how many {bare(name)}, or clear that unit")
        if name in amounts:
            raise ValueError(f"{shown(name)} is given twice")
        if not is_offered and key(name) in UNITS["weight"]:
            raise ValueError(f"{shown(name)} is a weight, which has a field of its own")
        amounts[name] = quantity(amount, BY_NAME[measure])
        if amounts[name] < 0:
            raise ValueError(f"The amount of {bare(name)} cannot be negative")
    return amounts or None


def weekday_texts(field: str, days: Iterable[str]) -> dict[str, str]:
    return {field: ""} | {f"{field}.{day}": "on" for day in days}


def ticked_weekdays(field: str, texts: Mapping[str, str]) -> list[str]:
    return [day for day in WEEKDAYS if f"{field}.{day}" in texts]


def rule_texts(field: str, rule: Mapping[str, float] | None) -> dict[str, str]:
    texts = {f"{field}.{name}": field_text((rule or {}).get(name)) for name in RULE_INPUTS}
    return {field: "", **texts} | ({f"{field}.none": "on"} if rule == {} else {})


def typed_rule(field: str, texts: Mapping[str, str]) -> dict[str, float] | None:
    """None if nothing is filled in. Raises ValueError with the cause."""
    rule = {
        name: quantity(text, measure)
        for name, (_, measure) in RULE_INPUTS.items()
        if (text := texts.get(f"{field}.{name}", "").strip())
    }
    if f"{field}.none" in texts:
        if rule:
            raise ValueError("Clear the figures, or untick “Takes no breaks”")
        return {}
    if any(value <= 0 for value in rule.values()):
        raise ValueError("Each figure must be above 0, or blank")
    if rule and "minutes" not in rule:
        raise ValueError("Say how long a break lasts")
    if rule.keys() == {"minutes"}:
        raise ValueError("Say after how many hours of driving, or of work, a break is due")
    return rule or None
