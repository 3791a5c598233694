"""Which choices are meant for a table that is read apart from a problem's others."""

from collections.abc import Collection
from dataclasses import replace

from hubroute.formats.tables.kinds import Kind
from hubroute.formats.tables.options import TableOptions


def for_other_tables(options: TableOptions, kinds: Collection[Kind]) -> TableOptions:
    """Without the choices that are meant for these."""
    prefixes = tuple(f"{kind}:" for kind in kinds)
    return replace(
        options,
        columns={k: v for k, v in options.columns.items() if not k.startswith(prefixes)},
        cells={k: v for k, v in options.cells.items() if not k.startswith(prefixes)},
        skip_rows=[rows for rows in options.skip_rows if not rows.startswith(prefixes)],
    )


def for_one_table(options: TableOptions, kind: Kind, is_alone: bool) -> TableOptions:
    """Without the choices that are meant for the other tables, if there are any."""
    own, prefix = options.for_table(kind), f"{kind}:"
    if is_alone:
        return own
    return replace(
        own,
        columns={k: v for k, v in options.columns.items() if k.startswith(prefix) or ":" not in k},
        cells={k: v for k, v in options.cells.items() if k.startswith(prefix)},
        skip_rows=[rows for rows in options.skip_rows if rows.startswith(prefix)],
    )
