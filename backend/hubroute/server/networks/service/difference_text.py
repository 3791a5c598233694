"""Differences in words, by the fields' labels and units, for the pages and the log."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from hubroute.domain.problem import Problem
from hubroute.formats.form_values import field_text, field_words
from hubroute.formats.schema import FIELDS, Declared
from hubroute.formats.tables.orders.fields import ORDER_COLUMNS
from hubroute.formats.wording import SHOWN_LENGTH, listed
from hubroute.server.networks.service.differences import Difference, Group, count_of

MATRIX_LABELS = {"distances_km": "Distances (km)", "durations_min": "Driving times (min)"}
LOG_LINES = 40  # shared among the groups, of which each gets two at least
_LONGEST_ITEM = 200
_OF_ORDERS_ALONE = ("ready", "last_date", "late_cost")
_FIELDS = {str(section): fields for section, fields in FIELDS.items()}


def label(group: Group) -> str:
    """What the values are of, such as "Delivery (t)"."""
    if group.part == "orders":
        return "Standing orders"
    if group.field is None:
        return MATRIX_LABELS.get(group.part, group.part.capitalize())
    spec = _FIELDS[group.part][group.field].spec
    return spec.with_unit(spec.label)


def heading(group: Group) -> str:
    if group.part == "settings":
        return "Rates and rules"
    return f"{group.part.capitalize()}: {label(group)}" if group.field else label(group)


def by_heading(groups: Sequence[Group]) -> list[list[Group]]:
    """The settings, each of which is a group, go under one heading."""
    return [list(each) for _, each in groupby(groups, lambda g: (heading(g), g.change))]


def subject(group: Group, difference: Difference) -> str:
    if group.part == "settings":
        return label(group)
    if difference.to is not None:
        return f"{difference.id} to {difference.to}"
    return difference.id or "The whole table"


def value_text(group: Group, value: object) -> str:
    """An item is given with all its values."""
    if group.part in MATRIX_LABELS:
        return (
            "" if group.change != "changed" else "no road" if value is None else field_text(value)
        )
    if group.part == "orders":
        return _order_text(value) if isinstance(value, dict) else ""
    fields = _FIELDS[group.part]
    if group.field:
        return _field_text(fields[group.field], value)
    given = value.items() if isinstance(value, dict) else ()
    return ", ".join(
        _with_label(fields[name], each)
        for name, each in given
        if name not in ("id", "name") and each != fields[name].info.default
    )


def lines(groups: Sequence[Group]) -> Iterator[str]:
    """A line for each difference, for the log. If they are too many, the first counts them."""
    fits = count_of(groups) <= LOG_LINES
    share = LOG_LINES if fits else max(2, LOG_LINES // len(groups))
    if not fits:
        counts = (
            f"{heading(each[0])} {count_of(each):,} {each[0].change}" for each in by_heading(groups)
        )
        yield f"{'; '.join(counts)}. Some of them:"
    for group in groups:
        yield from (line(group, difference) for difference in group.listed[:share])


def leg_notes(before: Problem, after: Problem) -> Iterator[str]:
    """What was decided about a table's legs, which their values do not show."""
    estimated = set(after.estimated_sites) - set(before.estimated_sites)
    was_moved, moved = set(before.moved_sites), set(after.moved_sites)
    settled = (was_moved - moved - estimated) & after.site_row.keys()
    for words, sites in (
        ("Legs estimated for", estimated),
        ("Moved, with the old legs", moved - was_moved),
        ("Legs no longer in doubt for", settled if after.distances_km is not None else ()),
    ):
        if sites:
            yield f"{words}: {listed([_short(site) for site in sorted(sites)], most=5)}"


def line(group: Group, difference: Difference) -> str:
    old, new = (value_text(group, value) for value in (difference.old, difference.new))
    place = _short(subject(group, difference))
    if group.part in MATRIX_LABELS:
        if group.change != "changed":
            return f"{label(group)}: table {group.change}"
        place = f"{label(group)}, {place}"
    elif group.part != "settings":
        name = f" ({_short(difference.name)})" if difference.name and group.field != "name" else ""
        place = f"{group.part[:-1].capitalize()} {place}{name}"
        if group.change != "changed":
            return f"{place} {group.change}: {_short(old or new, _LONGEST_ITEM)}".removesuffix(": ")
        if group.field is None:
            return f"{place}: {_short(old, _LONGEST_ITEM)} → {_short(new, _LONGEST_ITEM)}"
        place += f", {label(group)}"
    return f"{place}: {_short(old)} → {_short(new)}"


def _field_text(field: Declared, value: object) -> str:
    is_blank = value is None or (value in ([], {}) and value == field.info.default)
    text = field.spec.blank if is_blank else field_words(value, field.spec.measure)
    return dict(field.spec.menu).get(text, text)


def _order_text(order: dict[str, object]) -> str:
    """An order's figures are named as a retailer's own are."""
    fields = FIELDS["retailers"]
    given = (_with_label(fields[n], v) for n, v in order.items() if n in fields and n != "id")
    own = (f"{ORDER_COLUMNS[n].label} {order[n]}" for n in _OF_ORDERS_ALONE if n in order)
    return ", ".join([f"For {order['site']}", *given, *own])


def _with_label(field: Declared, value: object) -> str:
    return f"{field.spec.label} {_field_text(field, value)} {field.spec.unit or ''}".strip()


def _short(text: str, longest: int = SHOWN_LENGTH) -> str:
    """On one line, so that a name cannot pass for a line of the log."""
    text = " ".join(text.split())
    return text if len(text) <= longest else f"{text[:longest]}…"
