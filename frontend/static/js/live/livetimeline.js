// The plan's timeline, which the page feeds, with a line at the time that it shows.
import { element, one } from "../dom.js";
import { Timeline } from "../timeline/timeline.js";
import { clockText } from "../timeline/words.js";

export class LiveTimeline extends Timeline {
  stale = false; // so it never fetches

  showDay(day) {
    const [{ scrollTop, scrollLeft }, isFirst] = [this.scroller, !this.day];
    this.day = day;
    this.take(day);
    if (isFirst) this.showNow();
    else this.scroller.scrollTo(scrollLeft, scrollTop);
  }

  load() {
    super.load();
    if (this.day && !this.chosen) this.showNow();
  }

  showNow() {
    const { clock, day, frame, scroller } = this;
    if (frame.isOpen) scroller.scrollLeft = (((day.now ?? 0) - clock.from) / clock.minutes) * frame.trackPx - scroller.clientWidth / 3;
  }

  drawClock() {
    super.drawClock();
    const { now = null, isNow } = this.day ?? {};
    if (now === null || now < this.clock.from || now > this.clock.to) return;
    one(".hour-lines", this.section).append(this.clock.place(element("span", "now"), now));
    one(".clock .track", this.section).append(this.clock.place(element("span", "tick now", `${isNow ? "Now" : "Last report"} ${clockText(now)}`), now));
  }
}
