"""Of trucks that cost the same, a route that an edit opens takes the cleaner, then the smaller."""

import itertools

import pytest

from hubroute.domain.editing.placing import Placer
from tests.solvers.test_truck_ties import CLEAN, LARGE, SMALL, day


@pytest.mark.parametrize("fleet", list(itertools.permutations([LARGE, SMALL, CLEAN])))
def test_in_any_order_of_the_fleet(fleet):
    placer, tours = Placer(day(fleet, 1, 1, 1)), []
    for visit in range(3):
        tours.append(placer.new_tour((visit,), tours))
    assert [fleet[tour.truck]["id"] for tour in tours] == ["clean", "small", "large"]
