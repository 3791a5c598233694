// How routes, retailers and hubs are drawn. Points here are in canvas pixels.
import { font, haloText } from "./canvas.js";

const HUB_COLOUR = "#10233f";
const UNSERVED_COLOUR = "#111111";
export const ARC_STEPS = 8;
const ARROW_LEG_MIN_PX = 34;

// A leg bends to its right, so that the way out and the way back do not hide each other.
export function arc([x0, y0], [x1, y1]) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  return Array.from({ length: ARC_STEPS }, (_, step) => {
    const t = (step + 1) / ARC_STEPS;
    const bend = 0.22 * t * (1 - t);
    return [x0 + dx * t - dy * bend, y0 + dy * t + dx * bend];
  });
}

// `at(share)` is the point that far along a leg, and the heading there.
export function* legs({ ends }, path) {
  const step = (i) => Math.hypot(path[i][0] - path[i - 1][0], path[i][1] - path[i - 1][1]);
  for (let leg = 1; leg < ends.length; leg++) {
    let length = 0;
    for (let i = ends[leg - 1] + 1; i <= ends[leg]; i++) length += step(i);
    const at = (share) => {
      let [i, left] = [ends[leg - 1] + 1, share * length];
      while (i < ends[leg] && step(i) < left) left -= step(i++);
      const [[x0, y0], [x1, y1], t] = [path[i - 1], path[i], left / (step(i) || 1)];
      return [x0 + t * (x1 - x0), y0 + t * (y1 - y0), Math.atan2(y1 - y0, x1 - x0)];
    };
    yield { length, at };
  }
}

export function paintRoute(ctx, view, route, path, weight) {
  const width = route["stroke-width"] * weight;
  const beyond = (axis, end) => path.every((p) => p[axis] < 0) || path.every((p) => p[axis] > end);
  if (beyond(0, view.width) || beyond(1, view.height)) return;
  ctx.beginPath();
  for (const point of path) ctx.lineTo(...point);
  if (weight >= 0.8) {
    Object.assign(ctx, { strokeStyle: "#ffffffcc", lineWidth: width + 2 });
    ctx.stroke();
  }
  Object.assign(ctx, { strokeStyle: route.stroke, fillStyle: route.stroke, lineWidth: width });
  // Dashes tell a one-way route from a round trip without colour.
  if (route.ends_at_another_hub) ctx.setLineDash([2.4 * width + 2, 1.7 * width + 1]);
  ctx.stroke();
  ctx.setLineDash([]);
  const size = 3 + 1.1 * width;
  const long = [...legs(route, path)].sort((a, b) => b.length - a.length);
  for (const [rank, { length, at }] of long.entries()) {
    if (length < (rank ? ARROW_LEG_MIN_PX : 10)) break;
    const [x, y, angle] = at(0.5);
    if (!view.shows([x, y])) continue;
    const [cos, sin] = [size * Math.cos(angle), size * Math.sin(angle)];
    ctx.beginPath();
    for (const [along, across] of [[1.2, 0], [-0.9, 0.9], [-0.4, 0], [-0.9, -0.9]]) {
      ctx.lineTo(x + along * cos - across * sin, y + along * sin + across * cos);
    }
    ctx.fill();
  }
}

export function tag(ctx, text, left, top, width, height, fill, radius) {
  ctx.beginPath();
  ctx.roundRect(left, top, width, height, radius);
  Object.assign(ctx, { fillStyle: fill, strokeStyle: "#fff", lineWidth: 3, textAlign: "center" });
  ctx.stroke();
  ctx.fill();
  ctx.fillStyle = "#fff";
  ctx.fillText(text, left + width / 2, top + height / 2 + 0.5);
}

export function paintRouteNumber(ctx, view, space, route, path) {
  ctx.font = font(11, 700);
  const width = Math.max(17, ctx.measureText(route.id).width + 9);
  const long = [...legs(route, path)].sort((a, b) => b.length - a.length).slice(0, 6);
  const paint = (left, top) => tag(ctx, route.id, left, top, width, 16, route.stroke, 4);
  // On the line, clear of the arrow; failing that, next to a stop.
  for (const { at } of long.filter(({ length }) => length >= ARROW_LEG_MIN_PX)) {
    for (const [x, y] of [at(0.75), at(0.25)].filter(view.shows)) {
      if (space.claim(x - width / 2, y - 8, width, 16)) return paint(x - width / 2, y - 8);
    }
  }
  for (const i of route.ends.slice(1, -1)) {
    const room = view.shows(path[i]) && space.beside(path[i], 11, width, 16);
    if (room) return paint(...room);
  }
}

function paintCross(ctx, [x, y], arm, strokes) {
  ctx.beginPath();
  for (const side of [-arm, arm]) {
    ctx.moveTo(x - arm, y - side);
    ctx.lineTo(x + arm, y + side);
  }
  for (const [strokeStyle, lineWidth] of strokes) Object.assign(ctx, { strokeStyle, lineWidth }).stroke();
}

const isPartlyServed = (shop) => shop.unserved && shop.orders && shop.visits.length > 0;

// A cross inside the retailer's ring: some of its orders are served, and some are not.
function paintPartlyServed(ctx, [x, y], radius, colour) {
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, 2 * Math.PI);
  Object.assign(ctx, { fillStyle: "#fff", strokeStyle: colour, lineWidth: 1.8 }).fill();
  ctx.stroke();
  paintCross(ctx, [x, y], 0.38 * radius, [[UNSERVED_COLOUR, 1.8]]);
}

export function paintRetailer(ctx, shop, [x, y], radius) {
  const colour = shop["marker-color"];
  if (isPartlyServed(shop)) return paintPartlyServed(ctx, [x, y], Math.max(4.5, 1.4 * radius), colour);
  if (shop.unserved) return paintCross(ctx, [x, y], Math.max(3, radius), [["#fff", 6], [colour, 2.5]]);
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, 2 * Math.PI);
  Object.assign(ctx, { fillStyle: radius < 2.5 || shop.filled ? colour : "#fff", strokeStyle: colour });
  ctx.lineWidth = radius / 2;
  ctx.fill();
  if (radius >= 2.5) ctx.stroke();
}

// A route may call at a site more than once.
export function paintStopNumbers(ctx, shop, [x, y], numbers, colour) {
  ctx.font = font(10.5, 700);
  const text = numbers.join(", ");
  const width = numbers.length > 1 ? ctx.measureText(text).width + 10 : 17;
  tag(ctx, text, x - width / 2, y - 8.5, width, 17, colour, 9);
  if (isPartlyServed(shop)) paintPartlyServed(ctx, [x + width / 2, y - 9], 5, colour);
}

const shortened = (text) => (text.length > 28 ? `${text.slice(0, 27)}…` : text);

export function paintSiteName(ctx, space, site, point) {
  const name = shortened(site.name || site.id);
  ctx.font = font(11.5, 500);
  const room = space.beside(point, 14, ctx.measureText(name).width, 12);
  if (room) haloText(ctx, name, room[0], room[1] + 6, "#273449");
}

export function paintHub(ctx, [x, y], half) {
  tag(ctx, "", x - half, y - half, 2 * half, 2 * half, HUB_COLOUR, half / 2.5);
  ctx.beginPath(); // a warehouse, with its door
  const outline = [[0, -6], [6, -2], [6, 5], [2.5, 5], [2.5, 0], [-2.5, 0], [-2.5, 5], [-6, 5], [-6, -2]];
  for (const [dx, dy] of outline) ctx.lineTo(x + (dx * half) / 11, y + (dy * half) / 11);
  ctx.fill();
}

// Reserves the space, and returns a function that paints the name after the routes.
export function reserveHubName(ctx, space, hub, point, half) {
  const name = shortened(hub.name ? `${hub.id} · ${hub.name}` : hub.id);
  ctx.font = font(11.5, 650);
  const width = ctx.measureText(name).width + 12;
  const room = space.beside(point, half + 7, width, 18);
  return () => {
    ctx.font = font(11.5, 650);
    if (room) tag(ctx, name, ...room, width, 18, HUB_COLOUR, 5);
  };
}
