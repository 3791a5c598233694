// The Risk tab is fetched when it is shown, since a large day takes seconds to replay.
import { element, on, one } from "./dom.js";
import { request } from "./http.js";

const POLL_MS = 2000;

// An element of its own, so that it starts again whenever an edit replaces the lists.
class PlanRisk extends HTMLElement {
  connectedCallback() {
    this.observer = new ResizeObserver(() => {
      if (!this.offsetWidth) return;
      this.observer.disconnect();
      this.load();
    });
    this.observer.observe(this);
  }

  disconnectedCallback() {
    this.observer.disconnect();
    clearTimeout(this.timer);
  }

  // The tab opens with the risk, and the margin's cost may lie below the fold or be yet to load.
  showCost() {
    const cost = this.costWanted && one("#margin-cost", this);
    if (!cost) return;
    this.costWanted = false;
    cost.scrollIntoView({ block: "center" });
  }

  // With `part`, only that is replaced, and whatever is being typed stays.
  async load(part) {
    try {
      const fresh = document.createElement("template");
      fresh.innerHTML = await (await request(this.dataset.source)).text(); // escaped by the server
      if (part) one(part, this).replaceWith(one(part, fresh.content));
      else this.replaceChildren(fresh.content);
      this.showCost();
      if (this.isConnected && one("[data-pending]", this)) this.timer = setTimeout(() => this.load("#margin-cost"), POLL_MS);
    } catch (error) {
      const again = element("button", "link", "Try again");
      again.addEventListener("click", () => this.load());
      const notice = element("p", "notice bad", element("span", "", `The risk could not be worked out. ${error.message} `, again));
      notice.role = "alert";
      this.replaceChildren(element("div", "risk", notice));
    }
  }
}

customElements.define("plan-risk", PlanRisk);

on("click", "#margin [data-shows-tab]", () => {
  const tab = one("plan-risk");
  tab.costWanted = true;
  requestAnimationFrame(() => tab.showCost()); // once the tab is shown
});
