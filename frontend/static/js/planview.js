// The route list and the map together, kept in step while edits replace the plan.
import { element, on, one } from "./dom.js";
import { fill, getJson } from "./http.js";
import { PlanMap } from "./map/planmap.js";
import { RouteList } from "./routes.js";

export class PlanView {
  planMap = null;

  constructor() {
    this.readList();
    on("click", "[data-whole-list]", async (button) => {
      const list = button.closest("ul");
      await fill(list, button.dataset.wholeList).catch((error) => button.replaceWith(error.message));
      list.tabIndex = -1;
      list.focus({ preventScroll: true });
    });
  }

  get selected() {
    return this.routeList?.selected ?? null;
  }

  isLocked(id) {
    return this.routeList?.rows.get(id)?.hasAttribute("data-locked");
  }

  readList() {
    const filterValues = this.routeList && new FormData(this.routeList.form);
    this.routeList = one("#route-list") && new RouteList(one("#route-list"), one("#route-filter"), filterValues);
  }

  async drawMap(frame) {
    try {
      const data = await getJson(frame.dataset.source);
      this.planMap = new PlanMap(L.map(frame, { zoomControl: false }), data);
      this.planMap.map.on("routeselect", ({ id }) => this.routeList?.reveal(id));
      on("click", "[data-site]", (button) => this.planMap.showSite(button.dataset.site));
      if (this.latest) await this.redraw(); // an edit was quicker than the map
      else this.routeList?.link(this.planMap, { zoom: true });
    } catch (error) {
      const heading = element("h2", "", "The map could not be drawn");
      frame.replaceWith(element("div", "no-map", heading, element("p", "muted", error.message)));
    }
  }

  fetchPlan(url) {
    if (!one("#map")) return;
    // Asked against the plan that is drawn, or else the one that the map is about to draw.
    const since = one("#map").dataset.source.split("/").at(-2);
    const base = this.planMap?.shapes;
    this.latest = { url, base, data: getJson(`${url}/map-changes?since=${since}`) };
    this.latest.data.catch(() => {}); // reported by whoever waits for it
  }

  refresh() {
    const before = this.selected;
    this.readList();
    if (!this.planMap) return;
    this.redraw({ zoom: this.selected !== before }).catch((error) => {
      const textContent = `The map still shows the plan before. ${error.message}`;
      Object.assign(one("#edit-failure"), { textContent, hidden: false });
    });
  }

  async redraw(options) {
    const { url, base, data } = this.latest;
    const changes = await data;
    if (data !== this.latest.data) return;
    this.planMap.update(changes, base);
    if (this.routeList) this.routeList.link(this.planMap, options);
    else this.planMap.select(null);
    this.planMap.map.getContainer().dataset.source = `${url}/map`;
  }
}
