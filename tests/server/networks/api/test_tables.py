import io

import openpyxl

N = "/api/v1/networks/north"
HUBS = "id,lat,lon\nH,18.7,98.9\n"
SHOPS = "id;lat;lon;delivery\nA;18.5;99;1,250\nB;18.6;99;x\nC;-18.6;99;2\nD;18.4;99;1\n"
TRUCKS = "id,capacity\nT,8\n"


def files(**tables):
    return {name: (f"{name}.csv", text) for name, text in tables.items()}


def test_a_dry_run_stores_nothing_and_its_answers_are_the_options(client):
    url = "/api/v1/networks/south"
    tables = files(hubs=HUBS, retailers=SHOPS, trucks=TRUCKS)
    asked = client.post(f"{url}/tables/preview", files=tables).json()
    [question], [error] = asked["questions"], asked["errors"]
    assert (asked["ready"], error["table"], error["column"], error["row"]) == (
        False,
        "retailers",
        "D",
        3,
    )
    assert client.post(f"{url}/tables", files=tables).status_code == 422

    options = {question["option"]: question["choices"][1]["value"], "cell": "retailers:D3=4"}
    ready = client.post(f"{url}/tables/preview", files=tables, params=options).json()
    assert (ready["ready"], [far["site"] for far in ready["far_sites"]]) == (True, ["C"])
    assert client.get(url).status_code == 404
    assert client.post(f"{url}/tables", files=tables, params=options).json()["version"] == 1
    assert [shop["delivery"] for shop in client.get(url).json()["retailers"]] == [1.25, 4, 2, 1]


def test_one_table_replaces_its_part_alone_unless_the_version_is_old(client):
    before = client.get(N)
    sent = {
        "files": files(trucks="id,capacity\nBig,20\n"),
        "headers": {"If-Match": before.headers["ETag"]},
    }
    reply = client.post(f"{N}/tables", **sent).json()
    assert reply["changes"]["trucks"] == {"added": ["Big"], "changed": [], "removed": ["T"]}
    assert client.get(N).json() == before.json() | {
        "trucks": [{"id": "Big", "capacity": 20, "count": 1}]
    }
    assert client.post(f"{N}/tables", **sent).status_code == 412


def test_the_workbook_goes_back_in_without_a_change(client):
    book = client.get(f"{N}/workbook").content
    assert client.post(f"{N}/tables", files={"network": ("n.xlsx", book)}).json()["version"] == 1


def test_a_request_without_a_known_file_is_refused(client):
    assert client.post(f"{N}/tables", files=files(shops=HUBS)).status_code == 422
    assert client.post(f"{N}/tables", json={}).status_code == 422


def test_a_dry_run_of_forecasts_names_every_cell_and_what_looks_too_large(client):
    sent = {"files": files(file="site,delivery\nR1,100\nR9,2\nR2,x\nH1,3\n")}
    day = {"date": "2027-01-15"}
    errors = client.post(f"{N}/forecasts/preview", params=day, **sent).json()["errors"]
    assert [(e["column"], e["row"]) for e in errors] == [("A", 3), ("B", 4), ("B", 5)]

    options = day | {"cell": ["A3=007", "B4=7"], "skip_row": "5"}
    preview = client.post(f"{N}/forecasts/preview", params=options, **sent).json()
    assert (preview["rows"], preview["days"][0]["delivery"]) == (3, 109)
    assert [(d["site"], d["reason"]) for d in preview["too_large"]] == [
        ("R1", "10 times its standing 10 t")
    ]
    assert client.get(f"{N}/forecasts", params=day).json()["items"] == []
    assert client.post(f"{N}/forecasts", params=options, **sent).json()["stored"] == 3


def test_a_programs_workbook_names_its_settings_as_json_does(client):
    content = client.get(f"{N}/workbook").content
    settings = dict(openpyxl.load_workbook(io.BytesIO(content))["Settings"].values)
    names = ("cost_per_km", "network", "split_oversize", "day")
    assert [settings[name] for name in names] == [0.053, "open", "no", None]
    reply = client.post(f"{N}/tables", files={"network": ("north.xlsx", content)})
    assert reply.json()["version"] == 1
