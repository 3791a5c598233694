"""One spelling for a unit or a skill, so that an order's "Pallets" meets a truck's "Max plt"."""

from collections.abc import Callable, Collection, Iterable
from functools import lru_cache

from hubroute.formats.vocabulary import key, tokens, words

_UNITS = {
    word: name
    for name, text in {
        "pallets": "pallet, plt, plts, pal, paletten, palettes, palets, พาเลท, pallet spaces, "
        "pallet places, pallet positions",
        "cages": "cage, roll cage, roll cages, roll container, roll containers, "
        "rollbehälter, rolcontainer, rolcontainers",
        "cases": "case, ลัง",
        "cartons": "carton, ctn, ctns",
        "boxes": "box, กล่อง",
        "crates": "crate",
        "parcels": "parcel",
        "packages": "package, pkgs, colli",
        "totes": "tote",
        "trolleys": "trolley",
        "dollies": "dolly",
        "drums": "drum",
        "kegs": "keg",
        "bags": "bag",
        "pieces": "piece, pcs, stuck, ชิ้น",
        "m3": "cbm, cubic metres, cubic meters, cubic metre, cubic meter, cu m, ลบม, คิว",
        "ft3": "cuft, cubic feet",
        "litres": "litre, liter, liters, ltr, l, ลิตร",
        "gallons": "gallon, gal",
        "ldm": "loading metres, loading meters, lademeter",
        "volume": "vol, volumen, cube, ปริมาตร",  # in no stated unit
    }.items()
    for word in words(f"{name}, {text}")
}


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """What two spellings of one name share. `key` alone drops most scripts."""
    return "".join(key(char) or char for char in name.casefold() if char not in " _-.")


def unit_key(unit: str) -> str:
    plain = name_key(unit)
    return _UNITS.get(plain, plain).removesuffix("s")


def as_in_use(
    name: str, in_use: Collection[str], alike: Callable[[str], str] = name_key
) -> str | None:
    """The name that is in use already and differs from this one in spelling at most."""
    if name in in_use:
        return name
    return next((other for other in in_use if alike(other) == alike(name)), None)


def unit_spelling(unit: str, in_use: Collection[str] = ()) -> str:
    return as_in_use(unit, in_use, unit_key) or _UNITS.get(name_key(unit), unit)


def unit_of(heading: str, in_use: Collection[str] = ()) -> tuple[str, list[str]] | None:
    """The unit that a heading counts in, and its other words: "Max pallets" is pallets and max."""
    said = tokens(heading)
    known = _UNITS | {key(unit): unit for unit in in_use if key(unit)}
    for is_vague in (False, True):  # "Volume (m3)" is in m3
        for first, last in _spans(len(said)):
            unit = known.get("".join(said[first:last]))
            if unit and (unit == "volume") == is_vague:
                rest = [word for word in said[:first] + said[last:] if _UNITS.get(word) != "volume"]
                return unit_spelling(unit, in_use), rest
    return (unit, []) if (unit := as_in_use(heading, in_use, unit_key)) else None


def _spans(length: int) -> Iterable[tuple[int, int]]:
    """The longest first."""
    return ((at, at + size) for size in (4, 3, 2, 1) for at in range(length - size + 1))
