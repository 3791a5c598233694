"""A network's own table of distances, over REST and in its pages."""

import html
import io
import re

import numpy as np
import openpyxl
import pytest

from hubroute.formats.problem import problem_to_json
from tests.formats.test_workbooks import KM, MINUTES, REPORTED, network
from tests.server.networks.pages.test_setup import open_form
from tests.server.planning.pages.test_days import words

N, PAGE = "/api/v1/networks/north", "/networks/north/setup/distances"


@pytest.fixture
def network_document():
    return problem_to_json(network(distances_km=KM.tolist(), durations_min=MINUTES.tolist()))


def sent(field, name):
    return {field: (name, (REPORTED / name).read_bytes())}


def answers(reply):
    return list(map(html.unescape, re.findall(r'<button[^>]*"answer" value="(.*?)"', reply.text)))


@pytest.mark.parametrize(
    ("field", "name", "unit", "as_written", "right"),
    [
        ("durations_min", "matrix-seconds.csv", "durations:s", 1260, 21),
        ("distances_km", "matrix-metres.csv", "distances:m", 17400, 17.4),
    ],
)
def test_the_page_asks_for_a_doubtful_unit_and_the_api_warns(
    client, planner, field, name, unit, as_written, right
):
    def stored():
        return client.get(N).json()[field][0][1]

    files, url = sent(field, name), f"{N}/distances/table"
    [warning] = client.put(url, files=files).json()["warnings"]
    assert (warning["option"], warning["choices"][0]["value"]) == ("unit", unit)
    assert stored() == as_written
    assert client.put(url, files=files, params={"unit": unit[10:]}).json()["warnings"] == []
    assert stored() == right

    client.put(url, files=files)
    version = client.get(N).headers["ETag"]
    asked = planner.submit(f"{PAGE}/table", files)
    assert ("table is saved" in words(asked), client.get(N).headers["ETag"]) == (False, version)
    assert "table is saved" in words(
        planner.submit(f"{PAGE}/table", files, answer=answers(asked)[0])
    )
    assert stored() == right


def test_a_label_that_differs_is_mended_by_page_and_api(client, planner):
    files = sent("distances_km", "matrix-label-differs.csv")
    refused = client.put(f"{N}/distances/table", files=files)
    assert (refused.status_code, "cell=distances:A4=H1" in refused.text) == (422, True)
    [answer] = answers(planner.submit(f"{PAGE}/table", files))
    assert "table is saved" in words(planner.submit(f"{PAGE}/table", files, answer=answer))
    mended = client.put(f"{N}/distances/table?cell=distances:A4=H1", files=files)
    assert (mended.status_code, client.get(N).json()["distances_km"]) == (200, KM.tolist())


def test_a_put_that_moves_a_shop_says_so_until_its_legs_are_settled(
    client, planner, work, network_document
):
    def move(lat):
        network_document["retailers"][0]["lat"] = lat
        return client.put(N, json=network_document)

    first, again = move(52.4), move(52.4)
    assert first.json()["moved_sites"] == again.json()["moved_sites"] == ["S1"]
    assert first.headers["ETag"] == again.headers["ETag"]
    plan = client.post(f"{N}/plans", json={"date": "2027-01-15", "time_limit": 0.1}).json()
    work()
    warnings = client.get(f"{N}/plans/{plan['id']}").json()["plan"]["warnings"]
    assert [w["site"] for w in warnings if w["code"] == "moved_site"] == ["S1"]
    assert client.post(f"{N}/distances/moved?legs=keep").json()["moved_sites"] == []
    assert "moved_sites" not in move(52.4).json()

    version = move(52.6).headers["ETag"].strip('"')
    assert "S1 has moved" in words(planner.get(PAGE))
    assert "Someone else" in words(planner.submit(f"{PAGE}/moved", legs="estimate", version="1"))
    seen = words(planner.submit(f"{PAGE}/moved", legs="estimate", version=version))
    assert "to and from S1 are estimates" in seen
    assert client.get(N).json()["distances_km"][0][1] == pytest.approx(1.3 * 56.1, rel=0.02)


def test_the_form_asks_before_it_moves_a_shop_off_its_legs(client, planner):
    send = open_form(planner, part="retailers", id="S1")
    asked = send(lat="52.4")
    assert "S1 by 22.2 km" in words(asked)
    assert client.get(N).json()["retailers"][0]["lat"] == 52.2
    send(lat="52.4", answer=answers(asked)[0])
    now = client.get(N).json()
    assert (now["retailers"][0]["lat"], now["estimated_sites"]) == (52.4, ["S1"])
    open_form(planner, part="retailers", id="S1")(remove="")
    assert "estimated_sites" not in client.get(N).json()


def test_the_form_adds_a_hub_on_estimated_legs(client, planner):
    send, hub = open_form(planner, part="hubs"), {"id": "H2", "lat": "52.1", "lon": "5.4"}
    [answer] = answers(send(**hub))
    assert "H2 was saved" in words(send(**hub, answer=answer))
    km = np.array(client.get(N).json()["distances_km"])
    assert np.delete(np.delete(km, 1, 0), 1, 1).tolist() == KM.tolist()
    assert km[1, :2] == pytest.approx([26.6, 0], rel=0.02)
    assert client.get(f"{N}/distances").json()["estimated_sites"] == ["H2"]


def test_a_shop_with_no_coordinates_is_added_through_a_workbook_to_fill_in(client, planner):
    asked = open_form(planner, part="retailers")(id="S3", delivery="4")
    link = html.unescape(re.search(r'href="([^"]*item/workbook[^"]*)"', asked.text)[1])
    blank = planner.get(link).content
    refused = client.post(f"{N}/tables", files={"network": ("n.xlsx", blank)})
    assert (answers(asked), "S3 has no row" in refused.text) == ([], True)
    book = openpyxl.load_workbook(io.BytesIO(blank))
    for sheet in (book["distances_km"], book["durations_min"]):
        for cell in ("E2", "E3", "E4", "B5", "C5", "D5"):
            sheet[cell] = 30
    book.save(file := io.BytesIO())
    assert client.post(f"{N}/tables", files={"network": ("n.xlsx", file.getvalue())}).is_success
    now = client.get(N).json()
    assert (now["retailers"][-1]["delivery"], now["distances_km"][3]) == (4, [30, 30, 30, 0])
