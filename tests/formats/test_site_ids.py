"""Ids that come twice: a shop on two rows, one list of all sites, and depots numbered apart."""

import pytest

from hubroute.formats.detection import holdings
from hubroute.formats.read import problem_from_files
from hubroute.formats.tables.choices import table_options
from tests.formats.test_corrections import book
from tests.formats.uploads import Read, answer, file, refused

LIST = "depot-among-the-stops"


def test_a_shops_rows_are_added_up_or_kept_apart():
    error = refused("one-shop-on-two-rows")
    [question] = error.questions
    assert len(error.faults) == 1 and "repeats=retailers:add" in str(error)
    added, apart = (Read("one-shop-on-two-rows", **answer(question, n)) for n in (0, 1))
    assert added.of_shops("id", "delivery_kg") == [("Alder", 3000), ("Birch", 3000)]
    assert apart.of_shops("id", "name", "delivery_kg")[:2] == [
        ("A1", "Alder", 2000),
        ("A2", "Alder", 1000),
    ]


def test_only_equal_rows_can_be_counted_once():
    equal = "id,lat,lon,delivery\na,52,5,2\na,52,5,2\n"
    assert Read(equal, repeats=["once"]).of_shops("delivery_kg") == [2000]
    assert Read(equal, repeats=["add"]).of_shops("delivery_kg") == [4000]
    assert refused("one-shop-on-two-rows", repeats=["once"]).questions


def test_the_one_visit_suits_both_windows_and_two_places_are_never_merged():
    table = "id,lat,lon,delivery,window\na,52,5,2,08:00-12:00\na,{},5,1,{}\n"
    [shop] = Read(table.format(52, "10:00-14:00"), repeats=["add"]).shops
    assert (shop.delivery_kg, shop.window.opens_min, shop.window.closes_min) == (3000, 600, 720)
    for other in (table.format(53, ""), table.format(52, "13:00-14:00")):
        assert "used twice" in str(refused(other, repeats=["add"]))


def test_a_delivery_row_and_a_pickup_row_make_one_shop_and_equal_trucks_a_count():
    table = "id,lat,lon,type,weight\na,52,5,Delivery,2\na,52,5,Pickup,1\n"
    assert Read(table).of_shops("delivery_kg", "pickup_kg") == [(2000, 1000)]
    [truck] = Read(trucks="type,capacity\nvan,2\nvan,2\n", repeats=["add"]).problem.trucks
    assert (truck.count, truck.capacity_kg) == (2, 2000)


@pytest.mark.parametrize(
    "table",
    [
        LIST,
        "id,is_depot,lat,lon,delivery\n0,1,52.1,5.1,0\n1,0,52.2,5.2,2\n2,0,52.0,5.3,3\n",
        "id,name,lat,lon,delivery\n1,A,52.2,5.2,2\n0,Depot,52.1,5.1,-\n2,B,52.0,5.3,3\n",
    ],
)
def test_one_list_gives_the_hubs_and_the_retailers(table):
    read = Read(table, table)
    assert [(hub.id, hub.lat) for hub in read.problem.hubs] == [("0", 52.1)]
    assert (read.of_shops("id", "delivery_kg"), read.doubts) == ([("1", 2000), ("2", 3000)], [])


def test_with_no_mark_the_row_without_an_order_is_offered_as_the_hub():
    table = "id,lat,lon,demand\n1,52.2,5.2,2\n0,52.1,5.1,0\n2,52.0,5.3,3\n"
    [question] = refused(table, table).questions
    read = Read(table, table, **answer(question))
    assert ([hub.id for hub in read.problem.hubs], read.of_shops("id")) == (["0"], ["1", "2"])
    assert "no row" in str(refused(table, table, hub_row=["9"]))
    assert "hub_row is for one list" in str(refused(hub_row=["2"]))


def test_such_a_list_is_spotted_unless_the_hubs_are_elsewhere():
    def held(*names, has_hubs=False):
        return holdings([file(name) for name in names], [None] * len(names), has_hubs=has_hubs)

    assert held(LIST, "trucks") == ["sites", "trucks"]
    assert held("shops", "trucks") == ["retailers", "trucks"]
    assert held("id,type,lat,lon,stock\na,Depot,52,5,9\nb,Crossdock,53,5,4\n") == ["hubs"]
    assert held(file(LIST).data.decode(), "hubs") == ["retailers", "hubs"]


def test_such_a_list_is_doubted_as_the_hubs_alone():
    [doubt] = Read(hubs=LIST).doubts
    assert [hub.id for hub in Read(hubs=LIST, **answer(doubt)).problem.hubs] == ["0"]


def test_a_hub_that_is_among_the_stops_too_can_be_left_out():
    hubs = "id,lat,lon\n0,52.10,5.10\n"
    [question] = refused(LIST, hubs).questions
    assert Read(LIST, hubs, **answer(question)).of_shops("id") == ["1", "2"]


def test_depot_1_is_told_from_client_1_and_its_trucks_follow():
    tables = ("numbered-clients", "numbered-depots", "id,capacity,depot\nT,8,1\n")
    [question] = refused(*tables).questions
    for number, ids in enumerate([["H1", "1", "2"], ["1", "R1", "R2"]]):
        problem = Read(*tables, **answer(question, number)).problem
        assert [site.id for site in problem.sites] == ids
        assert problem.trucks[0].start_hub == ids[0]


def test_the_trucks_of_the_network_follow_too():
    onto = {"trucks": [{"id": "T", "capacity": 8, "start_hub": "1"}]}
    read = Read("numbered-clients", "numbered-depots", None, onto, id_prefix=["hubs:H"])
    assert (read.problem.trucks[0].start_hub, onto["trucks"][0]["start_hub"]) == ("H1", "1")


@pytest.mark.parametrize("prefix", ["hubs:H", "retailers:R"])
def test_a_matrix_that_has_1_twice_has_the_hub_first(prefix):
    workbook = book(
        hubs=[["id"], [1]],
        retailers=[["id", "delivery"], [2, 1], [1, 1]],
        trucks=[["id", "capacity"], ["T", 8]],
        distances_km=[["", 1, 1, 2], [1, 0, 10, 20], [1, 11, 0, 5], [2, 21, 6, 0]],
    )
    problem, _ = problem_from_files(workbook, {}, table_options(id_prefix=[prefix]))
    assert problem.distances_km.tolist() == [[0, 20, 10], [21, 0, 6], [11, 5, 0]]
