"""The inputs of a network's forms and the columns of its lists, from the declared fields."""

from typing import NamedTuple

from hubroute.formats.form_values import blank_hint
from hubroute.formats.measures import QUANTITIES
from hubroute.formats.schema import FIELDS, PARTS, Declared, Section, Spec, shown_fields
from hubroute.formats.schema.declaration import Menu

# A form begins with these, and its other fields follow as they are declared.
_LEADING: dict[Section, tuple[str, ...]] = {
    "trucks": ("id", "start_hub"),
    "settings": (
        *("name", "timezone", "cost_per_km", "currency", "network", "split_oversize"),
        *("day", "driving_hours", "speed_kmh", "detour_factor"),
    ),
}


class Input(NamedTuple):
    name: str
    label: str
    hint: str
    kind: str  # number, text, hub, zone or menu
    menu: Menu


def _inputs(section: Section) -> tuple[Input, ...]:
    names = dict.fromkeys([*_LEADING.get(section, ()), *(f.name for f in shown_fields(section))])
    fields = (FIELDS[section][name] for name in names)
    return tuple(_input(section, field) for field in fields if field.spec.in_form)


def _input(section: Section, field: Declared) -> Input:
    spec = field.spec
    kind = "menu" if spec.menu else "number" if spec.measure in QUANTITIES else "text"
    label = spec.with_unit(spec.form_label or spec.label)
    hint = f"{spec.help} {blank_hint(section, field.name)}".strip()
    return Input(field.name, label, hint, spec.suggests or kind, spec.menu)


INPUTS = {section: _inputs(section) for section in FIELDS}
# The columns of each list after the item itself.
COLUMNS: dict[Section, dict[str, Spec]] = {
    part: {field.name: field.spec for field in shown_fields(part) if field.spec.list_heading}
    for part in PARTS
}
