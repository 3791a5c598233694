// A plan's map inside a page that scrolls. Neither the wheel nor one finger is caught by it.
import { PlanMap } from "./planmap.js";

export function inlineMap(frame, data, Kind = PlanMap) {
  const options = { zoomControl: false, scrollWheelZoom: false, dragging: !L.Browser.mobile };
  return new Kind(L.map(frame, options), data);
}
