"""Whatever a table holds, each answer that is offered is taken, and ends its question."""

import random
from collections import defaultdict

from hubroute.formats.tables.options import TableError, doubts_of
from tests.formats.uploads import Read

WORDS = (
    "delivery return weight gross order time window start end from to ready due service duration "
    "stock qty load capacity fuel cost range count depot id name type unit status lat lon x y kg "
    "(kg) (min) (s) (t) (pallets) (km/l) Menge von bis Примечание opens closes pickup"
)
CELLS = [
    ["0", "3", "7"],
    ["420", "1400", "2800", "2"],
    ["08:00", "09:30", "17:00", "00:00"],
    ["600", "720", "900", "1200"],
    ["52.1234", "5.4321", "98.7654"],
    ["8.5", "12.25", "8.30"],
    ["D", "P"],
    ["kg", "t", "pcs", ""],
    ["yes", "no"],
    ["08:00-12:00", "480-720", "600-900", ""],
    ["2027-01-04 08:00", "2027-01-05"],
    ["5", "-1", "", "2 kg", "n/a", '"1,250"'],
    ["Depot", "Shop"],
]


def random_tables(rng):
    kind = rng.choice(["retailers", "retailers", "hubs", "trucks"])
    headings = ["id", "capacity"] if kind == "trucks" else ["id", "lat", "lon"]
    ids = [rng.choice(["a", "b", "c", "d", "e", "H1", "S1"]) for _ in range(rng.randint(1, 5))]
    rows = [[name, "8", "5"][: len(headings)] for name in ids]
    for _ in range(rng.randint(1, 4)):
        headings.append(" ".join(rng.sample(WORDS.split(), rng.randint(1, 2))))
        cells = rng.choice(CELLS)
        for row in rows:
            row.append(rng.choice(cells))
    first = int(rng.random() < 0.15)
    text = "".join(",".join(row[first:]) + "\n" for row in [headings, *rows])
    return {kind: text} | ({"hubs": text} if kind == "retailers" and rng.random() < 0.2 else {})


def test_no_question_comes_back_once_it_is_answered():
    answered = 0
    for seed in range(400):
        rng = random.Random(seed)
        tables, options, seen = random_tables(rng), defaultdict(list), set()
        while True:
            try:
                asked = Read(**tables, **options).doubts
            except TableError as error:
                asked = [*error.questions, *doubts_of(error.readings)]
                assert "cannot be read as" not in str(error), (tables, options)
            if not asked:
                break
            assert asked[0] not in seen, (tables, options)
            seen.add(asked[0])
            parameter, value, _ = rng.choice(asked[0].answers)
            options[parameter].append(value)
        answered += len(seen)
    assert answered > 200
