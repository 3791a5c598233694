// A network's sites with the lanes between its hubs, as exports/lane_features.py styles them.
import { all, element, one } from "../dom.js";
import { mercator } from "./canvas.js";
import { legs } from "./marks.js";
import { PlanMap } from "./planmap.js";

const CURVE_STEPS = 24;
const HIT_RADIUS_PX = 9;
const [FIRST_BEND, NEXT_BEND] = [0.3, 0.45];

// A lane bends to its right, and each further one between the same hubs bends more.
function curve([x0, y0], [x1, y1], rank) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  return Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
    const t = step / CURVE_STEPS;
    const bend = (FIRST_BEND + rank * NEXT_BEND) * t * (1 - t);
    return [x0 + dx * t - dy * bend, y0 + dy * t + dx * bend];
  });
}

function toLanes(features, unwrap) {
  const counts = new Map();
  const lanes = features.filter(({ geometry }) => geometry).map(({ geometry, properties }) => {
    const ends = JSON.stringify([properties.from, properties.to]);
    const rank = counts.get(ends) ?? 0;
    counts.set(ends, rank + 1);
    const [start, end] = geometry.coordinates.map(([lon, lat]) => mercator([unwrap(lon), lat]));
    return { ...properties, path: curve(start, end, rank) };
  });
  return lanes.sort((a, b) => a.tonnes - b.tonnes); // the busiest on top
}

// Rail has sleepers across it, so that it is told from road without colour.
function paintLine(ctx, lane, path) {
  const width = lane["stroke-width"];
  ctx.save();
  ctx.beginPath();
  for (const point of path) ctx.lineTo(...point);
  Object.assign(ctx, { globalAlpha: lane["stroke-opacity"], strokeStyle: "#ffffffcc", lineWidth: width + 2 }).stroke();
  Object.assign(ctx, { strokeStyle: lane.stroke, lineWidth: width }).stroke();
  if (lane.rail) {
    ctx.setLineDash([2, 7]);
    Object.assign(ctx, { lineCap: "butt", lineWidth: width + 6 }).stroke();
  }
  ctx.restore();
}

function paintArrow(ctx, space, lane, path) {
  const [{ length, at }] = legs({ ends: [0, CURVE_STEPS] }, path);
  const size = 7 + lane["stroke-width"];
  if (length < 3 * size) return;
  const [x, y, angle] = at(0.55);
  space.claim(x - size, y - size, 2 * size, 2 * size, true); // so that no name covers it
  ctx.save();
  ctx.translate(x, y);
  ctx.rotate(angle);
  ctx.beginPath();
  for (const [along, across] of [[1, 0], [-0.8, 0.8], [-0.8, -0.8]]) ctx.lineTo(along * size, across * size);
  ctx.closePath();
  Object.assign(ctx, { globalAlpha: lane["stroke-opacity"], fillStyle: lane.stroke, strokeStyle: "#fff", lineWidth: 3 });
  ctx.stroke();
  ctx.fill();
  ctx.restore();
}

function legendItem(lane, text) {
  const swatch = Object.assign(element("canvas"), { width: 60, height: 28 });
  const ctx = swatch.getContext("2d");
  ctx.scale(2, 2);
  paintLine(ctx, { ...lane, "stroke-width": 3 }, [[1, 7], [30, 7]]);
  return element("li", "lane-key", swatch, text);
}

// Adds to the frame's legend, or makes one.
function showLegend(frame, lanes) {
  const legend = one(".legend", frame) ?? frame.appendChild(Object.assign(element("ul", "legend"), { ariaLabel: "Legend" }));
  for (const item of all(".lane-key", legend)) item.remove();
  for (const [rail, text] of [[false, "Road lane"], [true, "Rail lane"]]) {
    const lane = lanes.find((each) => each.rail === rail);
    if (lane) legend.append(legendItem({ ...lane, "stroke-opacity": 1 }, text));
  }
  const unused = lanes.find(({ tonnes }) => tonnes === 0);
  if (unused) legend.append(legendItem(unused, "Faint: not used"));
  if (lanes.some(({ tonnes }) => tonnes)) legend.append(element("li", "lane-key", "Thicker: more tonnes"));
  if (!legend.children.length) legend.remove();
}

export class LaneMap extends PlanMap {
  constructor(map, data) {
    super(map, data);
    const container = map.getContainer();
    this.lanes = toLanes(data.lanes?.features ?? [], (lon) => this.unwrap(lon));
    container.dataset.lanesDrawn = this.lanes.length;
    showLegend(container.closest(".map-frame") ?? container, this.lanes);
    if (this.lanes.length) this.layer.redraw();
  }

  paintBelow(ctx, view, space) {
    // The first paint comes before the lanes are read.
    const paths = (this.lanes ?? []).map((lane) => [lane, lane.path.map(view.place)]);
    for (const [lane, path] of paths) {
      paintLine(ctx, lane, path);
      space.addLine(path);
    }
    for (const [lane, path] of paths) paintArrow(ctx, space, lane, path);
  }

  shapeAt(event) {
    const pointer = L.point(mercator([event.latlng.lng, event.latlng.lat]));
    let [nearest, least] = [null, HIT_RADIUS_PX / this.layer.view.scale];
    for (const lane of this.lanes) {
      for (let i = 1; i < lane.path.length; i++) {
        const distance = L.LineUtil.pointToSegmentDistance(pointer, L.point(lane.path[i - 1]), L.point(lane.path[i]));
        if (distance < least) [nearest, least] = [lane, distance];
      }
    }
    return super.shapeAt(event) ?? nearest;
  }
}
