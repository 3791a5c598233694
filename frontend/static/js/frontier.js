// Choosing a plan of a frontier, from its chart or its table. The map keeps its view.
import { all, on, one } from "./dom.js";
import { getJson } from "./http.js";
import { inlineMap } from "./map/inline.js";

const frame = one("#map");
const labelOf = (point) => point.id.split("-").at(-1);
let planMap = null;
let chosen = null;

async function draw(panel) {
  const failure = one("#map-failure");
  try {
    const data = await getJson(panel.dataset.source);
    if (panel.dataset.panel !== chosen) return;
    const { features } = data.plan;
    const routes = features.filter(({ properties }) => properties.kind === "route").map(({ properties }) => properties.id);
    planMap ??= inlineMap(frame, data);
    planMap.update({ features, routes });
    planMap.select(null);
    frame.dataset.plan = chosen;
    failure.hidden = true;
  } catch (error) {
    Object.assign(failure, { textContent: `This plan's map could not be drawn. ${error.message}`, hidden: false });
  }
}

function show(label) {
  chosen = label;
  for (const point of all("#frontier-chart [id*='-point-']")) point.classList.toggle("picked", labelOf(point) === label);
  for (const row of all("tr[data-plan]")) row.ariaCurrent = row.dataset.plan === label ? "true" : null;
  for (const panel of all("[data-panel]")) panel.hidden = panel.dataset.panel !== label;
  if (frame) draw(one(`[data-panel="${label}"]`));
}

function choose(label) {
  show(label);
  history.replaceState(null, "", one(`tr[data-plan="${label}"] a`).href);
  // On a phone the plan lies below the table, perhaps out of sight.
  one(`[data-panel="${label}"]`).scrollIntoView({ block: "nearest" });
}

on("click", "#frontier-chart [id*='-point-']", (point) => choose(labelOf(point)));
on("click", "tr[data-plan]", (row, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  choose(row.dataset.plan);
});

const first = one("[data-panel]:not([hidden])");
if (first) show(first.dataset.panel);
