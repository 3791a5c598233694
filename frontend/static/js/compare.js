// The three maps of a comparison, which keep one view between them.
import { all, element } from "./dom.js";
import { getJson } from "./http.js";
import { inlineMap } from "./map/inline.js";

const EMPTY_RUN = { color: "#10233f", weight: 2.5, dashArray: "0.1 6", interactive: false, pane: "markerPane" };
const maps = [];
let following = false;

function follow(leader) {
  if (following) return;
  following = true;
  const view = [leader.getCenter(), leader.getZoom()];
  for (const map of maps) {
    if (map !== leader) map.setView(...view, { animate: false });
    map.getContainer().dataset.zoom = map.getZoom();
  }
  following = false;
}

async function draw(frame) {
  try {
    const { map, hubs } = inlineMap(frame, await getJson(frame.dataset.source));
    const place = (id) => hubs.find((hub) => hub.id === id)?.latLngs[0];
    for (const run of JSON.parse(frame.dataset.emptyRuns)) {
      const ends = [run.from_hub, run.to_hub].map(place);
      if (ends.every(Boolean)) L.polyline(ends, EMPTY_RUN).addTo(map);
    }
    maps.push(map);
    follow(maps[0]);
    map.on("moveend", () => follow(map));
  } catch (error) {
    const heading = element("h3", "", "The map could not be drawn");
    frame.replaceWith(element("div", "no-map", heading, element("p", "muted", error.message)));
  }
}

all(".map[data-source]").forEach(draw);
