// The timeline's frame: opening and closing it, its height, and its zoom. The browser remembers whether it was open.
import { all, one } from "../dom.js";

const LEAST_PX = 170; // of the timeline, and of the map above it
const STEP_PX = 40;
const HOUR_PX = { phone: 60, most: 960 };
const ZOOM_STEP = 1.6;

export const isNarrow = () => matchMedia("(max-width: 860px)").matches;

export class Frame {
  zoom = 1;
  minutes = 60;

  // `onOpen` is called each time that it opens, and `onResize` when its lanes have another size.
  constructor(section, { onOpen, onResize }) {
    Object.assign(this, { section, onOpen, onResize, toggle: one("#timeline-toggle"), scroller: one(".timeline-scroll", section) });
    this.toggle.addEventListener("click", () => {
      this.show(!this.isOpen);
      if (!isNarrow()) this.remember(String(this.isOpen));
      else if (this.isOpen) section.scrollIntoView({ block: "nearest" });
    });
    for (const button of all("[data-zoom]", section)) button.addEventListener("click", () => this.zoomBy(ZOOM_STEP ** Number(button.dataset.zoom)));
    this.allowResizing(one(".timeline-edge", section));
    new ResizeObserver(() => this.fit()).observe(this.scroller);
  }

  // On a phone it would push the routes out of sight, so there it waits to be asked for.
  start() {
    this.show(!isNarrow() && (this.remember() ?? this.section.dataset.startsOpen) === "true");
  }

  get isOpen() {
    return this.toggle.ariaExpanded === "true";
  }

  get lanePx() {
    return parseFloat(getComputedStyle(this.section).getPropertyValue("--lane"));
  }

  remember(value) {
    const name = `timeline ${this.section.dataset.network}`;
    try {
      return value ? localStorage.setItem(name, value) : localStorage.getItem(name);
    } catch {
      return null; // the browser allows no storage
    }
  }

  show(open) {
    this.toggle.ariaExpanded = open;
    this.section.classList.toggle("open", open);
    if (open) this.onOpen();
  }

  fit(minutes = this.minutes) {
    this.minutes = minutes;
    if (!this.isOpen) return;
    const [hours, room] = [minutes / 60, this.scroller.clientWidth - one(".corner", this.section).offsetWidth];
    // A phone has no room for a whole day at a size that a finger can use.
    const whole = isNarrow() ? Math.max(room, Math.min(hours, 24) * HOUR_PX.phone) : room;
    this.trackPx = Math.max(room, whole * this.zoom);
    this.section.style.setProperty("--track", `${this.trackPx}px`);
    one("[data-zoom='-1']", this.section).disabled = this.trackPx <= room + 1;
    one("[data-zoom='1']", this.section).disabled = this.trackPx >= hours * HOUR_PX.most;
    this.onResize();
  }

  // The time in the middle of the view stays there.
  zoomBy(factor) {
    const { scroller } = this;
    const half = (scroller.clientWidth - one(".corner", this.section).offsetWidth) / 2;
    const middle = (scroller.scrollLeft + half) / this.trackPx;
    this.zoom *= factor;
    this.fit();
    scroller.scrollLeft = middle * this.trackPx - half;
  }

  allowResizing(edge) {
    const resize = (height) => {
      const whole = this.section.parentElement.offsetHeight;
      const share = Math.round((100 * Math.max(LEAST_PX, Math.min(whole - LEAST_PX, height))) / whole);
      this.section.style.setProperty("--height", `${share}cqh`);
      edge.ariaValueNow = share;
    };
    edge.addEventListener("pointerdown", (event) => edge.setPointerCapture(event.pointerId));
    edge.addEventListener("pointermove", (event) => {
      if (edge.hasPointerCapture(event.pointerId)) resize(this.section.getBoundingClientRect().bottom - event.clientY);
    });
    edge.addEventListener("keydown", (event) => {
      const step = { ArrowUp: STEP_PX, ArrowDown: -STEP_PX }[event.key];
      if (step) resize(this.section.offsetHeight + step);
    });
  }
}
