// The what-if pages: the map, and on the form whatever is on it.
import { all, element, on, one } from "./dom.js";
import { getJson } from "./http.js";
import { PlanMap } from "./map/planmap.js";
import { ScenarioForm } from "./scenarioform.js";

const WAIT_MS = 2000;

async function drawMap(frame) {
  try {
    const planMap = new PlanMap(L.map(frame, { zoomControl: false }), await getJson(frame.dataset.source));
    on("click", "[data-site]", (button) => planMap.showSite(button.dataset.site));
    return planMap;
  } catch (error) {
    const heading = element("h2", "", "The map could not be drawn");
    frame.replaceWith(element("div", "no-map", heading, element("p", "muted", error.message)));
  }
}

// Another scenario finishing must not reload the page that is being read.
async function waitFor(cell) {
  const { state } = await getJson(cell.dataset.waits).catch(() => ({ state: "running" }));
  if (["queued", "running"].includes(state)) return setTimeout(waitFor, WAIT_MS, cell);
  const link = element("a", "", "It has ended. Show it");
  link.href = one("a", cell.parentElement).href;
  cell.replaceChildren(link);
}

all("[data-waits]").forEach(waitFor);
const form = one("#scenario-form") && new ScenarioForm(one("#scenario-form"));
if (one("#map")) drawMap(one("#map")).then((planMap) => planMap && form?.pickOn(planMap));
