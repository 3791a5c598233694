import datetime as dt
import random
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import numpy as np
import pytest

from hubroute.formats.problem import problem_from_json
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.database import Database
from hubroute.server.core.store.backup import copy_database
from hubroute.server.demand.store import history
from hubroute.server.networks.service import networks

pytestmark = pytest.mark.both_databases

START = dt.date(2026, 10, 1)
SITES = ["a", "b", "c"]


def day(number):
    return START + dt.timedelta(number)


@pytest.fixture
def database(context, network_document):
    networks.put_network(context, OPERATOR, "north", problem_from_json(network_document))
    return context.database


def test_the_blocks_behave_as_a_plain_table_of_figures_would(database):
    chance, plain = random.Random(1), {}
    for _ in range(12):
        sent = {
            (chance.choice(SITES), day(chance.randrange(200)), chance.choice(history.FIGURES)): kg
            for kg in chance.choices([None, 0, 7, history.MOST_KG], k=60)
        }
        first, last = sorted(day(chance.randrange(-5, 205)) for _ in range(2))
        with database.writing() as db:
            changed = sum(plain.get(key) != kg for key, kg in sent.items())
            assert history.put(db, "north", sent) == changed
            plain = {key: kg for key, kg in (plain | sent).items() if kg is not None}
            gone = {key for key in plain if key[0] == "b" and first <= key[1] <= last}
            assert history.erase(db, "north", ["b"], first, last) == len({k[1] for k in gone})
            plain = {key: kg for key, kg in plain.items() if key not in gone}

            rows = [
                (*key, *(plain.get((*key, name)) for name in history.FIGURES), None)
                for key in sorted({key[:2] for key in plain if first <= key[1] <= last})
            ]
            assert list(history.actuals(db, "north", None, first, last)) == rows
            for row in rows[:1]:
                assert (
                    list(history.actuals(db, "north", None, first, last, (row[0], "", row[1])))
                    == rows[1:]
                )
            before = max((date for _, date, _ in plain if date < last), default=None)
            assert history.last_day(db, "north", last) == before
            dates = [first + dt.timedelta(n) for n in range((last - first).days)]
            grid = [
                [[plain.get((s, d, f), np.nan) for d in dates] for s in "ca"]
                for f in history.FIGURES
            ]
            np.testing.assert_array_equal(history.load(db, "north", ["c", "a"], first, last), grid)


def test_posts_for_one_block_at_the_same_moment_lose_nothing(database):
    def post(number):
        with database.writing() as db:
            history.put(db, "north", {("a", day(number), "delivery"): number})

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(post, range(24)))
    with database.reading() as db:
        found = history.actuals(db, "north", None, None, None)
        assert [row.delivery_kg for row in found] == list(range(24))


def test_history_survives_a_backup_and_a_restore(database, database_url, new_database):
    with database.writing() as db:
        history.put(db, "north", {("a", START, "pickup"): 250})
    kind = "sqlite" if database_url.startswith("sqlite") else "postgres"
    backup, restored = Database(new_database("sqlite")), Database(new_database(kind))
    with closing(backup), closing(restored):
        copy_database(database, backup)
        copy_database(backup, restored)
        with restored.reading() as db:
            assert list(history.actuals(db, "north", None, None, None)) == [
                ("a", START, None, 250, None)
            ]
