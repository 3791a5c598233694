import json
import random
import threading

import pytest
from sqlalchemy import func, select

from hubroute.server.core import blobs
from hubroute.server.core.tables import blobs as table

pytestmark = pytest.mark.both_databases


def items(count):
    draw = random.Random(1)
    return [{"id": f"ร้าน {n}", "kg": draw.random()} for n in range(count)]


def stored_bytes(db):
    return db.scalar(select(func.sum(func.length(table.c.content)))) or 0


@pytest.mark.parametrize(
    "text",
    ["", "{}", "x" * 9000, "}, {" * 9000, json.dumps(items(5000), ensure_ascii=False)],
    ids=["empty", "short", "one item", "empty items", "long"],
)
def test_a_text_reads_back_as_it_was(context, text):
    with context.database.writing() as db:
        assert blobs.read_text(db, blobs.save_text(db, text)) == text


def test_a_change_anywhere_in_a_list_stores_little(context):
    rows = items(20_000)
    with context.database.writing() as db:
        blobs.save_text(db, json.dumps(rows))
        whole = stored_bytes(db)
        for changed in (rows[1:], [*rows[:9000], {"id": "new"}, *rows[9000:]], rows[:-1]):
            before, text = stored_bytes(db), json.dumps(changed)
            assert blobs.read_text(db, blobs.save_text(db, text)) == text
            assert 0 < stored_bytes(db) - before < whole / 20


def test_blobs_are_not_deleted_while_a_write_relies_on_them(context):
    text, deleted = json.dumps(items(1000)), threading.Event()

    def delete_unused():
        with context.database.writing() as db:
            blobs.delete_unused(db, [])
        deleted.set()

    with context.database.writing() as db:
        blobs.save_text(db, text)
    with context.database.writing() as db:
        manifest = blobs.save_text(db, text)  # finds them stored, and so writes nothing
        threading.Thread(target=delete_unused).start()
        assert not deleted.wait(0.3)
        assert blobs.read_text(db, manifest) == text
    assert deleted.wait(30)
    with context.database.reading() as db:
        assert stored_bytes(db) == 0
