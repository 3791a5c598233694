// The plan's map with the day on it: each stop's state, and where each truck is judged to be.
import { font } from "../map/canvas.js";
import { legs, tag } from "../map/marks.js";
import { PlanMap } from "../map/planmap.js";
import { callStateText, delayText, LATE_MIN, tripStateText } from "../timeline/words.js";

const [INK, GOOD, BAD, WARN, DONE] = ["#10233f", "#0d7049", "#b3261e", "#e09a1a", "#8593a8"];
const NUMBERED_MAX = 25; // of trucks in view: among more, only those in trouble have room for a label
const MARKS = { failed: ["×", BAD, "#fff"], late: ["!", WARN, INK], served: ["✓", GOOD, "#fff"] };

export class LiveMap extends PlanMap {
  // `vehicles` are the timeline's.
  showDay(vehicles) {
    this.trips = new Map(vehicles.flatMap((vehicle) => vehicle.trips.map((trip) => [trip.route, { ...trip, vehicle }])));
    this.siteById = new Map(this.sites.map((site) => [site.id, site]));
    for (const shop of this.retailers) Object.assign(shop, { visits: [], facts: [], calls: [] });
    for (const trip of this.trips.values()) {
      for (const [at, call] of trip.calls.entries()) {
        const shop = this.siteById.get(call.site);
        if (!shop) continue;
        shop.visits.push({ route: trip.route, seq: at + 1 });
        shop.facts.push([`Route ${trip.route}`, callStateText(call)]);
        shop.calls.push(call);
        shop.filled = shop.calls.every(({ state }) => state === "served");
        shop["marker-color"] = shop.filled ? GOOD : trip.colour;
      }
    }
    for (const route of this.routes) {
      const trip = this.trips.get(route.id);
      if (!trip) continue; // the map is one plan ahead
      route.facts = [["Truck", trip.vehicle.name], ["State", tripStateText(trip)]];
      route.stroke = trip.state === "ended" ? DONE : trip.colour;
      route.unnumbered = trip.state !== "planned" || this.routes.length > NUMBERED_MAX;
    }
    this.map.getContainer().dataset.trucksDrawn = [...this.trips.values()].filter(({ truck }) => truck).length;
    this.layer.redraw();
  }

  paint(ctx, view) {
    if (!this.trips) return;
    super.paint(ctx, view);
    const isActive = (id) => (this.selected === null ? this.shows({ id }) : id === this.selected);
    const trips = [...this.trips.values()].filter(({ truck, route }) => truck && isActive(route));
    const placed = trips.map((trip) => [trip, this.truckPoint(trip, view)]).filter(([, point]) => point && view.shows(point));
    for (const [trip, [x, y]] of placed.sort(([a], [b]) => isAlarming(a) - isAlarming(b))) {
      if (placed.length <= NUMBERED_MAX || isAlarming(trip)) paintTruck(ctx, [x, y], trip);
      else tag(ctx, "", x - 6, y - 4, 12, 8, trip.colour, [1, 5, 1, 1]);
    }
    // A chosen route's stops show their numbers, so the marks go beside those.
    const shift = this.selected === null ? 0 : 9;
    for (const shop of this.retailers.filter(({ visits }) => visits.some(({ route }) => isActive(route)))) {
      const [[x, y], mark] = [view.place(shop.at), markOf(shop.calls) ?? (shift && shop.filled && MARKS.served)];
      if (mark) paintMark(ctx, [x + shift, y - shift], mark);
    }
  }

  // On the route's line, unless the truck has left the plan's order.
  truckPoint({ route: id, sites, truck: { site, towards, share } }, view) {
    const route = this.routes.find((each) => each.id === id);
    const leg = sites.findIndex((each, at) => each === site && sites[at + 1] === towards);
    const onLine = route && [...legs(route, route.path.map(view.place))][leg];
    if (onLine) return onLine.at(share);
    const [from, to] = [site, towards].map((each) => this.siteById.get(each)?.at);
    return from && to && view.place(from.map((start, axis) => start + share * (to[axis] - start)));
  }
}

const isAlarming = ({ state, delay }) => state === "broke_down" || delay >= LATE_MIN;

function markOf(calls) {
  if (calls.some(({ state }) => state === "failed" || state === "stranded")) return MARKS.failed;
  return calls.some(({ late }) => late) ? MARKS.late : null;
}

function paintMark(ctx, [x, y], [sign, fill, ink]) {
  tag(ctx, "", x - 6.5, y - 6.5, 13, 13, fill, 7);
  Object.assign(ctx, { font: font(11, 800), fillStyle: ink }).fillText(sign, x, y + 0.5);
}

// Its wheels stand on the point, so that it hides no stop.
function paintTruck(ctx, [x, ground], trip) {
  const { route, state, delay, colour } = trip;
  ctx.font = font(11, 700);
  const text = !isAlarming(trip) ? route : `${route} · ${state === "broke_down" ? "broke down" : delayText(delay)}`;
  const [width, fill] = [Math.max(18, ctx.measureText(text).width + 8), isAlarming(trip) ? BAD : colour];
  const [left, top] = [x - width / 2 - 4, ground - 20];
  tag(ctx, "", left + width - 2, top + 4, 10, 11, fill, [0, 6, 2, 0]); // the cab
  tag(ctx, text, left, top, width, 15, fill, 3);
  for (const wheel of [left + 5, left + width + 2]) tag(ctx, "", wheel - 2.5, top + 14, 5, 5, INK, 3);
}
