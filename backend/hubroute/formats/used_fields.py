"""Which fields a network's forms and workbook put in view."""

from collections.abc import Mapping
from typing import Any

from hubroute.formats.in_use import InUse
from hubroute.formats.measures import HAS_NAMES
from hubroute.formats.schema import FIELDS, Section, WeekSpec


def used_fields(section: Section, document: Mapping[str, Any]) -> set[str]:
    """The ordinary fields, and the extra ones that the network gives or has the names for."""
    items = [document["settings"]] if section == "settings" else document.get(section, ())
    given = {name for item in items for name, value in item.items() if value is not None}
    in_use = InUse.of(document)
    return {
        name
        for name, spec, _ in FIELDS[section].values()
        if name in given
        or not spec.extra
        or (
            (spec.measure in HAS_NAMES or spec.suggests == "product")
            and in_use.names_for(spec.measure)
            and not isinstance(spec, WeekSpec)
        )
    }
