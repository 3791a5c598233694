"""Keeping the blobs small, for whoever runs commands on the server."""

from collections.abc import Callable, Mapping

from hubroute.server.core import blobs
from hubroute.server.core.context import Context
from hubroute.server.core.schema import metadata


def pack_documents(
    context: Context, packers: Mapping[str, Callable[[str], blobs.Packed]], *, dry_run: bool
) -> int:
    """Store by content each large document that is still whole in its row. Returns how many.

    `packers` are for the columns, such as `problems.document`, that hold more than text.
    """
    count = 0
    for column in blobs.manifest_columns(metadata):
        with context.database.reading() as db:
            keys = blobs.unpacked_rows(db, column)
        count += len(keys)
        for key in () if dry_run else keys:
            with context.database.reading() as db:
                text = blobs.column_text(db, column, key)
            if text is not None and not blobs.manifest_of(text):  # another prune may be running
                packed = packers.get(str(column), blobs.pack)(text)
                with context.database.writing() as db:
                    blobs.replace(db, column, key, packed)
    return count


def delete_unused_blobs(context: Context) -> None:
    with context.database.writing() as db:
        blobs.delete_unused(db, blobs.manifest_columns(metadata))
