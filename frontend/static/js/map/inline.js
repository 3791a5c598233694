// A plan's map inside a page that scrolls. Neither the wheel nor one finger is caught by it.
import { PlanMap } from "./planmap.js";

export function inlineMap(frame, data) {
  const options = { zoomControl: false, scrollWheelZoom: false, dragging: !L.Browser.mobile };
  return new PlanMap(L.map(frame, options), data);
}
