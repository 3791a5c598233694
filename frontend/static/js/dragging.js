// Dragging a stop, one order of it or a whole trip, to a place in the lists, on the timeline or on a route's line.
import { all, element, on, one } from "./dom.js";
import { isWholeCall, takenBy } from "./editor.js";
import { timelineTarget } from "./timeline/drops.js";
import { showTab } from "./ui.js";

const START_PX = 5; // less than this is a click
const GHOST_PX = 360;
const EDGE_PX = 36; // nearer than this to the lists' edge, they scroll: the nearer, the faster

export function allowDragging(editor, view) {
  on("pointerdown", ".handle", (handle, event) => {
    const row = handle.closest(isWholeCall(handle) ? "[data-call], li" : "tr, li");
    if (event.button === 0) new Drag(editor, view, takenBy(handle), handle.dataset.name, event, row);
  });
  // On the map, only the stops of the open route and the unserved ones: elsewhere a drag pans it.
  const fromMap = (event) => {
    const shop = event.button === 0 && event.target.closest?.("#map") && view.planMap?.shapeUnder(event);
    if (shop?.kind !== "retailer") return;
    const [call, again] = shop.visits.filter(({ route }) => route === view.selected);
    const source = call?.route;
    if (source === undefined ? !shop.unserved : view.isLocked(source)) return;
    const { dragging } = view.planMap.map;
    dragging.disable();
    const taken = { stop: shop.id, source, source_position: again && call.seq };
    const drag = new Drag(editor, view, taken, shop.name || shop.id, event);
    drag.listening.signal.addEventListener("abort", () => dragging.enable());
  };
  document.addEventListener("pointerdown", fromMap, true);
}

export class Drag {
  listening = new AbortController();
  edit = null;

  // `taken` has the fields of an edit that say what is moved: a `stop`, or else a whole `route`.
  constructor(editor, view, taken, name, start, row) {
    Object.assign(this, { editor, view, taken, name, start, row, isTrip: !("stop" in taken) });
    const listen = (type, handler) => addEventListener(type, handler, { signal: this.listening.signal, capture: true });
    listen("pointermove", (event) => this.move(event));
    listen("pointerup", () => this.end(this.edit));
    listen("pointercancel", () => this.end(null));
    listen("keydown", (event) => {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      this.end(null);
    });
  }

  begin() {
    [this.label, this.effect] = [element("span", "muted"), element("span")];
    this.ghost = element("div", "ghost", element("strong", "", this.name), this.label, this.effect);
    document.body.append(this.ghost);
    document.body.classList.add("moving");
    this.row?.classList.add("lifted");
    const { timeline } = this.view;
    const { stop, source, route } = this.taken;
    if (this.isTrip) this.spare = timeline.idle.find(({ truck }) => truck === timeline.find(route).vehicle.truck);
    one(".drop-places").hidden = false;
    one("[data-drop=new_route]").hidden = this.isTrip;
    one("[data-drop=unserve]").hidden = source === undefined;
    Object.assign(one("[data-drop=move_trip]"), { hidden: !this.spare, textContent: `To an idle ${this.spare?.name}` });
    timeline.point(route ?? source, stop);
    this.view.planMap?.markSite(stop ?? null);
    this.view.planMap?.showDropTargets(true);
    showTab("routes");
    this.scrolling = setInterval(() => this.scroll(), 16);
  }

  move(event) {
    const { clientX: x, clientY: y } = (this.pointer = event);
    if (!this.ghost && Math.hypot(x - this.start.clientX, y - this.start.clientY) < START_PX) return;
    if (!this.ghost) this.begin();
    this.placeGhost(x, y);
    this.updateTarget();
  }

  // Anchored so that it grows away from the nearer edge when the preview arrives, and covers no lane.
  placeGhost(x, y) {
    const foot = document.elementFromPoint(x, y)?.closest("#timeline")?.getBoundingClientRect().top;
    const [top, bottom] = foot || y > innerHeight / 2 ? ["", `${innerHeight - (foot ?? y) + 14}px`] : [`${y + 14}px`, ""];
    const left = Math.max(4, Math.min(x + 14, innerWidth - GHOST_PX - 4));
    Object.assign(this.ghost.style, { left: `${left}px`, top, bottom, maxWidth: `${Math.min(GHOST_PX, innerWidth - 8)}px` });
  }

  updateTarget() {
    const prompt = `Drop it on a ${this.isTrip ? "vehicle" : "route"}`;
    const { edit = null, label = prompt, node, mark = "drop-on", minute } = this.target() ?? {};
    this.unmark();
    node?.classList.add(mark);
    if (minute !== undefined) node.lastElementChild.append(this.view.timeline.clock.place(element("span", "drop-caret"), minute));
    this.view.planMap?.hover(edit?.route ?? null);
    this.label.textContent = label;
    if (JSON.stringify(edit) !== JSON.stringify(this.edit)) this.editor.preview(edit ? [edit] : [], this.effect);
    this.edit = edit;
  }

  target() {
    const { taken, pointer } = this;
    const under = document.elementFromPoint(pointer.clientX, pointer.clientY);
    const place = under?.closest("[data-drop]");
    if (place) return { edit: { op: place.dataset.drop, ...taken, truck: this.spare?.truck }, label: place.textContent, node: place };
    if (under?.closest("#timeline")) return timelineTarget(this.view.timeline, taken, under, pointer.clientX);
    if (this.isTrip) return null;
    const row = under?.closest(".route");
    const route = under?.closest("#map") ? this.view.planMap?.routeUnder(pointer) : row?.dataset.route;
    if (route === undefined) return null;
    if (this.view.isLocked(route)) return { label: `Route ${route} is locked` };
    const [edit, call] = [{ op: "move", ...taken, route }, under.closest("[data-call]")];
    if (!call) return route === taken.source ? null : { edit, label: `To route ${route}`, node: row };
    const calls = all("[data-call]", row);
    const { top, height } = call.getBoundingClientRect();
    const next = Number(call.dataset.call) + Number(pointer.clientY > top + height / 2);
    const before = Math.max(1, Math.min(calls.length - 1, next));
    const isTaken = (handle) => JSON.stringify(takenBy(handle)) === JSON.stringify(taken);
    const own = Number(all(".handle", row).filter(isWholeCall).find(isTaken)?.dataset.position ?? 0);
    const position = own && before > own ? before - 1 : before;
    if (position === own) return null;
    return { edit: { ...edit, position }, label: `To route ${route}, stop ${position}`, node: calls[before], mark: "drop-before" };
  }

  scroll() {
    const { clientX: x, clientY: y } = this.pointer;
    if (document.elementFromPoint(x, y)?.closest("#timeline")) return this.scrollLanes(x, y);
    const panel = one(".panel");
    // On a narrow screen the page itself scrolls, with the lists under the map.
    const wide = panel.offsetHeight > 0;
    const box = wide ? panel.getBoundingClientRect() : { top: one(".map-frame").getBoundingClientRect().bottom, bottom: innerHeight, right: innerWidth };
    const depth = y < box.top ? 0 : Math.max(0, y - box.bottom + EDGE_PX) || Math.min(0, y - box.top - EDGE_PX);
    if (!depth || x > box.right) return;
    (wide ? panel : window).scrollBy(0, depth / 3);
    this.updateTarget();
  }

  // Over its clock and its foot, and at its right edge, so that every lane in view is safe to rest on.
  scrollLanes(x, y) {
    const { scroller } = this.view.timeline;
    const [box, corner] = [scroller, one(".corner", scroller)].map((node) => node.getBoundingClientRect());
    const past = (at, start, end) => Math.max(0, at - end) || Math.min(0, at - start);
    const [across, down] = [past(x, corner.right, box.right - EDGE_PX / 2), past(y, corner.bottom, box.bottom - 6)];
    if (!across && !down) return;
    scroller.scrollBy(Math.max(across, -EDGE_PX) / 3, down / 2);
    this.updateTarget();
  }

  unmark() {
    one(".drop-caret")?.remove();
    for (const node of all(".drop-on, .drop-before")) node.classList.remove("drop-on", "drop-before");
  }

  end(edit) {
    this.listening.abort();
    if (!this.ghost) return;
    clearInterval(this.scrolling);
    this.editor.preview([], this.effect);
    this.unmark();
    this.ghost.remove();
    document.body.classList.remove("moving");
    this.row?.classList.remove("lifted");
    one(".drop-places").hidden = true;
    this.view.planMap?.showDropTargets(false);
    // The release would otherwise count as a click on whatever lies under it.
    const swallow = (event) => event.stopPropagation();
    addEventListener("click", swallow, true);
    setTimeout(() => removeEventListener("click", swallow, true));
    this.view.timeline.pointHere(null);
    if (!edit) return;
    this.onDrop?.();
    this.editor.apply([edit]);
  }
}
