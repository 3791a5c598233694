import re

from tests.published import publish

PAGE = "/networks/north/report?from=2027-01-01&to=2027-01-31"


def listed(page):
    return re.findall(r'<th scope="row">\s*<a [^>]*>(.*?)</a>', page.text)


def test_many_retailers_are_paged_searched_and_sorted(app, planner, put_network, network_document):
    shop = {"lat": 18.5, "lon": 99.1}
    shops = [shop | {"id": f"S{n}", "delivery": (n + 1) / 500} for n in range(130)]
    shops[5]["name"] = "<b>x</b>"
    put_network("north", network_document | {"retailers": shops})
    publish(app.state.context, "2027-01-04")
    rows = f"{PAGE}&by=retailers"
    assert listed(planner.get(f"{rows}&sort=-delivered"))[:2] == ["S129", "S128"]
    assert listed(planner.get(f"{rows}&sort=delivered&page=2")) == [s["id"] for s in shops[100:]]
    found = planner.get(f"{rows}&q=<b>&rank=load_factor")
    assert listed(found) == ["&lt;b&gt;x&lt;/b&gt;"]
    assert "<b>" not in found.text


def test_a_changed_currency_is_announced_and_a_day_with_no_routes_is_shown(
    app, planner, put_network, network_document
):
    assert "No plan was published in this period" in planner.get(PAGE).text
    euros = publish(app.state.context, "2027-01-04").totals.total_cost
    put_network("north", network_document | {"settings": {"currency": "THB"}})
    publish(app.state.context, "2027-01-05", ())
    page = planner.get(PAGE).text
    assert "Show the 1 day in EUR" in page
    assert 'id="total_cost">80.00<' in page
    assert f'id="total_cost">{euros:.2f}<' in planner.get(f"{PAGE}&currency=EUR").text


def test_factors_name_placed_trucks_in_words_and_the_api_by_id(
    app, planner, client, work, put_network, network_document
):
    put_network("north", network_document | {"trucks": [{"id": "T", "capacity": 10, "count": 9}]})
    api = "/api/v1/networks/north"

    def plan(date):
        asked = {"date": date, "method": "sa", "time_limit": 0.05}
        plan_id = client.post(f"{api}/plans", json=asked).json()["id"]
        work()
        client.post(f"{api}/plans/{plan_id}/publish").raise_for_status()
        return plan_id

    client.put(f"{api}/days/2027-01-05/fleet", json={"plan": plan("2027-01-04")}).raise_for_status()
    plan("2027-01-05")
    report = client.get(f"{api}/report?first=2027-01-01&last=2027-01-31").text
    assert "T@H" in report
    page = planner.get(PAGE).text
    assert "Trucks T, T from " in page
    assert "T@" not in page


def test_a_sites_user_sees_its_share_alone(app, planner, sign_in):
    publish(app.state.context, "2027-01-04")
    page = sign_in("site", sites=["R1"]).get(f"{PAGE}&by=hubs").text
    assert "Share of R1" in page
    assert not re.search(r"\b(R2|H1|0\.053)\b|/insights/", re.sub(r"(?s)<svg.*?</svg>", "", page))


def test_choosing_another_network_drops_the_chosen_site(planner):
    assert 'name="sites_of" value="north"' in planner.get(f"{PAGE}&site=R1").text
    for was, kept in (("north", True), ("south", False)):
        query = {"network": "north", "site": "R1", "sites_of": was}
        reply = planner.get("/report", params=query, follow_redirects=False)
        assert ("site=R1" in reply.headers["location"]) == kept
    assert planner.get(f"{PAGE}&site=R9").status_code == 422
