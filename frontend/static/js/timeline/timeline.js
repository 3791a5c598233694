// A lane for each vehicle, on a clock. It is fetched only while it is open, and only the lanes in view are in the document.
import { all, element, one } from "../dom.js";
import { getJson } from "../http.js";
import { Frame } from "./frame.js";
import { Clock, drawLane, itemsOf, tickLabel } from "./lanes.js";
import { itemText } from "./words.js";

const SPARE_LANES = 4; // drawn above and below the view

export class Timeline {
  vehicles = []; // those in use
  idle = [];
  shown = []; // both, less what the route list's filter hides
  lanes = new Map(); // the elements, by vehicle
  chosen = null; // these two are items, as in lanes.js
  pointed = null;
  stale = true;

  // `view` is told what is pointed at and chosen here, and says which routes pass its filter.
  constructor(section, view) {
    Object.assign(this, { section, view, url: section.dataset.source, rows: one(".lanes", section), words: one("#timeline-words") });
    this.hint = this.words.textContent;
    this.frame = new Frame(section, { onOpen: () => this.load(), onResize: () => this.drawClock() });
    this.scroller = this.frame.scroller;
    this.scroller.addEventListener("scroll", () => this.draw());
    const itemAt = ({ target }) => target.closest(".call, .trip, .span")?.item ?? null;
    this.rows.addEventListener("pointerover", (event) => event.pointerType === "touch" || this.pointHere(itemAt(event)));
    this.rows.addEventListener("pointerleave", () => this.pointHere(null));
    this.rows.addEventListener("focusin", (event) => this.pointHere(itemAt(event)));
    this.rows.addEventListener("focusout", () => this.pointHere(null));
    this.rows.addEventListener("click", (event) => this.press(itemAt(event)));
    this.rows.addEventListener("keydown", (event) => this.walk(event, itemAt(event)));
  }

  // While true, the lanes show the plan before the one on the page.
  get busy() {
    return this.section.ariaBusy === "true";
  }

  follow(planUrl) {
    [this.url, this.stale] = [`${planUrl}/timeline`, true];
    if (this.frame.isOpen) this.load();
  }

  load() {
    if (!this.stale) {
      this.frame.fit();
      return void this.reveal(this.chosen);
    }
    [this.stale, this.section.ariaBusy] = [false, true];
    const loaded = (this.loaded = getJson(this.url).then(
      (data) => loaded === this.loaded && this.take(data),
      (error) => loaded === this.loaded && this.fail(error),
    ));
  }

  fail(error) {
    this.take({ vehicles: [], idle: [] });
    this.stale = true;
    this.words.replaceChildren(element("span", "bad", `${error.message} Close the timeline and open it to try again.`));
  }

  take({ vehicles, idle }) {
    const [was, hadFocus] = [this.chosen, this.rows.contains(document.activeElement)];
    Object.assign(this, { vehicles, idle, clock: new Clock(vehicles), pointed: null });
    this.vehicleOf = new Map(vehicles.flatMap((vehicle) => vehicle.trips.map(({ route }) => [route, vehicle])));
    this.section.ariaBusy = null;
    this.section.dataset.source = this.url;
    this.showKey();
    this.chosen = this.find(this.view.selected, was?.call?.site, this.expected ?? was?.position);
    this.expected = null;
    this.filter();
    this.frame.fit(this.clock.minutes);
    const node = this.reveal(this.chosen);
    if (hadFocus) (node ?? this.frame.toggle).focus({ preventScroll: true });
    this.view.planMap?.markSite(this.chosen?.call?.site ?? null);
  }

  // The key names only what this day has.
  showKey() {
    const trips = this.vehicles.flatMap((vehicle) => vehicle.trips);
    const has = new Set(["serve", ...trips.flatMap(({ spans }) => spans.map(([kind]) => kind))]);
    const { from, to } = this.clock;
    if (this.vehicles.some(({ overtime }) => overtime)) has.add("overtime");
    if (this.vehicles.some(({ shift: [opens, closes] }) => opens > from || (closes ?? to) < to)) has.add("shift");
    if (trips.some(({ calls }) => calls.some(({ windows }) => windows.length))) has.add("window");
    if (trips.some(({ faults }) => faults.length)) has.add("broken");
    for (const { state, late } of trips.flatMap(({ calls }) => calls)) has.add(state).add(late && "late");
    for (const entry of all("[data-kind]", this.section)) entry.hidden = !has.has(entry.dataset.kind);
  }

  filter() {
    const passes = (vehicle) => vehicle.trips.some(({ route }) => this.view.shows(route));
    this.shown = [...this.vehicles.filter(passes), ...this.idle];
    this.rows.style.height = `calc(${this.shown.length} * var(--lane))`;
    this.draw();
  }

  drawClock() {
    if (!this.clock) return;
    const ticks = this.clock.ticks(this.frame.trackPx);
    one(".clock .track", this.section).replaceChildren(...ticks.map((minute) => tickLabel(this.clock, minute)));
    one(".hour-lines", this.section).replaceChildren(...ticks.map((minute) => this.clock.place(element("span"), minute)));
    this.draw();
  }

  draw() {
    if (!this.frame.isOpen) return;
    const { lanePx } = this.frame;
    const first = Math.floor(this.scroller.scrollTop / lanePx) - SPARE_LANES;
    const last = first + Math.ceil(this.scroller.clientHeight / lanePx) + 2 * SPARE_LANES;
    // A lane that holds the focus, or a finger, must outlast scrolling.
    const kept = (vehicle) => vehicle === this.chosen?.vehicle || this.lanes.get(vehicle)?.contains(document.activeElement);
    const places = new Map(this.shown.map((vehicle, at) => [vehicle, at]).filter(([vehicle, at]) => (first <= at && at <= last) || kept(vehicle)));
    for (const [vehicle, lane] of this.lanes) {
      if (!places.has(vehicle) && this.lanes.delete(vehicle)) lane.remove();
    }
    let previous = null;
    for (const [vehicle, at] of places) {
      if (!this.lanes.has(vehicle)) {
        this.lanes.set(vehicle, drawLane(vehicle, this.clock));
        this.rows.insertBefore(this.lanes.get(vehicle), previous ? previous.nextSibling : this.rows.firstChild);
      }
      previous = this.lanes.get(vehicle);
      previous.style.top = `calc(${at} * var(--lane))`;
    }
    this.mark();
  }

  // The stop at a site, or else the trip. `position` decides where the route calls there twice.
  find(route, site, position) {
    const vehicle = this.vehicleOf?.get(route);
    const items = vehicle ? itemsOf(vehicle).filter(({ trip }) => trip.route === route) : [];
    const there = items.filter(({ call }) => call && call.site === site);
    return there.find((item) => item.position === position) ?? there[0] ?? items[0] ?? null;
  }

  nodeOf(item) {
    const lane = this.lanes.get(item?.vehicle);
    return (lane && all("button", lane).find((node) => node.item.key === item.key)) ?? null;
  }

  // Scrolls the lanes alone: `scrollIntoView` would move a phone's whole page.
  reveal(item) {
    const at = this.shown.indexOf(item?.vehicle);
    if (at < 0 || !this.frame.isOpen) return null;
    const { scroller, lanePx } = this.frame;
    const corner = one(".corner", this.section);
    const nearest = (now, start, end, room) => Math.min(start, Math.max(now, end - room));
    const { start, end } = item.call ?? item.trip;
    const px = (minute) => ((minute - this.clock.from) / this.clock.minutes) * this.frame.trackPx;
    scroller.scrollTop = nearest(scroller.scrollTop, at * lanePx, (at + 1) * lanePx, scroller.clientHeight - corner.offsetHeight);
    scroller.scrollLeft = nearest(scroller.scrollLeft, px(start) - 20, px(end) + 20, scroller.clientWidth - corner.offsetWidth);
    this.draw();
    return this.nodeOf(item);
  }

  // These two are for what is pointed at or chosen on the map or in the list.
  point(route, site) {
    this.pointed = this.find(route, site);
    this.mark();
  }

  choose(route, site) {
    if (!site && route === this.chosen?.trip.route) return;
    this.chosen = this.find(route, site);
    this.reveal(this.chosen);
    this.mark();
  }

  pointHere(item) {
    if (document.body.classList.contains("moving")) return;
    this.view.pointAt(item?.trip.route ?? null, (item ?? this.chosen)?.call?.site ?? null);
    this.pointed = item;
    this.mark();
  }

  // Pressing what is chosen already asks where to move it.
  press(item) {
    if (this.busy) return;
    if (item && item.key === this.chosen?.key && !item.words) return void this.onAsk?.(this.nodeOf(item));
    this.chosen = item && this.find(item.trip.route, item.call?.site, item.position);
    this.view.choose(item?.trip.route ?? null, item?.call?.site);
    this.mark();
  }

  walk(event, item) {
    if (!item || event.shiftKey || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Escape") return this.press(null);
    const items = itemsOf(item.vehicle);
    const nearestIn = (step) => {
      const others = itemsOf(this.shown[this.shown.indexOf(item.vehicle) + step] ?? {}).filter(({ call }) => !call === !item.call);
      const apart = (other) => Math.abs((other.call ?? other.trip).start - (item.call ?? item.trip).start);
      return others.sort((a, b) => apart(a) - apart(b))[0];
    };
    const next = {
      ArrowLeft: () => items[items.indexOf(item) - 1],
      ArrowRight: () => items[items.indexOf(item) + 1],
      ArrowUp: () => nearestIn(-1),
      ArrowDown: () => nearestIn(1),
      Home: () => items[0],
      End: () => items.at(-1),
    }[event.key];
    if (!next) return;
    event.preventDefault();
    this.reveal(next())?.focus({ preventScroll: true });
  }

  mark() {
    if (!this.frame.isOpen || this.stale) return;
    const { chosen, pointed } = this;
    const buttons = all("button", this.rows);
    // The lanes are one stop for the Tab key.
    const entry = buttons.find((node) => node === document.activeElement) ?? this.nodeOf(chosen) ?? buttons[0];
    for (const node of buttons) {
      const { key, call, trip } = node.item;
      node.tabIndex = node === entry ? 0 : -1;
      node.ariaPressed = key === chosen?.key;
      node.classList.toggle("pointed", key === pointed?.key || (!call && trip === pointed?.trip));
    }
    for (const [vehicle, lane] of this.lanes) lane.classList.toggle("current", vehicle === chosen?.vehicle);
    const item = pointed ?? chosen;
    this.showWindows(item);
    this.describe(item);
  }

  // Across every lane, so that the vehicles that pass in time can be seen.
  showWindows(item) {
    const bands = (item?.call?.windows ?? []).map((window) => this.clock.place(element("span"), ...window));
    one(".windows", this.section).replaceChildren(...bands);
  }

  describe(item) {
    const [title, facts] = item ? (item.words ?? itemText(item)) : [];
    const faults = item && !item.call && !item.words && item.trip.faults.join(" ");
    this.words.replaceChildren(...(faults ? [element("span", "bad", faults)] : item ? [element("strong", "", title), ` · ${facts}`] : [this.hint]));
    const button = one("#timeline-move");
    if (!button) return;
    button.hidden = !this.chosen || this.chosen.vehicle.locked;
    button.textContent = this.chosen?.call ? `Move stop ${this.chosen.position}` : `Move route ${this.chosen?.trip.route}`;
  }
}
