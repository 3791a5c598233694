"""What the maps draw, read from the labels that they paint on their canvases."""

from playwright.sync_api import expect

from tests.servers import wait_for

NETWORK = "/api/v1/networks/fiji"
FIJI = {
    "settings": {"driving_hours": None},
    "hubs": [{"id": "H", "name": "Depot", "lat": -16.6, "lon": 179.3}],
    "retailers": [
        {"id": "W", "name": "West shop", "lat": -17.9, "lon": 178.2, "delivery": 1},
        {"id": "E", "name": "East shop", "lat": -17.2, "lon": -178.95, "delivery": 1},
    ],
    "trucks": [{"id": "T", "capacity": 5}],
}
THAILAND = {
    "hubs": [{"id": "H", "lat": 15.5, "lon": 100.5}],
    "retailers": [{"id": "R", "lat": 16.5, "lon": 102, "delivery": 1}],
}
# Each canvas keeps the boxes of the texts that were painted since it was last cleared.
RECORD_LABELS = """
const { fillText, scale } = CanvasRenderingContext2D.prototype;
CanvasRenderingContext2D.prototype.scale = function (...factors) {
  this.canvas.labels = [];
  scale.apply(this, factors);
};
CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
  const { width } = this.measureText(text);
  this.canvas.labels?.push({ text, x: this.textAlign === "left" ? x : x - width / 2, y, width });
  fillText.call(this, text, x, y);
};
"""
LABELS = """() => [...document.querySelectorAll("canvas")].flatMap((canvas) => {
  const { left, top } = canvas.getBoundingClientRect();
  return (canvas.labels ?? []).map((it) => ({ ...it, x: it.x + left, y: it.y + top }));
})"""


def plan_on_page(server, page, document):
    key = server.create_key("planner")
    api = server.client(key)
    api.put(NETWORK, json=document).raise_for_status()
    asked = {"date": "2027-01-15", "method": "sa", "time_limit": 0.1}
    plan = api.post(f"{NETWORK}/plans", json=asked).headers["Location"]
    wait_for(lambda: api.get(plan).json()["state"] == "done", "the plan")
    page.add_init_script(RECORD_LABELS)
    page.request.post(f"{server.url}/signin", form={"key": key})
    page.goto(f"{server.url}/networks/fiji/days/2027-01-15")
    expect(page.locator("[data-routes-drawn='1']")).to_be_visible()
    return api.get(f"{plan}/export?format=html").content


def test_a_network_across_the_antimeridian_is_drawn_in_one_piece(server, page, tmp_path):
    saved = tmp_path / "map.html"
    saved.write_bytes(plan_on_page(server, page, FIJI))
    for address in (page.url, saved.as_uri()):
        page.goto(address)
        expect(page.locator("[data-routes-drawn='1']")).to_be_visible()
        x = {label["text"]: label["x"] for label in page.evaluate(LABELS)}
        assert 0 < x["West shop"] < x["H · Depot"] < x["East shop"] < 1440
        assert x["West shop"] < x["Labasa"] < x["East shop"]  # a town of the base map
        expect(page.locator(".leaflet-control-scale-line")).to_have_text("30 km")


def test_no_name_lies_under_the_scale_bar_or_the_legend(server, page):
    plan_on_page(server, page, FIJI | THAILAND)
    for key in ("-", "ArrowUp", "ArrowLeft", "ArrowUp", "ArrowLeft"):
        page.locator("#map").press(key)
        expect(page.locator(".leaflet-pan-anim, .leaflet-zoom-anim")).to_have_count(0)
        labels = page.evaluate(LABELS)
        assert len(labels) > 30
        for control in page.locator(".leaflet-control-scale, .legend").all():
            box = control.bounding_box()
            assert not [
                label["text"]
                for label in labels
                if box["x"] - label["width"] < label["x"] < box["x"] + box["width"]
                and box["y"] < label["y"] < box["y"] + box["height"]
            ]
