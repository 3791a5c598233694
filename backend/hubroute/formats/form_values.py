"""What a person types into a form, as the values of a problem document, and back."""

from decimal import Decimal

from hubroute.domain.amounts import amount_text
from hubroute.domain.units import to_kg
from hubroute.formats.break_rules import rule_text
from hubroute.formats.mapping import is_nullable
from hubroute.formats.measures import QUANTITIES, Measure
from hubroute.formats.schema import FIELDS, MAX_FORECAST_T, Section
from hubroute.formats.tables import dates, numbers
from hubroute.formats.tables.cells import cell_value
from hubroute.formats.tables.grid import tidy
from hubroute.formats.tables.named_cells import NOTHING, label_text, name_text
from hubroute.formats.tables.settings import setting_value
from hubroute.formats.weekdays import weekdays_text
from hubroute.formats.wording import shown


def field_value(part: Section, field: str, text: str) -> object:
    """None for a blank, which `blank_hint` explains. Raises ValueError with the cause."""
    if not (text := text.strip()):
        if part == "settings" and not is_nullable(FIELDS[part][field].info.annotation):
            raise ValueError(f"{FIELDS[part][field].spec.label} cannot be blank")
        return None
    if part == "settings":
        return setting_value(field, text, "point" if "," not in text else None)
    measure = FIELDS[part][field].spec.measure
    if measure in QUANTITIES:
        return quantity(text, measure)
    if measure == "text":
        return text.replace("\r\n", "\n")  # as a browser sends a line break
    return cell_value(field, measure, tidy(text))


def typed_windows(text: str) -> list[list[str]]:
    """A retailer's, of which there may be several. Raises ValueError with the cause."""
    return dates.periods(tidy(text)) if text.strip() else []


def blank_hint(part: Section, field: str) -> str:
    """For a form to show, where a blank is stored as a figure. A setting never is."""
    _, spec, info = FIELDS[part][field]
    if part == "settings" or spec.measure not in QUANTITIES or is_nullable(info.annotation):
        return ""
    return f"Blank is {field_text(info.default)}."


def figure_kg(name: str, text: str) -> int | None:
    """A forecast figure, in tonnes unless it names its unit. None for a blank."""
    if not text.strip():
        return None
    tonnes = quantity(text, "weight")
    if tonnes < 0:
        raise ValueError(f"{name} cannot be negative")
    if tonnes > (most := MAX_FORECAST_T[name]):
        raise ValueError(f"{name} must be at most {most:,} t")
    return to_kg(tonnes)


def field_text(value: object, measure: Measure | None = None) -> str:
    """Text that `field_value` reads back as the same value. Lists and dicts need `measure`."""
    match value:
        case dict() if measure == "breaks":
            return rule_text(value)
        case dict() if measure == "weights":
            pairs = (f"{name_text(name)}: {field_text(t)} t" for name, t in value.items())
            return ", ".join(pairs) or NOTHING
        case dict():
            return ", ".join(f"{field_text(n)} {name_text(unit)}" for unit, n in value.items())
        case list() if measure == "names":
            return ", ".join(map(name_text, value))
        case list() if measure == "weekdays":
            return weekdays_text(value)
        case list() if measure == "labels":
            return ", ".join(map(label_text, value))
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case int() | float():
            return f"{Decimal(repr(value)).normalize():f}"
        case [list(), *_]:
            return ", ".join(map(field_text, value))
        case list():
            return "-".join(value)
    return str(value)


def field_words(value: object, measure: Measure) -> str:
    """As `field_text`, for people alone: no name is put in quotes."""
    match value:
        case dict() if measure == "weights":
            return ", ".join(f"{name} {field_text(t)} t" for name, t in value.items()) or NOTHING
        case dict() if measure == "amounts":
            return ", ".join(amount_text(amount, unit) for unit, amount in value.items())
        case list() if measure in ("names", "labels"):
            return ", ".join(value)
    return field_text(value, measure)


def quantity(text: str, measure: Measure) -> float:
    number = numbers.number(tidy(text), measure)
    # The pages write a decimal point, so 1.250 is plain. But 1,250 and 1.250 kg are not.
    if number.ambiguous and ("," in text or number.factor == 0.001):
        ways = " or ".join(field_text(value) for value in number.by_mark.values())
        raise ValueError(f"{shown(text)} could be {ways}. Type one of those")
    value = number.by_mark.get("point", next(iter(number.by_mark.values())))
    return numbers.scaled(value, number.factor)
