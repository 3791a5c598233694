"""Retake the manual's pictures from the demo: `python -m scripts.take_screenshots [NAME ...]`.

The demo runs on a temporary database. The scenes run in order, and each leaves the demo as the
next one needs it, so all of them run whichever pictures are saved.
"""

import argparse
import csv
import datetime as dt
import io
import json
import shutil
import subprocess
import tempfile
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import httpx
from PIL import Image
from playwright.sync_api import Locator, Page, expect, sync_playwright

from hubroute.domain.running.events import Solved
from hubroute.formats.events import report_to_json
from hubroute.formats.plan import plan_from_json
from hubroute.formats.problem import problem_from_json
from hubroute.server.demo import today
from tests.browser import FLAGS, HEADLESS_SHELL, NAMES
from tests.e2e import plan_steps, setup_steps, timeline_steps
from tests.roads.servers import BUILT, OsrmRouted
from tests.servers import Server, wait_for

ROOT = Path(__file__).parents[1]
IMAGES = ROOT / "docs" / "images"
BULK, SHOPS, GROCER = "/networks/demo-bulk", "/networks/demo-shops", "/networks/demo-grocer"
WEEK = "/networks/demo-week"
WIDTH, HEIGHT = 1440, 900
BARS_HEIGHT = 104  # the navigation and the toolbar
SETTLE_MS = 700  # for a map to place its labels
SCENARIOS = {  # beside the demo's own
    "Closed routes": {"op": "set_network", "rule": "closed"},
    "Carbon at 80": {"op": "set_rate", "rate": "carbon_price", "value": 80},
    "Deliveries down 10%": {"op": "scale_demand", "delivery_factor": 0.9},
    "Deliveries up 50%": {"op": "scale_demand", "delivery_factor": 1.5},
}
MONACO_HUBS = {"West hub": (43.7292, 7.4128), "East hub": (43.7500, 7.4385)}
MONACO_SHOPS = {
    "Stade": (43.7272, 7.4152),
    "Fontvieille": (43.7281, 7.4185),
    "Le Rocher": (43.7311, 7.4248),
    "Jardin Exotique": (43.7320, 7.4138),
    "La Condamine": (43.7328, 7.4198),
    "Les Révoires": (43.7346, 7.4158),
    "Port Hercule": (43.7357, 7.4214),
    "Moneghetti": (43.7380, 7.4185),
    "Casino": (43.7396, 7.4275),
    "Saint-Michel": (43.7413, 7.4250),
    "Portier": (43.7419, 7.4305),
    "Moulins": (43.7440, 7.4290),
    "Larvotto": (43.7462, 7.4342),
    "La Rousse": (43.7485, 7.4340),
}


@dataclass
class Demo:
    server: Server
    api: httpx.Client
    page: Page
    date: str  # the demo's tomorrow
    wanted: set[str]

    def call(self, method: str, path: str, body: Any = None) -> Any:
        return self.api.request(method, f"/api/v1{path}", json=body).raise_for_status().json()

    def forecast(self, *rows: dict[str, Any]) -> None:
        self.call("POST", f"{BULK}/forecasts", [row | {"date": self.date} for row in rows])

    def finished(self, path: str) -> list[Any]:
        """The plans or analyses that `path` lists, once none is queued or running."""

        def ended() -> list[Any]:
            self.page.wait_for_timeout(500)
            items = self.call("GET", path)["items"]
            return items if {item["state"] for item in items} == {"done"} else []

        return list(wait_for(ended, path))

    def open(self, path: str, height: int = HEIGHT, width: int = WIDTH) -> None:
        self.page.set_viewport_size({"width": width, "height": height})
        self.page.goto(self.server.url + path, wait_until="networkidle")

    def shot(self, **options: Any) -> Image.Image:
        self.page.wait_for_timeout(SETTLE_MS)
        return Image.open(io.BytesIO(self.page.screenshot(**options))).convert("RGB")

    def take(self, name: str, box: tuple[int, int, int, int] | None = None) -> None:
        """`box` is the left, top, right and bottom of the part of the window to keep."""
        self.save(name, self.shot().crop(box))

    def take_around(self, name: str, part: Locator, width: int, height: int) -> None:
        x, y = map(round, plan_steps.centre(part))
        left, top = x - width // 2, max(0, y - height // 2)
        self.take(name, (left, top, left + width, top + height))

    def save(self, name: str, image: Image.Image) -> None:
        if name in self.wanted:
            # A palette makes the file a third of the size. Maximum coverage keeps rare colours.
            small = image.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1)
            small.save(IMAGES / f"{name}.png", optimize=True)
            print(f"{name}.png", flush=True)


def overview(demo: Demo) -> None:
    demo.open(f"{SHOPS}/days/{demo.date}")
    demo.take("plan")
    demo.open(f"{GROCER}/days/{demo.date}")
    timeline_steps.caught_up(demo.page)
    demo.take("timeline")
    demo.open(f"{SHOPS}/days/{demo.date}/site?site=R1")
    demo.take("predictions", (150, 110, 1290, 630))
    demo.open(f"{BULK}/report", 1350)
    demo.take("report")


def insights(demo: Demo) -> None:
    tabs = f"{BULK}/days/{demo.date}/insights"
    demo.open(f"{tabs}/compare", 1353)
    demo.take("compare")
    demo.open(f"{tabs}/frontier?plan=2", 991)
    demo.take("frontier")
    (shown, *_) = demo.call("GET", f"{BULK}/scenarios")["items"]
    for name, change in SCENARIOS.items():
        body = {"date": demo.date, "method": "sa", "time_limit": 1}
        demo.call("POST", f"{BULK}/scenarios", body | {"name": name, "changes": [change]})
    demo.finished(f"{BULK}/analyses")
    demo.open(f"{tabs}/what-if?show={shown['id']}", 1664)
    demo.take("what-if")


def dispatch(demo: Demo) -> None:
    (draft,) = demo.finished(f"{BULK}/plans?date={demo.date}")
    address = f"{BULK}/plans/{draft['id']}"
    demo.call("POST", f"{address}/publish")
    next_day = dt.date.fromisoformat(demo.date) + dt.timedelta(1)
    demo.call("PUT", f"{BULK}/days/{next_day}/fleet", {"plan": draft["id"]})
    demo.open(f"{BULK}/days/{demo.date}/dispatch")
    demo.take("dispatch")

    plan = demo.call("GET", address)["plan"]
    route = next(route for route in plan["routes"] if route["start_hub"] != route["end_hub"])
    hub = max(plan["hubs"], key=lambda hub: hub["trucks_in"])
    sheets = Image.new("RGB", (WIDTH, 780), "#f4f6f9")
    demo.page.emulate_media(media="print")
    for left, sheet in ((16, f"drivers?route={route['id']}"), (728, f"hubs?hub={hub['id']}")):
        demo.open(f"{address}/{sheet}", 748, 696)
        demo.page.evaluate(  # a sheet of paper, with its margins
            "document.documentElement.style.cssText = 'height: 100%; padding: 24px;"
            " box-sizing: border-box; border: 1px solid #c5cbd5; background: white;'"
            "; document.body.style.zoom = 0.85"
        )
        sheets.paste(demo.shot(), (left, 16))
    demo.page.emulate_media(media="screen")
    demo.save("sheets", sheets)


def editing(demo: Demo) -> None:
    page, day = demo.page, f"{BULK}/days/{demo.date}"
    routes = demo.call("GET", f"{day}/plan")["plan"]["routes"]
    demo.open(day)
    name = plan_steps.stops_of(page, "2")[-1]
    plan_steps.handle(page, name).click()
    expect(page.locator(".option").first).to_be_visible()
    demo.take("planning-move", (400, 0, 1040, HEIGHT))
    page.keyboard.press("Escape")

    target = plan_steps.route_row(page, "3").locator("summary")
    target.evaluate("(node) => node.scrollIntoView({ block: 'center' })")
    plan_steps.lift(page, name)
    plan_steps.hold_over(page, target)
    demo.take("planning-drag", (0, BARS_HEIGHT, WIDTH, HEIGHT))
    page.keyboard.press("Escape")
    page.mouse.up()

    # One order grows by a tonne more than its truck has room for, so that a stop must move.
    fullest = max(routes, key=lambda route: (len(route["stops"]), route["delivery"]))
    grown, other = fullest["stops"][0], next(r for r in routes if r != fullest)["stops"][0]
    excess = fullest["capacity"] - fullest["delivery"] + 1
    demo.forecast(
        {"site": grown["id"], "delivery": round(grown["delivery"] + excess, 1)},
        {"site": other["id"], "pickup": round(other["pickup"] - 2, 1)},
    )
    demo.open(day)
    demo.take("planning-stale", (0, BARS_HEIGHT, WIDTH, 560))
    plan_steps.plan_day(page, 5, fewest_changes=True)
    page.get_by_role("button", name="What differs").click()
    expect(page.locator("#differences-summary")).to_be_visible()
    demo.take_around("planning-differences", page.locator("#plan-dialog"), 640, 640)


def forecasts(demo: Demo) -> None:
    withdrawn = {"site": "R1", "delivery": None, "pickup": None}
    demo.forecast({"site": "H2", "stock": 120}, {"site": "H3", "stock": None}, withdrawn)
    demo.open(f"{BULK}/days/{demo.date}/board?q=ng")
    demo.take("board")

    day = f"{dt.date.fromisoformat(demo.date):%d/%m/%Y}"
    orders = ["R1,11,0", "R2,11,2.5", "R4,twelve,7.5", "R5,14,3", "R66,9,1", "R7,16,4", "R8,12,-2"]
    rows = [order.replace(",", f",{day},", 1) for order in orders]
    demo.page.get_by_role("button", name="Upload forecasts").click()
    table = "\n".join(["Tomorrow's orders", "Store,Date,Qty,Returns", *rows])
    setup_steps.choose_files(demo.page, {"orders.csv": table})
    demo.take_around("forecasts-upload", demo.page.locator("dialog[open]"), 900, 740)


def orders(demo: Demo) -> None:
    page, later = demo.page, dt.date.fromisoformat(demo.date) + dt.timedelta(1)
    demo.open(f"{GROCER}/days/{later}/orders")
    page.get_by_role("button", name="Upload an order file").click()
    file = ROOT / "data" / "demo-grocer" / "orders.csv"
    setup_steps.choose_files(page, {file.name: file.read_bytes()})
    demo.take("orders-upload", (270, 0, 1170, HEIGHT))

    demo.open(f"{GROCER}/days/{demo.date}")
    with plan_steps.another_plan(page):
        page.get_by_role("button", name="cutting orders in proportion").click()
    demo.open(f"{GROCER}/days/{demo.date}")
    page.locator("#cuts-tab").click()
    demo.take("orders-cuts")


def setup(demo: Demo) -> None:
    network = json.loads((ROOT / "data" / "demo-bulk" / "network.json").read_text("utf-8"))

    def table(sites: list[dict[str, Any]], figure: str, heading: str) -> str:
        text = io.StringIO()
        rows = ([site[key] for key in ("id", "name", "lat", "lon", figure)] for site in sites)
        csv.writer(text).writerows([["Code", "Name", "Latitude", "Longitude", heading], *rows])
        return text.getvalue()

    shops = network["retailers"]
    lat, lon = shops[7]["lat"], shops[7]["lon"]
    shops[3]["delivery"] = "lots"
    shops[7] |= {"lat": lon, "lon": lat}
    shops[10]["lat"] -= 7
    demo.open("/setup", 830)
    tables = {
        "depots.csv": table(network["hubs"], "stock", "Stock"),
        "stores.csv": table(shops, "delivery", "Demand"),
        "fleet.csv": "Vehicle,Capacity,Count\nT,60,12\n",
    }
    setup_steps.choose_files(demo.page, tables)
    demo.take("setup-cells", (0, 48, 678, 660))
    for cell, value in (("C9", lat), ("D9", lon)):
        demo.page.get_by_label(f"Cell {cell} of retailers", exact=True).fill(str(value))
    setup_steps.fix_cell(demo.page, "E5 of retailers", "12")
    expect(demo.page.locator(".far-ring")).to_be_visible()
    demo.page.get_by_role("heading", name="New network").scroll_into_view_if_needed()
    demo.take("setup-map")


def cutoff(demo: Demo) -> None:
    demo.call("PUT", f"{BULK}/cutoff", {"time": "16:00", "margin_percent": 5, "publish": True})
    demo.open(f"{BULK}/cutoff", 640)
    demo.page.evaluate("document.body.style.zoom = 0.9")
    demo.take("cutoff")


def roads(demo: Demo) -> None:
    if "roads" not in demo.wanted:
        return

    def sites(places: dict[str, tuple[float, float]], **figures: float) -> list[dict[str, Any]]:
        return [
            {"id": name, "lat": lat, "lon": lon, **figures} for name, (lat, lon) in places.items()
        ]

    network = {
        "name": "Monaco",
        "settings": {"distances": "osrm", "cost_per_km": 0.9, "day": ["06:00", "18:00"]},
        "hubs": sites(MONACO_HUBS, stock=6),
        "retailers": sites(MONACO_SHOPS, delivery=0.7, pickup=0.2, service_minutes=8),
        "trucks": [{"id": "Van", "capacity": 3, "count": 4}],
    }
    demo.call("PUT", "/networks/monaco", network)
    demo.call("POST", "/networks/monaco/plans", {"date": demo.date, "time_limit": 5})
    demo.finished("/networks/monaco/plans")
    demo.open(f"/networks/monaco/days/{demo.date}")
    demo.take("roads")


def live(demo: Demo) -> None:
    """Tomorrow is rehearsed, so that the picture is the same at any hour."""
    plan_id = demo.finished(f"{GROCER}/plans?date={demo.date}")[0]["id"]
    plan = plan_from_json(demo.call("POST", f"{GROCER}/plans/{plan_id}/publish")["plan"])
    problem = problem_from_json(demo.call("GET", f"{GROCER}/plans/{plan_id}/export?format=problem"))
    reports = today.story(Solved(plan_id, problem, plan), today.MORNING_MIN)
    demo.call("POST", f"{GROCER}/days/{demo.date}/events", list(map(report_to_json, reports)))
    demo.open(f"{GROCER}/days/{demo.date}/live")
    demo.take("live")
    demo.open(f"{GROCER}/days/{demo.date}/close", 800)
    demo.take("closing", (150, 110, 1290, 800))
    demo.open(f"{GROCER}/days/{demo.date}/stock", 1000)
    demo.page.locator("#stock summary").first.click()
    demo.take("stock", (150, 110, 1290, 1000))


def site_form(demo: Demo) -> None:
    setup_steps.sign_in(demo.page, demo.server, "site", "--network", "demo-bulk", "--site", "R5")
    demo.open(f"{BULK}/days/{demo.date}/board", 640, 390)
    demo.take("site-form")


def week(demo: Demo) -> None:
    demo.finished(f"{WEEK}/weeks")
    demo.open(f"{WEEK}/days/{demo.date}/insights/week", 1270)
    demo.take("week")


SCENES = (
    *(overview, week, insights, dispatch, editing, forecasts, orders),
    *(setup, cutoff, roads, live, site_form),
)


def start_osrm(extract: Path, folder: Path) -> OsrmRouted:
    shutil.copy(extract, folder / "map.osm.pbf")
    car = BUILT.parent / "share" / "profiles" / "car.lua"
    for program, *words in (
        ("osrm-extract", "-p", str(car), "map.osm.pbf"),
        ("osrm-contract", "map.osrm"),
    ):
        subprocess.run([BUILT / program, "-l", "WARNING", *words], cwd=folder, check=True)
    return OsrmRouted(folder)


def main() -> None:
    parser = argparse.ArgumentParser("python -m scripts.take_screenshots", description=__doc__)
    parser.add_argument("names", nargs="*", help="pictures to save, such as board; default: all")
    parser.add_argument("--monaco", type=Path, help="an .osm.pbf of Monaco, for roads.png")
    asked = parser.parse_args()
    possible = {file.stem for file in IMAGES.glob("*.png")} - (set() if asked.monaco else {"roads"})
    if unknown := set(asked.names) - possible:
        parser.error(f"cannot take {min(unknown)}; choose from {', '.join(sorted(possible))}")
    if (chromium := next(filter(None, map(shutil.which, (*NAMES, HEADLESS_SHELL))), None)) is None:
        parser.error("there is no `chromium` on PATH")
    if asked.monaco and not (asked.monaco.is_file() and BUILT.is_dir()):
        parser.error("--monaco needs that file, and the programs from `make osrm`")

    with ExitStack() as stack:
        folder, env = Path(stack.enter_context(tempfile.TemporaryDirectory())), {}
        if asked.monaco:
            stack.callback((osrm := start_osrm(asked.monaco, folder)).remove)
            env["HUBROUTE_OSRM_URL"] = osrm.url
        server = Server(folder, f"sqlite:///{folder / 'demo.sqlite3'}", "--demo", env=env)
        stack.callback(server.stop)
        playwright = stack.enter_context(sync_playwright())
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        page, api = browser.new_page(reduced_motion="reduce"), server.client(server.key)
        expect.set_options(timeout=60_000)
        date = api.get(f"/api/v1{BULK}/analyses").json()["items"][0]["date"]
        demo = Demo(server, api, page, date, set(asked.names) or possible)
        for jobs in (
            f"{SHOPS}/plans?date={date}",
            f"{GROCER}/plans?date={date}",
            f"{BULK}/analyses",
        ):
            demo.finished(jobs)
        page.goto(server.signin_link)
        page.wait_for_url("**/days/*")
        for scene in SCENES:
            scene(demo)


if __name__ == "__main__":
    main()
