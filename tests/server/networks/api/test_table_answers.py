"""The reader's questions and warnings, and their answers, over REST."""

from tests.formats.uploads import file

URL = "/api/v1/networks/south"


def files(retailers="shops", hubs="hubs", trucks="trucks"):
    tables = {"hubs": hubs, "retailers": retailers, "trucks": trucks}
    return {part: (file(name).name, file(name).data) for part, name in tables.items()}


def first_answer(question):
    return {question["choices"][0]["option"]: question["choices"][0]["value"]}


def test_a_doubtful_file_is_stored_with_a_warning_whose_answer_corrects_it(client):
    tables = files("kg-unlabelled", trucks="kg-unlabelled-trucks")
    [warning] = client.post(f"{URL}/tables", files=tables).json()["warnings"]
    assert client.get(URL).json()["trucks"][0]["capacity"] == 1400
    reply = client.post(f"{URL}/tables", files=tables, params=first_answer(warning)).json()
    network = client.get(URL).json()
    assert (reply["warnings"], network["trucks"][0]["capacity"]) == ([], 1.4)
    assert [shop["delivery"] for shop in network["retailers"]] == [0.42, 0.65]


def test_a_refusal_names_the_parameter_that_lifts_it(client):
    unmarked = "id,lat,lon,demand\n0,52.1,5.1,0\n1,52.2,5.2,2\n"
    for tables, parameter, ids in [
        (files("numbered-clients", "numbered-depots"), "id_prefix=hubs:H", ["H1", "1", "2"]),
        (files("one-shop-on-two-rows"), "repeats=retailers:add", ["H1", "Alder", "Birch"]),
        (files(unmarked, unmarked), "hub_row=2", ["0", "1"]),
    ]:
        [error] = client.post(f"{URL}/tables", files=tables).json()["errors"]
        assert parameter in error["message"]
        client.post(f"{URL}/tables?{parameter}", files=tables).raise_for_status()
        network = client.get(URL).json()
        assert [site["id"] for site in network["hubs"] + network["retailers"]] == ids


def test_a_bad_cell_comes_with_its_site(client):
    tables = files("id,name,lat,lon,delivery\n007,Alder,52,5,lots\n")
    [error] = client.post(f"{URL}/tables/preview", files=tables).json()["errors"]
    assert (error["site"], error["column"]) == ("Alder (007)", "E")
