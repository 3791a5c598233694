from dataclasses import replace
from pathlib import Path

import pytest

from hubroute import read_problem
from hubroute.domain.far_sites import far_sites
from hubroute.domain.problem import Hub, Problem, Retailer

THAILAND = Path(__file__).parents[1] / "data" / "thailand"


def around(lat, lon, count=12):
    return [Retailer(f"R{n}", None, lat + n % 4 / 10, lon + n // 4 / 10) for n in range(count)]


def flagged(*more, hubs=()):
    problem = Problem((Hub("H", None, 18.6, 99.1), *hubs), (*around(18.5, 99), *more), ())
    return {far.site.id: far.message for far in far_sites(problem)}


@pytest.mark.parametrize("path", sorted(THAILAND.glob("*.json")), ids=lambda path: path.stem)
def test_no_site_of_a_valid_network_is_far(path):
    assert far_sites(read_problem(path)) == []


@pytest.mark.parametrize(
    ("lat", "lon", "says"),
    [
        (-18.5, 99, "sign of its latitude"),
        (18.5, -99, "sign of its longitude"),
        (0, 0, "0, 0"),
        (13.6, 99.1, "556 km"),
    ],
)
def test_a_mistyped_site_is_flagged_with_the_likely_slip(lat, lon, says):
    found = flagged(Retailer("X", None, lat, lon))
    assert list(found) == ["X"]
    assert says in found["X"]


def test_swapped_coordinates_are_recognised():
    shops = around(48.8, 2.3)
    shops[3] = replace(shops[3], lat=2.3, lon=48.8)
    [far] = far_sites(Problem((Hub("H", None, 48.9, 2.4),), tuple(shops), ()))
    assert "swapped" in far.message


def test_a_distant_hub_with_its_own_shops_is_a_region():
    south = Hub("S", None, 7.9, 98.4)
    assert list(flagged(hubs=[south])) == ["S"]
    assert flagged(Retailer("X", None, 8.0, 98.3), hubs=[south]) == {}


def test_a_network_across_the_date_line_is_one_network():
    shops = [Retailer(f"R{n}", None, -17, lon) for n, lon in enumerate((179.8, 179.9, -179.9))]
    assert far_sites(Problem((Hub("H", None, -17, 179.7),), tuple(shops), ())) == []
