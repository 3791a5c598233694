// The route list: opening a route, filtering, and keeping in step with the map.
import { all, element, one } from "./dom.js";
import { fill } from "./http.js";
import { showTab } from "./ui.js";

const SEARCH_DELAY_MS = 200;

export class RouteList {
  planMap = null;
  listener = null;

  // `filterValues` is the filter of the list that this one replaces.
  constructor(list, form, filterValues) {
    Object.assign(this, { list, form });
    for (const [name, value] of filterValues ?? []) form.elements[name].value = value;
    this.readRows();
    const idAt = (event) => event.target.closest(".route")?.dataset.route ?? null;
    list.addEventListener("click", (event) => {
      if (!event.target.closest("summary")) return;
      event.preventDefault();
      this.choose(idAt(event) === this.selected ? null : idAt(event));
    });
    list.addEventListener("keydown", (event) => this.press(event, idAt(event)));
    for (const type of ["pointerover", "focusin"]) {
      list.addEventListener(type, (event) => this.point(idAt(event)));
    }
    for (const type of ["pointerleave", "focusout"]) {
      list.addEventListener(type, () => this.point(null));
    }
    form.addEventListener("input", () => this.filter());
    form.addEventListener("submit", (event) => event.preventDefault());
    this.filter({ keepOpen: true }); // someone may have typed before this script ran
  }

  readRows() {
    this.rows = new Map(all(".route", this.list).map((row) => [row.dataset.route, row]));
    this.selected = one(".route[open]", this.list)?.dataset.route ?? null;
  }

  link(planMap, options) {
    this.planMap = planMap;
    planMap.shows = ({ id }) => !this.rows.get(id)?.hidden;
    planMap.select(this.selected, options);
  }

  // The listener hears what is pointed at, what is opened, and when the filter changes.
  tell(listener) {
    this.listener = listener;
  }

  point(id) {
    this.planMap?.hover(id);
    this.listener?.point(id);
  }

  reveal(id, options) {
    if (id !== null && !this.rows.has(id)) return; // the map is one edit behind
    if (this.rows.get(id)?.hidden) {
      this.form.reset();
      this.filter();
    }
    if (id !== null) showTab("routes");
    this.open(id, options);
  }

  choose(id) {
    this.open(id);
    this.planMap?.select(id, { zoom: true });
    if (id === null) this.planMap?.fitAll();
  }

  async open(id, { scroll = true } = {}) {
    if (this.selected !== null) this.rows.get(this.selected).open = false;
    this.selected = id;
    this.listener?.open(id);
    if (id === null) return;
    const row = this.rows.get(id);
    const stops = one(".route-stops", row);
    row.open = true;
    if (!one("table", stops)) {
      stops.replaceChildren(element("span", "spinner"));
      const url = `${this.list.dataset.source}?${new URLSearchParams({ route: id })}`;
      await fill(stops, url).catch((error) => stops.replaceChildren(element("p", "bad", error.message)));
    }
    if (!row.open) return;
    const [found] = this.markOrders();
    for (const node of scroll ? [row, found] : []) node?.scrollIntoView({ block: "nearest" });
  }

  press(event, id) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (id === null) return;
    if (event.key === "Escape") {
      one("summary", this.rows.get(id)).focus();
      this.choose(null);
    } else if (step && event.target.matches(".handle")) {
      event.preventDefault();
      const handles = all(".handle", this.rows.get(id));
      if (!event.altKey) handles[handles.indexOf(event.target) + step]?.focus();
    } else if (step) {
      event.preventDefault();
      const shown = [...this.rows.values()].filter((row) => !row.hidden);
      shown[shown.indexOf(this.rows.get(id)) + step]?.firstElementChild.focus();
    }
  }

  filter({ keepOpen = false } = {}) {
    const { ends, text = "" } = Object.fromEntries(new FormData(this.form));
    const filterValues = text.trim().toLowerCase();
    for (const row of this.rows.values()) {
      const found = row.dataset.words.toLowerCase().includes(filterValues);
      row.hidden = !(keepOpen && row.open) && (!found || (ends !== "" && row.dataset.ends !== ends));
    }
    for (const vehicle of all(".vehicle", this.list)) vehicle.hidden = !one(".route:not([hidden])", vehicle);
    this.listener?.filter();
    one("#no-routes").hidden = [...this.rows.values()].some((row) => !row.hidden);
    if (this.rows.get(this.selected)?.hidden) this.choose(null);
    this.planMap?.layer.redraw();
    if (filterValues === this.sought) return;
    this.sought = filterValues;
    this.markOrders();
    this.findUnserved();
  }

  // Marks the orders of the open route that the search finds, and returns them.
  markOrders() {
    const matches = (order) => this.sought !== "" && `${one(".order-title", order).textContent} ${order.dataset.order}`.toLowerCase().includes(this.sought);
    return all(".route[open] [data-order]", this.list).filter((order) => order.classList.toggle("found", matches(order)));
  }

  // The page holds only the first of the unserved orders, so the server searches them.
  findUnserved() {
    const [place, text] = [one("#found-unserved"), this.sought];
    clearTimeout(this.searchTimer);
    place?.replaceChildren();
    if (!place || !text) return;
    this.searchTimer = setTimeout(async () => {
      const found = element("div");
      const url = `${place.dataset.source}&${new URLSearchParams({ text })}`;
      await fill(found, url).catch((error) => found.append(element("p", "nothing bad", error.message)));
      if (text === this.sought) place.replaceChildren(found);
    }, SEARCH_DELAY_MS);
  }
}
