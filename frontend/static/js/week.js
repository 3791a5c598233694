// Draws a week's lanes, each as thick as what it carries.
import { one } from "./dom.js";
import { getJson } from "./http.js";
import { SiteMap } from "./sitemap.js";

const frame = one("#lane-map");
if (frame) {
  const map = new SiteMap(frame);
  getJson(frame.dataset.source).then((data) => map.draw(data), (error) => map.say("The map could not be loaded", error.message));
}
