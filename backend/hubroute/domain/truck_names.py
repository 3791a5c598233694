"""What people call a day's trucks. Programs get ids; `T@H2` reads as "T from Lamphun"."""

import re
from collections import Counter
from collections.abc import Iterable
from weakref import WeakKeyDictionary

from hubroute.domain.problem import Problem, Truck
from hubroute.domain.vehicles import specification

# The other form of an id in `overnight.py`: both parts are cut short, and a checksum follows.
_ID_PART = 90
_CHECKSUM = "@[0-9a-f]{8}"


class TruckNames:
    """A stored day does not mark the ids that placing its trucks made, so they are recognised.

    Such an id ends in the hub where its trucks start, and the fleet has the same type somewhere
    else too. Any other id is the user's own, whatever signs it has.
    """

    def __init__(self, problem: Problem) -> None:
        types = {truck.id: _type_of(truck) for truck in problem.trucks}
        kinds = {t.id: (types[t.id], specification(t, problem.settings)) for t in problem.trucks}
        places = Counter(kinds.values())
        placed = {name for name in types if types[name] != name and places[kinds[name]] > 1}
        shared = Counter(hub.name for hub in problem.hubs)
        self._hubs = {
            hub.id[:cut]: hub.name if hub.name and shared[hub.name] == 1 else hub.id
            for cut in (_ID_PART, None)
            for hub in problem.hubs
        }
        own = {types[name] if name in placed else name for name in types}
        texts = (*own, *(text for site in problem.sites for text in (site.id, site.name) if text))
        self._own = {text for text in texts if "@" in text}
        # Any type at any hub: a plan is also compared with those made from other positions.
        self._pattern = re.compile(
            rf"(?<![\w@])(?P<type>{_any_of(own | {name[:_ID_PART] for name in own})})"
            rf"@(?P<hub>{_any_of(self._hubs)})(?:{_CHECKSUM})?(?![\w@])"
        )

    def of(self, truck_id: str) -> str:
        match = self._pattern.fullmatch(truck_id)
        return self._named(match) if match else truck_id

    def within(self, text: str) -> str:
        return self._pattern.sub(self._named, text)

    def _named(self, match: re.Match[str]) -> str:
        return (
            match[0]
            if match[0] in self._own
            else f"{match['type']} from {self._hubs[match['hub']]}"
        )


_NAMES: WeakKeyDictionary[Problem, TruckNames] = WeakKeyDictionary()


def truck_name(truck_id: str, problem: Problem) -> str:
    return _names(problem).of(truck_id) if "@" in truck_id else truck_id


def with_truck_names(text: str, problem: Problem) -> str:
    """A message about this day, with names in place of the ids that placing its trucks made."""
    return _names(problem).within(text) if "@" in text else text


def _names(problem: Problem) -> TruckNames:
    if problem not in _NAMES:
        _NAMES[problem] = TruckNames(problem)
    return _NAMES[problem]


def _type_of(truck: Truck) -> str:
    if (hub := truck.start_hub) is None:
        return truck.id
    endings = f"@{re.escape(hub)}|@{re.escape(hub[:_ID_PART])}{_CHECKSUM}"
    match = re.fullmatch(f"(.+)(?:{endings})", truck.id)
    return match[1] if match else truck.id


def _any_of(texts: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(texts, key=len, reverse=True))) or "(?!)"
