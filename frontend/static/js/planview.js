// The route list, the map and the timeline together, kept in step while edits replace the plan.
import { element, on, one } from "./dom.js";
import { fill, getJson } from "./http.js";
import { PlanMap } from "./map/planmap.js";
import { RouteList } from "./routes.js";
import { isNarrow } from "./timeline/frame.js";
import { Timeline } from "./timeline/timeline.js";

export class PlanView {
  planMap = null;

  // A page may give its own kinds of timeline and map.
  constructor({ Lanes = Timeline, Drawing = PlanMap } = {}) {
    this.Drawing = Drawing;
    this.readList();
    this.timeline = one("#timeline") && new Lanes(one("#timeline"), this);
    this.timeline?.frame.start();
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

  // Whether a route passes the list's filter.
  shows(id) {
    return !this.routeList?.rows.get(id)?.hidden;
  }

  // These two are for the timeline.
  pointAt(id, site) {
    this.planMap?.hover(id);
    this.planMap?.markSite(site);
  }

  choose(id, site = null) {
    const isNew = id !== this.selected;
    if (isNew) this.routeList?.reveal(id, { scroll: !isNarrow() });
    if (isNew) this.planMap?.select(id, { zoom: true });
    if (isNew && id === null) this.planMap?.fitAll();
    this.planMap?.markSite(site);
  }

  readList() {
    const filterValues = this.routeList && new FormData(this.routeList.form);
    this.routeList = one("#route-list") && new RouteList(one("#route-list"), one("#route-filter"), filterValues);
    this.routeList?.tell({
      point: (id) => this.timeline?.point(id),
      open: (id) => {
        this.timeline?.choose(id);
        this.planMap?.markSite(null);
      },
      filter: () => this.timeline?.filter(),
    });
  }

  async drawMap(frame) {
    try {
      const data = await getJson(frame.dataset.source);
      this.planMap = new this.Drawing(L.map(frame, { zoomControl: false }), data);
      this.planMap.map.on("routeselect", ({ id, site }) => {
        // On a phone the list lies below the timeline, which must stay in view.
        this.routeList?.reveal(id, { scroll: !(isNarrow() && this.timeline.frame.isOpen) });
        this.timeline?.choose(id, site);
      });
      this.planMap.map.on("routepoint", ({ id, site }) => this.timeline?.point(id, site));
      on("click", "[data-site]", ({ dataset: { site } }) => {
        this.planMap.showSite(site);
        this.timeline?.choose(this.selected, site);
      });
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

  refresh(url) {
    const before = this.selected;
    this.readList();
    this.timeline.follow(url);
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
