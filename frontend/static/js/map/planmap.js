// A plan's GeoJSON on a Leaflet map, for the page and the saved file alike.
// It fires "routeselect" on the Leaflet map when a click selects a route, or none, and "routepoint" as the pointer moves.
import { all, element } from "../dom.js";
import { BASEMAP_CREDIT, Basemap } from "./basemap.js";
import { CanvasLayer, LabelSpace, mercator } from "./canvas.js";
import { card } from "./cards.js";
import { ARC_STEPS, arc, paintHub, paintRetailer, paintRoute, paintRouteNumber } from "./marks.js";
import { paintSiteName, paintStopNumbers, reserveHubName } from "./marks.js";

const HIT_RADIUS_PX = 11;
const FADED_ALPHA = 0.16;
const NAMED_RETAILERS_MAX = 60;
const ROUTE_NUMBERS_MAX = 50;

// The map is cut open in the widest gap between the sites. Longitudes west of that count on past
// 180°, so that a network across the antimeridian lies in one piece.
function seamOf(features) {
  const points = features.filter(({ geometry }) => geometry?.type === "Point");
  const lons = points.map(({ geometry }) => geometry.coordinates[0]).sort((a, b) => a - b);
  let [seam, widest] = [(lons[0] + lons.at(-1)) / 2 - 180, lons[0] + 360 - lons.at(-1)];
  for (let i = 1; i < lons.length; i++) {
    const gap = lons[i] - lons[i - 1];
    if (gap > widest) [seam, widest] = [lons[i] - gap / 2, gap];
  }
  return lons.length ? seam : -180;
}

function toShape({ geometry, properties }, unwrap) {
  const places = geometry.type === "Point" ? [geometry.coordinates] : geometry.coordinates;
  const line = places.map(([lon, lat]) => [unwrap(lon), lat]);
  const points = line.map(mercator);
  const calls = properties.call_points;
  const path = calls ? points : points.flatMap((point, i) => (i ? arc(points[i - 1], point) : [point]));
  // Where in the path each site lies.
  const ends = calls ?? points.map((_, i) => i * ARC_STEPS);
  return { ...properties, at: points[0], path, ends, latLngs: line.map(([lon, lat]) => [lat, lon]) };
}

export class PlanMap {
  selected = null; // a route's id
  hovered = null;
  marked = null; // a retailer's id
  shows = () => true; // which routes pass the filter

  constructor(map, { plan, basemap, tiles }) {
    this.map = map;
    this.note = element("p", "map-note");
    this.seam = seamOf(plan.features);
    this.load(this.toShapes(plan.features));
    this.first = this.shapes;
    Object.assign(map.options, { zoomSnap: 0.25, minZoom: 2, maxZoom: 17 });
    this.fitAll({ animate: false });
    map.attributionControl.setPrefix("Leaflet");
    if (tiles) {
      L.tileLayer(tiles.url, { referrerPolicy: "origin" }).addTo(map);
      map.attributionControl.addAttribution(element("span", "", tiles.credit).innerHTML);
    } else {
      this.basemap = new Basemap(basemap);
      new CanvasLayer((ctx, view) => this.basemap.paintGround(ctx, view), "tilePane").addTo(map);
      map.attributionControl.addAttribution(BASEMAP_CREDIT);
    }
    if (plan.attribution && plan.attribution !== tiles?.credit) {
      map.attributionControl.addAttribution(element("span", "", plan.attribution).innerHTML);
    }
    this.addControls(); // first, so that labels keep clear of them
    this.layer = new CanvasLayer((ctx, view) => this.paint(ctx, view), "overlayPane").addTo(map);
    this.overlay = new CanvasLayer((ctx, view) => this.paintHover(ctx, view), "shadowPane").addTo(map);
    this.tip = L.tooltip({ direction: "auto", offset: [14, 0], opacity: 1 });
    map.on("mousemove", (event) => this.point(event));
    map.on("zoomanim moveend", ({ type }) => (this.zooming = type === "zoomanim"));
    map.on("mouseout", () => this.point(null));
    map.on("click", (event) => this.click(event));
    this.size = map.getSize();
    map.on("resize", () => this.refit());
    new ResizeObserver(() => map.invalidateSize()).observe(map.getContainer());
  }

  // The longitude at which a place is drawn.
  unwrap(lon) {
    return lon < this.seam ? lon + 360 : lon > this.seam + 360 ? lon - 360 : lon;
  }

  toShapes(features) {
    return features.filter(({ geometry }) => geometry).map((feature) => toShape(feature, (lon) => this.unwrap(lon)));
  }

  // `base` is what the changes were asked against. They show at the next redraw.
  update({ features, routes }, base = this.first) {
    const key = (kind, id) => `${kind} ${id}`;
    const shapes = new Map(base.map((shape) => [key(shape.kind, shape.id), shape]));
    for (const { properties, geometry } of features) {
      if (!geometry) shapes.delete(key(properties.kind, properties.id));
    }
    for (const shape of this.toShapes(features)) shapes.set(key(shape.kind, shape.id), shape);
    const kept = new Set(routes);
    this.load([...shapes.values()].filter(({ kind, id }) => kind !== "route" || kept.has(id)));
  }

  load(shapes) {
    this.shapes = shapes;
    const ofKind = (kind) => shapes.filter((shape) => shape.kind === kind);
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

  fit(shapes, options) {
    const latLngs = shapes.flatMap((shape) => shape.latLngs);
    const { x, y } = this.map.getSize();
    const margin = x < 500 || y < 450 ? 24 : 56;
    const padding = { paddingTopLeft: [margin, margin], paddingBottomRight: [margin, margin + 24] };
    const motion = matchMedia("(prefers-reduced-motion: reduce)").matches ? { animate: false } : {};
    const maxZoom = this.routes.some((route) => route.call_points) ? 16 : 13;
    if (latLngs.length) this.map.fitBounds(latLngs, { ...padding, maxZoom, ...motion, ...options });
  }

  fitAll(options) {
    // A road can swing wide of every site.
    this.fit([...this.sites, ...this.routes.filter((route) => route.call_points)], options);
  }

  // After a resize, refits the network or else the chosen route, if it was wholly in view before.
  refit() {
    const [was, now] = [this.size, this.map.getSize()];
    if (!now.x || !now.y) return;
    this.size = now;
    const wasInView = (place) => {
      const { x, y } = this.map.latLngToContainerPoint(place).subtract(now.divideBy(2));
      return Math.abs(x) <= was.x / 2 && Math.abs(y) <= was.y / 2;
    };
    const wereInView = (shapes) => shapes.every((shape) => shape.latLngs.every(wasInView));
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

  markSite(id) {
    if (id === this.marked) return;
    this.marked = id;
    this.map.getContainer().dataset.marked = id ?? "";
    this.overlay.redraw();
  }

  filter(shows) {
    this.shows = shows;
    this.layer.redraw();
  }

  // While a stop is dragged, every route is drawn in full, as a drop target.
  showDropTargets(dropping) {
    this.dropping = dropping;
    this.tip.close();
    this.layer.redraw();
  }

  shapeUnder(pointerEvent) {
    return this.shapeAt({ latlng: this.map.mouseEventToLatLng(pointerEvent) });
  }

  routeUnder(pointerEvent) {
    const shape = this.shapeUnder(pointerEvent);
    return shape?.kind === "route" ? shape.id : shape?.visits?.[0]?.route;
  }

  showSite(id) {
    const site = this.sites.find((candidate) => candidate.id === id);
    if (!site) return;
    // Leaflet drops a new view that is asked for during a zoom.
    if (this.zooming) return void this.map.once("moveend", () => setTimeout(() => this.showSite(id)));
    this.map.setView(site.latLngs[0], Math.max(this.map.getZoom(), 9), { animate: false });
    this.tip.setLatLng(site.latLngs[0]).setContent(card(site)).openOn(this.map);
  }

  shapeAt({ latlng }) {
    const pointer = L.point(mercator([latlng.lng, latlng.lat]));
    let [nearest, least] = [null, HIT_RADIUS_PX / this.layer.view.scale];
    const consider = (shape, distance) => {
      if (distance < least) [nearest, least] = [shape, distance];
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

  // Shows the card of the shape under the pointer, and returns the ids of its route and its retailer.
  point(event) {
    if (this.dropping) return { id: null };
    const shape = event && this.shapeAt(event);
    this.map.getContainer().classList.toggle("pointing", Boolean(shape));
    if (shape) this.tip.setLatLng(event.latlng).setContent(card(shape)).openOn(this.map);
    else this.tip.close();
    const visit = shape?.visits?.find(({ route }) => route === this.selected) ?? shape?.visits?.[0];
    this.hover((shape?.kind === "route" ? shape.id : visit?.route) ?? null);
    const found = { id: this.hovered, site: visit && shape.id };
    this.map.fire("routepoint", found);
    return found;
  }

  click(event) {
    const found = this.point(event);
    this.select(found.id);
    this.map.fire("routeselect", found);
  }

  paintHover(ctx, view) {
    const shop = this.marked !== null && this.retailers.find(({ id }) => id === this.marked);
    if (shop) {
      ctx.beginPath();
      ctx.arc(...view.place(shop.at), 14, 0, 2 * Math.PI);
      Object.assign(ctx, { strokeStyle: "#fff", lineWidth: 6 }).stroke();
      Object.assign(ctx, { strokeStyle: "#10233f", lineWidth: 3 }).stroke();
    }
    const route = this.routes.find(({ id }) => id === this.hovered);
    if (!route || route.id === this.selected) return;
    ctx.beginPath();
    for (const point of route.path) ctx.lineTo(...view.place(point));
    Object.assign(ctx, { strokeStyle: route.stroke, lineWidth: 11, globalAlpha: 0.3 }).stroke();
  }

  reserveControls(space) {
    const container = this.map.getContainer();
    const frame = container.getBoundingClientRect();
    const { pad } = space.view;
    for (const control of all(".leaflet-control, .legend", container.closest(".map-frame") ?? container)) {
      const { left, top, width, height } = control.getBoundingClientRect();
      if (width) space.claim(left - frame.left + pad.x, top - frame.top + pad.y, width, height, true);
    }
  }

  // For a map that has more to draw, under the routes and the sites.
  paintBelow() {}

  paint(ctx, view) {
    const space = new LabelSpace(view);
    this.reserveControls(space);
    this.paintBelow(ctx, view, space);
    const placed = (sites) =>
      sites.map((site) => [site, view.place(site.at)]).filter(([, point]) => view.shows(point));
    const [hubs, shops] = [placed(this.hubs), placed(this.retailers)];
    const chosen = !this.dropping && this.routes.find(({ id }) => id === this.selected);
    const active = new Map((chosen ? [chosen] : this.routes.filter(this.shows)).map((r) => [r.id, r]));
    const isActive = (shop) => active.size === this.routes.length || shop.visits.some((v) => active.has(v.route));
    // Marks shrink as the view gets crowded.
    const crowding = shops.length / ((view.width * view.height) / 2e6);
    const weight = crowding > 3000 ? 0.4 : crowding > 600 ? 0.6 : crowding > 150 ? 0.8 : 1;
    const terse = hubs.length > (view.width - 2 * view.pad.x) / 70;
    const [radius, half] = [4.4 * weight, terse ? 8 : 11];

    const paths = new Map(this.routes.map((route) => [route, route.path.map(view.place)]));
    for (const route of weight > 0.5 ? active.values() : []) space.addLine(paths.get(route));
    for (const [, [x, y]] of hubs) space.claim(x - half, y - half, 2 * half, 2 * half, true);
    const hubNames = hubs.map(([hub, point]) =>
      reserveHubName(ctx, space, terse ? { id: hub.id } : hub, point, half),
    );
    const activeShops = shops.filter(([shop]) => isActive(shop));
    for (const [, [x, y]] of activeShops) space.claim(x - 3, y - 3, 6, 6, true);

    ctx.globalAlpha = FADED_ALPHA;
    for (const [route, path] of paths) if (!active.has(route.id)) paintRoute(ctx, view, route, path, 0.75 * weight);
    for (const [shop, point] of shops) if (!isActive(shop)) paintRetailer(ctx, shop, point, radius);
    ctx.globalAlpha = 1;
    // Routes that end at another hub lie on top.
    const order = [...active.values()].sort((a, b) => a.ends_at_another_hub - b.ends_at_another_hub);
    for (const route of order) paintRoute(ctx, view, route, paths.get(route), chosen ? 1.3 : weight);
    for (const [shop, point] of activeShops) paintRetailer(ctx, shop, point, radius);
    for (const [shop, point] of chosen ? activeShops : []) {
      const numbers = shop.visits.filter(({ route }) => route === chosen.id).map(({ seq }) => seq);
      if (numbers.length) paintStopNumbers(ctx, shop, point, numbers, chosen.stroke);
    }

    const inView = order.filter((route) => !route.unnumbered && paths.get(route).some(view.shows));
    for (const route of !chosen && inView.length <= ROUTE_NUMBERS_MAX ? inView : []) {
      paintRouteNumber(ctx, view, space, route, paths.get(route));
    }
    const named = activeShops.length <= Math.min(NAMED_RETAILERS_MAX, view.width / 30) ? activeShops : [];
    for (const [shop, point] of named) paintSiteName(ctx, space, shop, point);
    const names = new Set([...hubs, ...named].map(([site]) => site.name));
    this.basemap?.paintTowns(ctx, view, space, names);
    for (const [, point] of hubs) paintHub(ctx, point, half);
    for (const paintName of hubNames) paintName();
  }
}
