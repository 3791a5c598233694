"""The units, skills and products that a network already names."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from hubroute.formats.measures import Measure

_UNIT_FIELDS = ("limits", "units_per_t", "delivery_units", "pickup_units")
_LISTS = ("trucks", "products", "retailers", "orders")


@dataclass(frozen=True, slots=True)
class InUse:
    """Each in the order of first use, with the trucks' first."""

    units: tuple[str, ...] = ()
    limited_units: tuple[str, ...] = ()  # those in which a truck has a limit
    skills: tuple[str, ...] = ()
    truck_skills: tuple[str, ...] = ()  # those that a truck has
    products: tuple[str, ...] = ()
    fields: frozenset[tuple[str, str]] = frozenset()  # those that hubs and trucks give, by part

    @classmethod
    def of(cls, document: Mapping[str, Any]) -> "InUse":
        """Of a problem's JSON, which need not have been checked."""
        ids = (item.get("id") for item in _items(document, "products"))
        return cls(
            _names(document, _LISTS, _UNIT_FIELDS),
            _names(document, ("trucks",), ("limits",)),
            _names(document, _LISTS, ("skills", "needs")),
            _names(document, ("trucks",), ("skills",)),
            tuple(dict.fromkeys(name for name in ids if isinstance(name, str))),
            frozenset(
                (part, name)
                for part in ("hubs", "trucks")
                for item in _items(document, part)
                for name in item
            ),
        )

    def names_for(self, measure: Measure) -> tuple[str, ...]:
        return {"names": self.skills, "amounts": self.units}.get(measure, self.products)


def _items(document: Mapping[str, Any], part: str) -> Iterator[dict[str, Any]]:
    items = document.get(part)
    return (item for item in (items if isinstance(items, list) else ()) if isinstance(item, dict))


def _names(
    document: Mapping[str, Any], parts: tuple[str, ...], fields: tuple[str, ...]
) -> tuple[str, ...]:
    values = (item.get(f) for part in parts for item in _items(document, part) for f in fields)
    names = (name for value in values if isinstance(value, list | dict) for name in value)
    return tuple(dict.fromkeys(name for name in names if isinstance(name, str)))
