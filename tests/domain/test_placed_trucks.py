import random
from collections import Counter

from hubroute.domain.outage import Outage
from hubroute.domain.overnight import Stand, TruckTypes, place
from hubroute.domain.placed_trucks import outage_on, with_change, with_change_undone
from hubroute.domain.problem import Problem
from hubroute.formats.problem import problem_from_json

HUBS = ["H1", "H@2", "h" * 150]
TYPES = {"T": 6, "T@H1": 2, "t" * 150: 4}
NETWORK = problem_from_json(
    {
        "hubs": [{"id": hub, "lat": 18, "lon": 99} for hub in HUBS],
        "retailers": [{"id": "R", "lat": 18, "lon": 99}],
        "trucks": [{"id": name, "capacity": 9, "count": count} for name, count in TYPES.items()],
    }
)
KINDS = TruckTypes(NETWORK)


def scattered(rng):
    """The fleet at random hubs, and the type of each id that this makes."""
    trucks, types = [], {}
    stands = [Stand(t, rng.choice([*HUBS, None]), 1, 0) for t, n in TYPES.items() for _ in range(n)]
    placed = iter(place(NETWORK, stands).trucks)
    for kind, left in TYPES.items():
        while left:
            trucks.append(next(placed))
            types[trucks[-1].id], left = kind, left - trucks[-1].count
    return Problem(NETWORK.hubs, NETWORK.retailers, tuple(trucks), NETWORK.settings), types


def per_type(outage, types):
    return Counter(types[name] for name in Counter(outage.trucks).elements())


def test_as_many_of_each_type_are_out_wherever_the_trucks_stand():
    rng = random.Random(0)
    for _ in range(200):
        (first, first_types), (second, second_types) = scattered(rng), scattered(rng)
        assert {name: KINDS.of(name) for name in first_types} == first_types
        out = Outage({truck.id: rng.randint(0, truck.count) for truck in first.trucks}).within(
            first
        )
        moved = outage_on(second, out, KINDS)
        assert per_type(moved, second_types) == per_type(out, first_types)
        assert moved == moved.within(second) == moved | out.within(second)
        assert outage_on(first, out, KINDS) == out


def test_a_change_touches_only_its_own_types_and_hubs():
    day = Outage({"T@A": 1, "T@B": 1, "V": 2}, frozenset("A"))
    before, after = Outage({"T": 2}), Outage({"T": 1}, frozenset("B"))
    assert with_change(day, before, after, KINDS) == Outage({"T": 1, "V": 2}, frozenset("AB"))


def test_undoing_a_change_leaves_a_type_that_was_changed_again():
    before, after = Outage(), Outage({"T": 1, "V": 1})
    assert with_change_undone(Outage({"T": 3, "V": 1}), before, after, KINDS) == Outage({"T": 3})
