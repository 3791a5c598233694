"""Old and new values, in a preview and in the log."""

import json
import re

import pytest

from hubroute.formats.problem import problem_from_json
from hubroute.formats.schema import FIELDS
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.service import audit
from hubroute.server.networks.service import difference_text
from hubroute.server.networks.service.differences import differences
from hubroute.server.networks.service.snapshots import snapshot
from tests.formats.samples import each_field, with_sample, without_sample
from tests.server.networks.pages.test_setup import open_form
from tests.server.planning.pages.test_days import words

N = "/api/v1/networks/north"
KM = [[float(10 * a + b) * (a != b) for b in range(5)] for a in range(5)]


@pytest.fixture
def logged(app):
    return lambda: audit.read_log(app.state.context, OPERATOR).items[0].message.split("\n")[1:]


@pytest.fixture
def changed(put_network, network_document):
    """A document with a change of each kind to the stored one, and its shops in another order."""
    put_network("north", network_document | {"distances_km": KM})
    r1, r2, _ = network_document["retailers"]
    order = [0, 1, 3, 2]
    km = [[KM[a][b] for b in order] for a in order]
    km[0][3] = None
    return network_document | {
        "settings": network_document["settings"] | {"speed_kmh": 45, "split_oversize": True},
        "retailers": [r2, r1 | {"name": "<b>Som</b>", "delivery": 2.5}],
        "trucks": [*network_document["trucks"], {"id": "Van", "capacity": 1.5}],
        "distances_km": km,
    }


def test_the_api_gives_old_and_new_values_by_field(client, changed):
    files = {"network": ("n.json", json.dumps(changed))}
    groups = client.post(f"{N}/tables/preview", files=files).json()["differences"]
    assert [
        (g["part"], g["change"], g["field"], i["id"], i["to"], i["old"], i["new"])
        for g in groups
        for i in g["items"]
    ] == [
        ("settings", "changed", "speed_kmh", None, None, 60, 45),
        ("settings", "changed", "split_oversize", None, None, False, True),
        ("trucks", "added", None, "Van", None, None, {"id": "Van", "capacity": 1.5, "count": 1}),
        ("retailers", "removed", None, "007", None, client.get(N).json()["retailers"][2], None),
        ("retailers", "changed", "name", "R1", None, None, "<b>Som</b>"),
        ("retailers", "changed", "delivery", "R1", None, 10, 2.5),
        ("distances_km", "changed", None, "H1", "R1", 2, None),
    ]


def test_the_page_gives_them_by_label_and_unit(planner, changed):
    files = [("file", ("n.json", json.dumps(changed)))]
    reply = planner.submit("/networks/north/upload", files=files)
    for says in (
        "Speed (km/h) 60 → 45",
        "An order above the largest truck Is left unserved → Is split into several visits",
        "Trucks 1 added Van Capacity 1.5 t",
        "Retailers 1 removed 007 Latitude 18.33, Longitude 99.35",
        "Retailers: Delivery (t) 1 changed R1 <b>Som</b> 10 → 2.5",
        "Distances (km) 1 changed H1 to R1 2 → no road",
    ):
        assert says in words(reply)
    assert not re.search(
        "speed_kmh|split_oversize|distances_km|<b>Som", reply.text.split("<script")[0]
    )


@each_field(lambda _, field: field.name != "id")
def test_every_declared_field_is_compared(section, field):
    before, after = (
        snapshot(problem_from_json(d)) for d in (without_sample(field), with_sample(section, field))
    )
    field = FIELDS[section][field.spec.within or field.name]
    [group] = [g for g in differences(before, after) if g.field == field.name]
    [line] = difference_text.lines([group])
    assert field.spec.label in line
    assert "_" not in line.split(":")[0]


def test_thousands_of_changes_are_counted_and_hide_no_odd_one(
    planner, put_network, network_document, logged
):
    shops = [{"id": f"S{n}", "lat": 18, "lon": 99, "delivery": 1} for n in range(1500)]
    put_network("north", network_document | {"retailers": shops})
    shops = [shop | {"delivery": 2} for shop in shops]
    shops[1400] |= {"delivery": 9}
    shops[1450] |= {"lat": 18.1}
    after = network_document | {"retailers": shops}
    seen = words(
        planner.submit("/networks/north/upload", files=[("file", ("n.json", json.dumps(after)))])
    )
    assert "Delivery (t) 1,500 changed S1400 1 → 9 S0 1 → 2" in seen
    assert "Latitude 1 changed S1450 18 → 18.1" in seen
    assert seen.count("→") == 101
    put_network("north", after)
    lines = logged()
    assert lines[:3] == [
        "Retailers: Latitude 1 changed; Retailers: Delivery (t) 1,500 changed. Some of them:",
        "Retailer S1450, Latitude: 18 → 18.1",
        "Retailer S1400, Delivery (t): 1 → 9",
    ]
    assert len(lines) == 22


def test_the_largest_changes_of_a_large_table_are_listed_and_all_are_counted():
    def table(km):
        sites = [{"id": str(n)} for n in range(60)]
        legs = [[km(a, b) for b in range(60)] for a in range(60)]
        document = {"hubs": sites, "retailers": [], "trucks": [], "distances_km": legs}
        return snapshot(problem_from_json(document))

    [group] = differences(table(lambda a, b: 0), table(lambda a, b: 60 * b + a))
    assert group.count == 3599
    assert [leg.new for leg in group.listed] == list(range(3599, 2599, -1))


def test_the_log_says_what_changed_by_every_way_in(client, sign_in, logged):
    planner, admin = sign_in("planner"), sign_in("admin")
    open_form(planner, part="retailers", id="R1")(window="8:00-12:00")
    assert logged() == ["Retailer R1, Window: any time → 08:00-12:00"]
    open_form(planner)(driving_hours="")
    assert logged() == ["Driving per day (h): 8 → no limit"]
    client.post(f"{N}/tables", files={"trucks": ("t.csv", "id,capacity,count\nBig,20,3\n")})
    assert logged() == [
        "Truck T removed: Capacity 40 t, Count 2",
        "Truck Big added: Capacity 20 t, Count 3",
    ]
    client.put(N, json=client.get(N).json() | {"name": "A\n<i>" + "b" * 900, "distances_km": KM})
    assert logged() == [f"Name: Lanna → A <i>{'b' * 55}…", "Distances (km): table added"]
    ids = ["H1", "H2", "R1", "R2", "007"]
    rows = [["from", *ids], *([site, *row] for site, row in zip(ids, KM, strict=True))]
    rows[1][2] = 7.5
    table = "\n".join(",".join(map(str, row)) for row in rows)
    client.put(f"{N}/distances/table", files={"distances_km": ("km.csv", table)})
    assert logged() == ["Distances (km), H1 to H2: 1 → 7.5"]
    moved = client.get(N).json()
    moved["retailers"][1]["lat"] = 18.3
    client.put(N, json=moved)
    assert logged() == ["Retailer R2, Latitude: 18.46 → 18.3", "Moved, with the old legs: R2"]
    client.delete(f"{N}/distances/table")
    assert logged() == ["Distances (km): table removed"]

    page = admin.get("/admin/log", params={"q": "lanna →"})
    assert "Saved version 5 of the network (hubs: 2; retailers: 3). Name: Lanna → A <i>" in words(
        page
    )
    assert "<i>" not in page.text
