"""A column for each unit or product: `Max pallets`, `Return cages`, `Stock: ice (t)`."""

import re

from hubroute.formats.measures import BY_NAME, UNITS, Measure
from hubroute.formats.tables.columns import Columns
from hubroute.formats.tables.headings import FIELDS, Meaning
from hubroute.formats.tables.unit_names import as_in_use, unit_of
from hubroute.formats.vocabulary import key, tokens, words

_COUNTING = "no, nr, nb, anzahl, num, number, of, in, qty, quantity, count, total, amount, จำนวน"
# For each field: one of the first words must stand beside the unit, and only the others may.
_BESIDE = {
    "pickup_units": (
        "pickup, pickups, pick, return, returns, returned, collect, collection, empty, empties, "
        "back, รับคืน, คืน",
        "up, to, standing, daily",
    ),
    "delivery_units": (
        "",
        "delivery, deliveries, deliver, delivered, to, order, ordered, demand, drop, load, line, "
        "standing, daily, ส่ง",
    ),
    "limits": ("", "max, maximum, most, capacity, cap, limit, load, cargo, spaces, ความจุ"),
    "units_per_t": ("pert, perton, pertonne, permt, ต่อตัน", ""),
}
_STOCK = frozenset(words("stock, stocks, inventory, on, hand, of, available, สต็อก, คงคลัง"))
_LAST_BRACKET = re.compile(r"(.*?)(?: ?[(（\[]([^()（）\[\]]*)[)）\]])?", re.DOTALL)


def stated_entry(table: Columns, heading: str) -> Meaning | None:
    """From a heading as the network's workbook writes it. The name is taken as it stands."""
    before, _, name = heading.partition(":")
    for field, spec in FIELDS[table.kind].items():
        if spec.measure in BY_NAME and name.strip() and key(before) == key(spec.each or spec.label):
            if spec.measure == "amounts":
                return Meaning(field, entry=name.strip())
            name, size = _less_weight_unit(name.strip())
            return Meaning(field, *size, as_in_use(name, table.in_use.products) or name)
    return None


def likely_entry(table: Columns, heading: str) -> Meaning | None:
    """From a heading in people's own words."""
    fields = FIELDS[table.kind]
    if "stocks" in fields:
        return _stock_of(table, heading)
    if not (found := unit_of(heading, table.in_use.units)):
        return None
    unit, rest = found
    if rest[-2:-1] == ["per"]:
        rest = [*rest[:-2], "per" + rest[-1]]
    said = set(rest) - {*words(_COUNTING), "perday", "pertruck"}
    for field, (marks, others) in _BESIDE.items():
        is_marked = not marks or not said.isdisjoint(words(marks))
        if field in fields and is_marked and said <= {*words(marks), *words(others)}:
            return Meaning(field, entry=unit)
    return None


def entry_named(heading: str, measure: Measure) -> str:
    """The unit or product of a column that someone says gives one."""
    name = heading.partition(":")[2].strip() or heading
    if measure == "weights":
        name = _less_weight_unit(name)[0]
    elif found := unit_of(heading):
        return found[0]
    return name.replace("=", " ").strip()  # which would end the heading in a choice


def _stock_of(table: Columns, heading: str) -> Meaning | None:
    """`Ice (t)` or `Stock of ice`, where ice is a product."""
    name, size = _less_weight_unit(heading)
    said = tokens(name)
    if not size[0] and said and said[-1] in UNITS["weight"]:
        size = UNITS["weight"][said.pop()]
    products = table.in_use.products
    bare = "".join(word for word in said if word not in _STOCK)
    product = as_in_use(name, products) or (bare and as_in_use(bare, products))
    return Meaning("stocks", *size, product) if product else None


def _less_weight_unit(text: str) -> tuple[str, tuple[str | None, float]]:
    match = _LAST_BRACKET.fullmatch(text)
    if match and match[1] and (size := UNITS["weight"].get(key(match[2] or ""))):
        return match[1], size
    return text, (None, 1)
