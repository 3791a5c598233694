"""Which columns say whose order a line is, for which site and product, and on which day.

An ERP's file has several of each: sold-to and ship-to, article and product group, order date and
delivery date. The headings rank them, and the network's own ids confirm the choice.
"""

import unicodedata
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache, partial

from hubroute.formats.order_rows import Known
from hubroute.formats.tables import asking, clues, contents, dates
from hubroute.formats.tables.columns import SAMPLE_ROWS, Column, Columns
from hubroute.formats.tables.contents import MOST, share
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.headings import FIELDS, Meaning, meaning
from hubroute.formats.tables.options import IGNORE, Choice
from hubroute.formats.tables.orders import marks
from hubroute.formats.tables.orders.fields import VAGUE_DATE, VAGUE_SITE
from hubroute.formats.vocabulary import key, tokens, words
from hubroute.formats.wording import listed, shown

LABELS = ("id", "site", "name", "firm", "product", "date", "quantity", "cancelled")
_FIRM_WORDS = frozenset(
    words("firm, supplier, vendor, shipper, owner, company, sender, lieferant, seller, บริษัท")
)
_FIRM_CODES = frozenset(
    words("company code, bukrs, sales org, sales organization, vkorg, data area id, legal entity")
)
_STATE_WORDS = frozenset(words("status, state, stage"))
_OF_MONEY = frozenset(words("payment, invoice, invoicing, billing, credit"))
_COLD_WORDS = frozenset(words("temp, temperature, temperatur, cold, chilled, frozen, cooling"))
# Odoo heads a line's fields by their path, as in "Order Lines/Product/Weight".
_OF_A_LINE = frozenset(words("order lines, order line, operations, stock moves, move ids"))
_VAGUE_IDS = frozenset(words("id, order, ref, reference, so, po, doc, document, delivery"))
_RETURN_CODES = ({"d", "p"}, {"d", "r"}, {"d", "c"})


class Spellings:
    """Finds an id that a spreadsheet has respelt (`7` for `007`), or that is given by its name."""

    def __init__(self, names: Mapping[str, str | None]) -> None:
        self._ids = names
        self._alike: dict[str, str | None] = {}  # None where two would fit
        for pairs in (((name, i) for i, name in names.items() if name), ((i, i) for i in names)):
            found: dict[str, str | None] = {}
            for text, known in pairs:
                found[loosely(text)] = None if loosely(text) in found else known
            self._alike |= found

    def find(self, cell: Cell) -> str | None:
        text = cell_text(cell)
        return text if text in self._ids else self._alike.get(loosely(text))


def loosely(text: str) -> str:
    """What is left of an id after any spreadsheet."""
    digits = text.removesuffix(".0")
    if digits.isdecimal():
        return digits.lstrip("0")
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


@cache
def _ranks(name: str) -> dict[str, int]:
    spelt = words(f"{FIELDS['orders'][name].words}, {name}")
    return {word: at for at, word in enumerate(dict.fromkeys(spelt))}


def names_number_and_site(row: Sequence[Cell]) -> bool:
    said = {key(cell) for cell in row[:500] if isinstance(cell, str)}
    return not (said.isdisjoint(_ranks("id")) or said.isdisjoint(_ranks("site")))


def names_date(row: Sequence[Cell]) -> bool:
    return any(key(cell_text(cell)) in _ranks("date") for cell in row[:500])


def heads_orders(row: Sequence[Cell]) -> bool:
    """Whether these are surely the headings of orders. A bare "Order" may be the weight."""
    texts = [cell for cell in row[:500] if isinstance(cell, str)]
    found = (meaning("orders", text) for text in texts)
    has_load = any(each and each.field in ("delivery", "quantity") for each in found)
    vague = _VAGUE_IDS - {"order"} if has_load else _VAGUE_IDS
    return names_number_and_site([text for text in texts if key(text) not in vague])


def ranked(table: Columns, name: str) -> list[Column]:
    """The columns that are headed as this field, the best first."""
    ranks = _ranks(name)
    return sorted(
        table.holding(name),
        key=lambda c: (not c.chosen, not _has_cells(c), ranks.get(key(c.heading), len(ranks))),
    )


def _has_cells(column: Column) -> bool:
    return column.cells.count("") < len(column.cells)


def free(table: Columns) -> list[Column]:
    """Unlike `Columns.unused`, also those whose first cells are all blank."""
    return [c for c in table.columns if not (c.meaning or c.chosen) and _has_cells(c)]


def mend_headings(table: Columns) -> None:
    """Read "Supplier / firm", and do not take "Order amount" for "Order"."""
    for column in table.columns:
        if column.chosen:
            continue
        if column.name in LABELS and key(column.heading) not in _ranks(column.name):
            column.meaning = None
        first, *path = column.heading.split("/")
        if column.meaning or not path:
            continue
        if key(first) in _OF_A_LINE:
            column.meaning = _of_a_line(path)
        elif len(found := {meaning("orders", part) for part in (first, *path)}) == 1:
            column.meaning = found.pop()


def _of_a_line(path: Sequence[str]) -> Meaning | None:
    found = meaning("orders", path[-1])
    if found and path[1:]:  # a field of the line's product
        return found._replace(field="piece_weight") if found.field == "delivery" else None
    return None if found and found.field == "id" else found


def choose_labels(table: Columns, known: Known) -> None:
    _choose_site(table, Spellings(known.retailers))
    _choose_product(table, Spellings(known.products))
    for column in table.holding("date"):  # "Day" may hold Monday
        is_dated = share(column, partial(contents.fits, "date", "date"))
        if not (column.chosen or is_dated) and key(column.heading) == "day":
            column.meaning = None
    for name in LABELS:
        _keep(table, name, ranked(table, name)[:1])
    _choose_figure(table)
    _choose_cancellation(table)


def _keep(table: Columns, name: str, kept: list[Column]) -> None:
    """Two that the user has chosen are left for the layout to ask about."""
    for column in table.holding(name):
        if not column.chosen:
            column.meaning = None
    for column in kept:
        column.meaning = Meaning(name)


def _choose_site(table: Columns, sites: Spellings) -> None:
    fits = {column: share(column, sites.find) for column in table.holding("site")}
    for column, fit in fits.items():
        is_vague = key(column.heading) in words(",".join(VAGUE_SITE)) and not column.chosen
        if is_vague and len(table.holding("site")) > 1 and (not fit or fit < max(fits.values())):
            column.meaning = None
    headed = ranked(table, "site")
    if headed and (headed[0].chosen or share(headed[0], sites.find)):
        return
    # A column of small numbers fits a network with numbered sites by chance.
    others = [c for c in table.holding("id") if key(c.heading) == "id" and not c.chosen]
    others = [c for c in others + free(table) if share(c, contents.is_figure) < MOST]
    names = table.holding("name")
    fitting = [c for c in (*headed, *others, *names) if share(c, sites.find) > MOST]
    if found := fitting[:1] or ([] if headed else names[:1]):
        _keep(table, "site", found)
        if headed and _has_cells(headed[0]):
            text = f"it was read as the site, since {headed[0].label} names no retailer."
            other = Choice(f"{table.address(headed[:1])}=site", "use that one", "columns")
            table.doubts.append(
                table.question(found, text, [Choice("site", "that is right"), other], "site")
            )


def _choose_product(table: Columns, products: Spellings) -> None:
    headed = ranked(table, "product")
    if headed and headed[0].chosen:
        return
    others = [c for c in free(table) if share(c, contents.is_figure) < MOST]
    fitting = [c for c in headed if share(c, products.find)]
    if fitting := fitting or [c for c in others if share(c, products.find) > 1 - MOST]:
        _keep(table, "product", [max(fitting, key=lambda c: share(c, products.find))])


def _choose_figure(table: Columns) -> None:
    """The one return among a thousand deliveries may be on the last line."""

    def marks_returns(column: Column) -> bool:
        cells = set(column.cells) - {""}
        if {cell_text(cell).casefold() for cell in cells} in _RETURN_CODES:
            return True
        return any(len(cell_text(cell)) > 1 and marks.is_return(cell) for cell in cells)

    for column in table.holding("pickup"):  # "Return" over Y and N
        is_words = column.samples and not share(column, contents.is_figure)
        if is_words and not column.chosen and marks.is_flag(column):
            _keep(table, "figure", [column])
            return
    headed = table.holding("figure")
    if not any(column.chosen for column in headed):
        headed += [c for c in free(table) if clues.labels_rows("figure", c.heading)]
        _keep(table, "figure", [column for column in headed if marks_returns(column)][:1])


def _choose_cancellation(table: Columns) -> None:
    for column in free(table):
        said, cells = tokens(column.heading), set(column.cells) - {""}
        is_of_order = not _STATE_WORDS.isdisjoint(said) and _OF_MONEY.isdisjoint(said)
        if said[:1] == ["action"] or (is_of_order and any(map(marks.is_state, cells))):
            column.meaning = Meaning("status")


def ask_for(table: Columns, name: str) -> None:
    """For a field that no heading gives and that orders need."""
    fits = partial(contents.fits, name, table.measure(name))
    columns = [c for c in table.unused() if share(c, fits) > MOST]
    if name == "date":
        columns = [c for c in columns if share(c, partial(contents.fits, "", "number")) < MOST]
    else:
        columns = [
            column
            for column in columns
            if not share(column, partial(contents.fits, "date", "date"))
            and (contents.is_labels(column) or share(column, contents.is_figure) < MOST)
        ]
        columns.sort(key=lambda column: len(set(column.cells)), reverse=True)
    if columns and name != "date":
        question = asking.ask_which(table, columns, [name])
        choices = tuple(c for c in question.choices if not c.value.endswith(IGNORE))
        text = f"is this {asking.spoken(table, name)}? No column is headed so."
        table.questions.append(table.question(columns[:1], text, choices, name))
        return
    headings = listed([shown(column.heading) for column in table.columns if column.heading])
    cause = (
        f"{table.source} has no column for {asking.spoken(table, name)}: the headings in row "
        f"{table.header + 1} are {headings}. Add the heading"
    )
    cause += {
        "date": ", give the day of delivery",
        "id": ", send totals by site as forecasts",
    }.get(name, "")
    table.faults.append(asking.missing_column(table, cause, name, columns))


def doubt_unused(table: Columns) -> list[Column]:
    """Columns that would change who pays, or what is delivered at all."""
    doubted = []
    lacks_goods = table.in_use.truck_skills and not table.holding("product", "needs")
    for column in free(table):
        distinct = set(column.cells) - {""}
        is_words, said = share(column, contents.is_figure) < MOST, set(tokens(column.heading))
        is_firm = _FIRM_WORDS & said and is_words
        is_firm = is_firm or (key(column.heading) in _FIRM_CODES and len(distinct) > 1)
        if marks.may_mark_cancellations(column.heading):
            name, text = "cancelled", "does this mark cancelled lines?"
        elif len(distinct) < 100 and any(map(marks.says_cancelled, distinct)):
            name, text = "status", "does this mark cancelled lines?"
        elif is_firm and not table.holding("firm"):
            name, text = "firm", "is this the firm whose goods they are?"
        elif _is_later_date(table, column):
            name, text = (
                "date",
                f"is this the delivery date, and not {table.holding('date')[0].label}?",
            )
        elif _COLD_WORDS & said and is_words and lacks_goods:
            name, text = "product", "does this say which goods must be kept cold?"
        else:
            continue
        choices = [Choice(name, "yes, use it"), Choice(IGNORE, "leave it out")]
        table.doubts.append(table.question([column], f"{text} It was not used.", choices, name))
        doubted.append(column)
    return doubted


def _is_later_date(table: Columns, column: Column) -> bool:
    """A bare "Date" is that of the order, if another column's days come after it."""
    used = next(iter(table.holding("date")), None)
    if not used or used.chosen or key(used.heading) not in words(VAGUE_DATE):
        return False
    if share(column, partial(contents.fits, "", "number")) > MOST:
        return False
    for pair in set(zip(used.cells[:SAMPLE_ROWS], column.cells, strict=False)):
        with suppress(ValueError):
            first, second = (dates.day(cell).by_order for cell in pair if cell != "")
            if any(first[order] < second[order] for order in first.keys() & second.keys()):
                return True
    return False
