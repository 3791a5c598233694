"""The columns of a table of figures that name a firm and a product."""

from hubroute.formats.tables.cells import NO_VALUE, yes_or_no
from hubroute.formats.tables.columns import Columns
from hubroute.formats.tables.headings import GOODS
from hubroute.formats.vocabulary import key, words


def settle_goods_columns(table: Columns) -> None:
    """They never stop a file: in doubt a column is left unused, as it was by 0.1.0."""
    for name, spec in GOODS.items():
        headings, columns = words(spec.words), table.holding(name)
        if any(column.chosen for column in columns):
            kept = [column for column in columns if column.chosen]
        elif name == "product" and not table.options.by_product:
            kept = []
            table.notes += [
                f"Figures are not kept apart by the products in {column.label}."
                for column in columns[:1]
            ]
        else:
            # "Product weight" names no product, and "Firm" may say whether a figure is certain.
            kept = [
                column
                for column in columns
                if key(column.heading) in headings
                and (name == "product" or any(yes_or_no(cell) is None for cell in column.samples))
            ] or [c for c in columns if key(c.heading) in headings and not c.samples]
            kept = sorted(kept, key=lambda column: headings.index(key(column.heading)))[:1]
        for column in columns:
            if column not in kept:
                column.meaning = None


def goods_name(text: str | None) -> str | None:
    """None for a cell that names no firm or product."""
    return None if not text or text.casefold() in NO_VALUE or text in "-–—" else text
