"""Large documents, stored by content, so that what two of them share is stored once.

A column that is marked `MAY_HOLD_MANIFEST` holds either a small document itself, or a manifest:
the SHA-256 digests of the blobs that make up its text, and of any arrays that go with it.
"""

import hashlib
import json
import zlib
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain
from typing import Any, NamedTuple

from sqlalchemy import JSON, Column, ColumnElement, MetaData, Text, func, select

from hubroute.server.core.database import Connection, upsert
from hubroute.server.core.paging import batched
from hubroute.server.core.schema import MAY_HOLD_MANIFEST
from hubroute.server.core.tables import blobs

LONGEST_INLINE = 8192  # characters; a shorter text would gain nothing
ITEMS_IN_CHUNK = 128  # on average
SLICE_BYTES = 1 << 20
DIGESTS_AT_ONCE = 50
BLOBS_LOCK = 0x6875_626C  # any number that nothing else in a Postgres database uses

_MANIFEST = '{"blobs": '
_BETWEEN_ITEMS = b"}, {"


class Manifest(NamedTuple):
    blobs: list[str]  # the text's, in order
    arrays: dict[str, list[str]]


@dataclass(frozen=True, slots=True)
class Packed:
    """A document that is ready to store. Equal documents have an equal `column_text`."""

    column_text: str
    # By digest: the bytes, and whether they are worth compressing.
    contents: Mapping[str, tuple[bytes | memoryview, bool]] = field(default_factory=dict)


def pack(text: str, arrays: Mapping[str, memoryview] | None = None) -> Packed:
    if len(text) <= LONGEST_INLINE and not arrays:
        return Packed(text)
    contents: dict[str, tuple[bytes | memoryview, bool]] = {}

    def add(content: bytes | memoryview, compress: bool) -> str:
        digest = hashlib.sha256(content).hexdigest()
        contents[digest] = content, compress
        return digest

    manifest = Manifest(
        [add(chunk, True) for chunk in _chunks(text.encode())],
        {
            name: [
                add(data[at : at + SLICE_BYTES], False) for at in range(0, len(data), SLICE_BYTES)
            ]
            for name, data in (arrays or {}).items()
        },
    )
    return Packed(json.dumps(manifest._asdict()), contents)


def _chunks(data: bytes) -> Iterator[bytes]:
    """Content-defined chunking of JSON: an item alone decides whether a chunk ends after it.

    So changing, adding or removing an item of a list changes only the chunk that it is in.
    """
    start = end = 0
    for item in data.split(_BETWEEN_ITEMS)[:-1]:
        end += len(item) + len(_BETWEEN_ITEMS)
        if zlib.crc32(item) % ITEMS_IN_CHUNK == 0:
            yield data[start:end]
            start = end
    yield data[start:]


def save(db: Connection, packed: Packed) -> str:
    """Returns what the column is to hold. Store that in the same write."""
    if packed.contents:
        lock(db, shared=True)
    # In one order, so that two writers cannot each wait for the other.
    for digests in batched(sorted(packed.contents), DIGESTS_AT_ONCE):
        stored = set(db.scalars(select(blobs.c.digest).where(blobs.c.digest.in_(digests))))
        if rows := [_row(each, *packed.contents[each]) for each in digests if each not in stored]:
            db.execute(upsert(db, blobs).on_conflict_do_nothing(), rows)
    return packed.column_text


def _row(digest: str, content: bytes | memoryview, compress: bool) -> dict[str, Any]:
    stored = zlib.compress(content) if compress else bytes(content)
    return {"digest": digest, "compressed": compress, "content": stored}


def save_text(db: Connection, text: str) -> str:
    return save(db, pack(text))


def manifest_of(stored: str) -> Manifest | None:
    return Manifest(**json.loads(stored)) if stored.startswith(_MANIFEST) else None


def read_text(db: Connection, stored: str) -> str:
    manifest = manifest_of(stored)
    return b"".join(read_blobs(db, manifest.blobs)).decode() if manifest else stored


def read_blobs(db: Connection, digests: Iterable[str]) -> Iterator[bytes]:
    for batch in batched(digests, DIGESTS_AT_ONCE):
        rows = db.execute(select(blobs).where(blobs.c.digest.in_(batch)))
        found = {row.digest: row for row in rows}
        for row in map(found.__getitem__, batch):
            yield zlib.decompress(row.content) if row.compressed else row.content


def lock(db: Connection, *, shared: bool) -> None:
    """Keeps `delete_unused` from a blob that a write has found stored, but not yet referred to."""
    if db.dialect.name == "postgresql":  # SQLite has one writer at a time
        take = func.pg_advisory_xact_lock_shared if shared else func.pg_advisory_xact_lock
        db.execute(select(take(BLOBS_LOCK)))


def manifest_columns(metadata: MetaData) -> list[Column[Any]]:
    columns = chain.from_iterable(table.c for table in metadata.sorted_tables)
    return [column for column in columns if column.info == MAY_HOLD_MANIFEST]


def _is_manifest(column: Column[Any]) -> ColumnElement[bool]:
    return func.substr(column.cast(Text), 1, len(_MANIFEST)) == _MANIFEST


def unpacked_rows(db: Connection, column: Column[Any]) -> list[dict[str, Any]]:
    """The keys of the rows that hold a long document itself, as release 0.1.0 stored them."""
    is_long = func.length(column.cast(Text)) > LONGEST_INLINE
    query = select(*column.table.primary_key).where(~_is_manifest(column), is_long)
    return [dict(row) for row in db.execute(query).mappings()]


def column_text(db: Connection, column: Column[Any], key: Mapping[str, Any]) -> str | None:
    query = select(column.cast(Text)).select_from(column.table).filter_by(**key)
    return db.execute(query).scalar_one_or_none()


def replace(db: Connection, column: Column[Any], key: Mapping[str, Any], packed: Packed) -> None:
    text = save(db, packed)
    value = json.loads(text) if isinstance(column.type, JSON) else text
    db.execute(column.table.update().filter_by(**key).values({column: value}))


def delete_unused(db: Connection, columns: Collection[Column[Any]]) -> None:
    """Delete the blobs that no manifest in these columns names."""
    lock(db, shared=False)
    unused = set(db.scalars(select(blobs.c.digest)))
    for column in columns:
        query = select(column.cast(Text)).where(_is_manifest(column))
        for text in db.scalars(query.execution_options(yield_per=500)):
            manifest = Manifest(**json.loads(text))
            unused.difference_update(manifest.blobs, *manifest.arrays.values())
    for digests in batched(unused, DIGESTS_AT_ONCE):
        db.execute(blobs.delete().where(blobs.c.digest.in_(digests)))
