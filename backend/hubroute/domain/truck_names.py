"""What people call a day's trucks. Programs get ids; `T@H2` reads as "T from Lamphun"."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from weakref import WeakKeyDictionary

from hubroute.domain.overnight import ID_PART
from hubroute.domain.problem import Hub, Problem, Truck
from hubroute.domain.vehicles import specification

# The other form of an id in `overnight.py`: both parts are cut short, and a checksum follows.
_CHECKSUM = "@[0-9a-f]{8}"
_SCENARIO_ENDING = r"(?:-electric|-refitted|-changed|-\d+)*"  # as in `scenario/`


class _Names:
    """A stored day does not mark the ids that placing its trucks made, so they are recognised.

    Such an id ends in the hub where its trucks start, and the fleet has the same type somewhere
    else too. Any other id of the fleet is the user's own, whatever signs it has.
    """

    def __init__(self, day: Problem, more_hubs: Iterable[Hub] = ()) -> None:
        self._trucks, self._settings, self._sites = day.trucks, day.settings, day.sites
        self._hubs = {hub.id: hub for hub in (*more_hubs, *day.hubs)}.values()

    def of(self, truck_id: str) -> str:
        match = self._pattern.fullmatch(truck_id)
        return self._named(match) if match else truck_id

    def within(self, text: str) -> str:
        return self._pattern.sub(self._named, text)

    @cached_property
    def _types(self) -> set[str]:
        kinds = {t.id: (_type_of(t), specification(t, self._settings)) for t in self._trucks}
        places = Counter(kinds.values())
        return {kind[0] if places[kind] > 1 else own for own, kind in kinds.items()}

    @cached_property
    def _places(self) -> dict[str, str]:
        shared = Counter(hub.name for hub in self._hubs)
        return {"any": "any hub"} | {
            hub.id[:cut]: hub.name if hub.name and shared[hub.name] == 1 else hub.id
            for cut in (ID_PART, None)
            for hub in self._hubs
        }

    @cached_property
    def _own(self) -> set[str]:
        sites = (text for site in self._sites for text in (site.id, site.name) if text)
        return {text for text in (*self._types, *sites) if "@" in text}

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        """Any type at any hub: a plan is also compared with those made from other positions."""
        types = _any_of({name[:cut] for name in self._types for cut in (ID_PART, None)})
        hubs, ending = _any_of(self._places), _SCENARIO_ENDING
        made = (
            rf"(?P<type>(?:{types}){ending})(?:@(?:{hubs}){ending})*"
            rf"@(?P<hub>{hubs})(?:{_CHECKSUM})?(?P<ending>{ending})"
        )
        return re.compile(rf"(?<![\w@])(?:{_any_of(self._own)}|{made})(?![\w@]|-\w)")

    def _named(self, match: re.Match[str]) -> str:
        if match["hub"] is None:
            return match[0]
        return f"{match['type']}{match['ending']} from {self._places[match['hub']]}"


_NAMES: WeakKeyDictionary[Problem, _Names] = WeakKeyDictionary()


def truck_name(truck_id: str, problem: Problem) -> str:
    return _names(problem).of(truck_id) if "@" in truck_id else truck_id


def with_truck_names(text: str, problem: Problem) -> str:
    """A message about this day, with names in place of the ids that placing its trucks made."""
    return _names(problem).within(text) if "@" in text else text


def named_after(base: Problem, changed: Problem) -> Problem:
    """The changed day, whose trucks now take their names from the types of its base.

    A scenario makes ids of its own, and may close the hub that an id ends in.
    """
    if changed is not base:
        _NAMES[changed] = _Names(base, changed.hubs)
    return changed


def _names(problem: Problem) -> _Names:
    if (names := _NAMES.get(problem)) is None:
        names = _NAMES[problem] = _Names(problem)
    return names


def _type_of(truck: Truck) -> str:
    if (hub := truck.start_hub) is None:
        return truck.id
    endings = f"@{re.escape(hub)}|@{re.escape(hub[:ID_PART])}{_CHECKSUM}"
    match = re.fullmatch(f"(.+)(?:{endings})", truck.id)
    return match[1] if match else truck.id


def _any_of(texts: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(texts, key=len, reverse=True))) or "(?!)"
