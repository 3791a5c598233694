// A plan's GeoJSON on a Leaflet map, for the page and the saved file alike.
// It fires "routeselect" on the Leaflet map when a click selects a route, or none.
import { element } from "../dom.js";
import { BASEMAP_CREDIT, Basemap } from "./basemap.js";
import { CanvasLayer, LabelSpace, mercator } from "./canvas.js";
import { card } from "./cards.js";
import { ARC_STEPS, arc, paintHub, paintRetailer, paintRoute, paintRouteNumber } from "./marks.js";
import { paintSiteName, paintStopNumber, reserveHubName } from "./marks.js";

const REACH_PX = 11;
const FADED = 0.16;
const NAMED_RETAILERS_MAX = 60;
const ROUTE_NUMBERS_MAX = 50;

function toThing({ geometry, properties }) {
  const line = geometry.type === "Point" ? [geometry.coordinates] : geometry.coordinates;
  const points = line.map(mercator);
  const calls = properties.call_points;
  const path = calls ? points : points.flatMap((point, i) => (i ? arc(points[i - 1], point) : [point]));
  // Where in the path each site lies.
  const ends = calls ?? points.map((_, i) => i * ARC_STEPS);
  return { ...properties, at: points[0], path, ends, latLngs: line.map(([lon, lat]) => [lat, lon]) };
}

const toThings = (features) => features.filter((feature) => feature.geometry).map(toThing);

export class PlanMap {
  selected = null; // a route's id
  hovered = null;
  shows = () => true; // which routes pass the filter

  constructor(map, { plan, basemap, tiles }) {
    this.map = map;
    this.note = element("p", "map-note");
    this.load(toThings(plan.features));
    this.first = this.things;
    Object.assign(map.options, { zoomSnap: 0.25, minZoom: 2, maxZoom: 17 });
    this.fitAll({ animate: false });
    map.attributionControl.setPrefix("Leaflet");
    if (tiles) {
      L.tileLayer(tiles.url, { referrerPolicy: "origin" }).addTo(map);
      map.attributionControl.addAttribution(element("span", "", tiles.credit).innerHTML);
    } else {
      this.basemap = new Basemap(basemap);
      new CanvasLayer((pen, view) => this.basemap.paintGround(pen, view), "tilePane").addTo(map);
      map.attributionControl.addAttribution(BASEMAP_CREDIT);
    }
    if (plan.attribution && plan.attribution !== tiles?.credit) {
      map.attributionControl.addAttribution(element("span", "", plan.attribution).innerHTML);
    }
    this.layer = new CanvasLayer((pen, view) => this.paint(pen, view), "overlayPane").addTo(map);
    this.overlay = new CanvasLayer((pen, view) => this.paintHover(pen, view), "shadowPane").addTo(map);
    this.tip = L.tooltip({ direction: "auto", offset: [14, 0], opacity: 1 });
    this.addControls();
    map.on("mousemove", (event) => this.point(event));
    map.on("zoomanim moveend", ({ type }) => (this.zooming = type === "zoomanim"));
    map.on("mouseout", () => this.point(null));
    map.on("click", (event) => this.click(event));
    this.size = map.getSize();
    map.on("resize", () => this.refit());
    new ResizeObserver(() => map.invalidateSize()).observe(map.getContainer());
  }

  // `base` is what the changes were asked against. They show at the next redraw.
  update({ features, routes }, base = this.first) {
    const key = (kind, id) => `${kind} ${id}`;
    const things = new Map(base.map((thing) => [key(thing.kind, thing.id), thing]));
    for (const { properties, geometry } of features) {
      if (!geometry) things.delete(key(properties.kind, properties.id));
    }
    for (const thing of toThings(features)) things.set(key(thing.kind, thing.id), thing);
    const kept = new Set(routes);
    this.load([...things.values()].filter(({ kind, id }) => kind !== "route" || kept.has(id)));
  }

  load(things) {
    this.things = things;
    const ofKind = (kind) => things.filter((thing) => thing.kind === kind);
    [this.routes, this.retailers, this.hubs] = ["route", "retailer", "hub"].map(ofKind);
    this.sites = [...this.hubs, ...this.retailers];
    const straight = this.routes.reduce((sum, route) => sum + (route.straight_legs?.length ?? 0), 0);
    const legs = straight === 1 ? "1 leg is" : `${straight} legs are`;
    this.note.textContent = `${legs} drawn straight: OSRM gave no line. Distances are still by road.`;
    this.note.hidden = !straight;
    this.hover(null);
    this.tip?.close();
    this.map.getContainer().dataset.routesDrawn = this.routes.length;
  }

  addControls() {
    L.control.zoom({ position: "topright" }).addTo(this.map);
    L.control.scale({ position: "bottomright", imperial: false }).addTo(this.map);
    Object.assign(L.control({ position: "bottomright" }), { onAdd: () => this.note }).addTo(this.map);
    const button = element("button", "map-fit");
    button.title = button.ariaLabel = "Show the whole network";
    button.addEventListener("click", () => this.fitAll());
    const control = L.control({ position: "topright" });
    control.onAdd = () => element("div", "leaflet-bar", button);
    L.DomEvent.disableClickPropagation(control.addTo(this.map).getContainer());
  }

  fit(things, options) {
    const latLngs = things.flatMap((thing) => thing.latLngs);
    const margin = this.map.getSize().x < 500 ? 24 : 56;
    const padding = { paddingTopLeft: [margin, margin], paddingBottomRight: [margin, margin + 24] };
    const motion = matchMedia("(prefers-reduced-motion: reduce)").matches ? { animate: false } : {};
    const maxZoom = this.routes.some((route) => route.call_points) ? 16 : 13;
    if (latLngs.length) this.map.fitBounds(latLngs, { ...padding, maxZoom, ...motion, ...options });
  }

  fitAll(options) {
    // A road can swing wide of every site.
    this.fit([...this.sites, ...this.routes.filter((route) => route.call_points)], options);
  }

  // What was wholly in view stays so: the network, or else the chosen route. A closer view is left.
  refit() {
    const [was, now] = [this.size, this.map.getSize()];
    if (!now.x || !now.y) return;
    this.size = now;
    const wasInView = (place) => {
      const { x, y } = this.map.latLngToContainerPoint(place).subtract(now.divideBy(2));
      return Math.abs(x) <= was.x / 2 && Math.abs(y) <= was.y / 2;
    };
    const wereInView = (things) => things.every((thing) => thing.latLngs.every(wasInView));
    const chosen = this.routes.filter((route) => route.id === this.selected);
    if (!was.x || !was.y || wereInView(this.sites)) this.fitAll({ animate: false });
    else if (wereInView(chosen)) this.fit(chosen, { animate: false });
  }

  select(id, { zoom = false } = {}) {
    this.selected = id;
    this.layer.redraw();
    if (zoom) this.fit(this.routes.filter((route) => route.id === id));
  }

  hover(id) {
    if (id === this.hovered) return;
    this.hovered = id;
    this.overlay.redraw();
  }

  filter(shows) {
    this.shows = shows;
    this.layer.redraw();
  }

  // While a stop is dragged, every route is lit, as a place to drop it.
  offerRoutes(offering) {
    this.offering = offering;
    this.tip.close();
    this.layer.redraw();
  }

  thingUnder(pointerEvent) {
    return this.thingAt({ latlng: this.map.mouseEventToLatLng(pointerEvent) });
  }

  routeUnder(pointerEvent) {
    const thing = this.thingUnder(pointerEvent);
    return thing?.kind === "route" ? thing.id : thing?.visits?.[0]?.route;
  }

  showSite(id) {
    const site = this.sites.find((candidate) => candidate.id === id);
    if (!site) return;
    // Leaflet drops a new view that is asked for during a zoom.
    if (this.zooming) return void this.map.once("moveend", () => setTimeout(() => this.showSite(id)));
    this.map.setView(site.latLngs[0], Math.max(this.map.getZoom(), 9), { animate: false });
    this.tip.setLatLng(site.latLngs[0]).setContent(card(site)).openOn(this.map);
  }

  thingAt({ latlng }) {
    const pointer = L.point(mercator([latlng.lng, latlng.lat]));
    let [nearest, least] = [null, REACH_PX / this.layer.view.scale];
    const consider = (thing, distance) => {
      if (distance < least) [nearest, least] = [thing, distance];
    };
    for (const site of this.sites) consider(site, pointer.distanceTo(site.at));
    if (nearest) return nearest;
    for (const route of this.routes.filter(this.shows)) {
      route.points ??= route.path.map((point) => L.point(point));
      for (let i = 1; i < route.points.length; i++) {
        consider(route, L.LineUtil.pointToSegmentDistance(pointer, route.points[i - 1], route.points[i]));
      }
    }
    return nearest;
  }

  // Shows the card of the thing under the pointer, and returns its route's id, if it has one.
  point(event) {
    if (this.offering) return null;
    const thing = event && this.thingAt(event);
    this.map.getContainer().classList.toggle("pointing", Boolean(thing));
    if (thing) this.tip.setLatLng(event.latlng).setContent(card(thing)).openOn(this.map);
    else this.tip.close();
    this.hover((thing?.kind === "route" ? thing.id : thing?.visits?.[0]?.route) ?? null);
    return this.hovered;
  }

  click(event) {
    const id = this.point(event);
    this.select(id);
    this.map.fire("routeselect", { id });
  }

  paintHover(pen, view) {
    const route = this.routes.find(({ id }) => id === this.hovered);
    if (!route || route.id === this.selected) return;
    pen.beginPath();
    for (const point of route.path) pen.lineTo(...view.place(point));
    Object.assign(pen, { strokeStyle: route.stroke, lineWidth: 11, globalAlpha: 0.3 }).stroke();
  }

  paint(pen, view) {
    const space = new LabelSpace(view);
    const placed = (sites) =>
      sites.map((site) => [site, view.place(site.at)]).filter(([, point]) => view.shows(point));
    const [hubs, shops] = [placed(this.hubs), placed(this.retailers)];
    const chosen = !this.offering && this.routes.find(({ id }) => id === this.selected);
    const lit = new Map((chosen ? [chosen] : this.routes.filter(this.shows)).map((r) => [r.id, r]));
    const isLit = (shop) => lit.size === this.routes.length || shop.visits.some((v) => lit.has(v.route));
    // Marks shrink as the view gets crowded.
    const crowding = shops.length / ((view.width * view.height) / 2e6);
    const weight = crowding > 3000 ? 0.4 : crowding > 600 ? 0.6 : crowding > 150 ? 0.8 : 1;
    const terse = hubs.length > (view.width - 2 * view.pad.x) / 70;
    const [radius, half] = [4.4 * weight, terse ? 8 : 11];

    const paths = new Map(this.routes.map((route) => [route, route.path.map(view.place)]));
    for (const route of weight > 0.5 ? lit.values() : []) space.ink(paths.get(route));
    for (const [, [x, y]] of hubs) space.claim(x - half, y - half, 2 * half, 2 * half, true);
    const hubNames = hubs.map(([hub, point]) =>
      reserveHubName(pen, space, terse ? { id: hub.id } : hub, point, half),
    );
    const litShops = shops.filter(([shop]) => isLit(shop));
    for (const [, [x, y]] of litShops) space.claim(x - 3, y - 3, 6, 6, true);

    pen.globalAlpha = FADED;
    for (const [route, path] of paths) if (!lit.has(route.id)) paintRoute(pen, view, route, path, 0.75 * weight);
    for (const [shop, point] of shops) if (!isLit(shop)) paintRetailer(pen, shop, point, radius);
    pen.globalAlpha = 1;
    // Routes that end at another hub lie on top.
    const order = [...lit.values()].sort((a, b) => a.ends_at_another_hub - b.ends_at_another_hub);
    for (const route of order) paintRoute(pen, view, route, paths.get(route), chosen ? 1.3 : weight);
    for (const [shop, point] of litShops) paintRetailer(pen, shop, point, radius);
    for (const [shop, point] of chosen ? litShops : []) {
      const visit = shop.visits.find(({ route }) => route === chosen.id);
      if (visit) paintStopNumber(pen, point, visit.seq, chosen.stroke);
    }

    const inView = order.filter((route) => paths.get(route).some(view.shows));
    for (const route of !chosen && inView.length <= ROUTE_NUMBERS_MAX ? inView : []) {
      paintRouteNumber(pen, view, space, route, paths.get(route));
    }
    const named = litShops.length <= Math.min(NAMED_RETAILERS_MAX, view.width / 30) ? litShops : [];
    for (const [shop, point] of named) paintSiteName(pen, space, shop, point);
    const names = new Set([...hubs, ...named].map(([site]) => site.name));
    this.basemap?.paintTowns(pen, view, space, names);
    for (const [, point] of hubs) paintHub(pen, point, half);
    for (const paintName of hubNames) paintName();
  }
}
