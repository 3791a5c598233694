// A scenario's form. The server reads and describes it; this keeps the page and the map in step.
import { all, element, on, one } from "./dom.js";
import { request } from "./http.js";

const TYPING_MS = 350;
const HINTS = {
  close_hub: "Click the hub to close",
  add_hub: "Click where the new hub stands",
  scale_demand: "Click retailers to pick them",
};

const input = (card, name) => one(`#${card.id.replace("change-", "c")}-${name}`);
// The list of retailers is a line of CSV.
const words = (text) => (text.match(/"(?:[^"]|"")*"|[^,\s][^,]*/g) ?? []).map((word) => word.trim());
const quoted = (id) => (/[,"]|^\s|\s$/.test(id) ? `"${id.replaceAll('"', '""')}"` : id);

export class ScenarioForm {
  turn = Promise.resolve();

  constructor(form) {
    this.form = form;
    this.pickFor(all(".change-card").findLast((card) => HINTS[card.dataset.op]));
    form.addEventListener("submit", (event) => {
      const intent = event.submitter?.value ?? "run";
      if (intent === "run") return;
      event.preventDefault();
      if (!this.reshaping) this.reshape(intent);
    });
    form.addEventListener("input", () => this.changed());
    on("focusin", ".change-card", (card) => this.pickFor(card));
  }

  changed() {
    this.mark();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.ask("", (page) => this.describe(page)), TYPING_MS);
  }

  // One request at a time, so that an old reply never overwrites a newer form.
  ask(intent, use) {
    const failure = one("#form-failure");
    this.turn = this.turn.then(async () => {
      const typed = () => new URLSearchParams(new FormData(this.form));
      try {
        let sent, text;
        do {
          sent = `${typed()}`;
          const body = new URLSearchParams(`${sent}&intent=${intent}`);
          text = await (await request(this.form.action, { method: "POST", body })).text();
        } while (sent !== `${typed()}`);
        use(new DOMParser().parseFromString(text, "text/html"));
        failure.hidden = true;
      } catch (error) {
        Object.assign(failure, { textContent: error.message, hidden: false });
      }
    });
    return this.turn;
  }

  async reshape(intent) {
    this.reshaping = true;
    await this.ask(intent, (page) => {
      one("#changes").replaceWith(one("#changes", page));
      const added = intent.startsWith("add") && all(".change-card").at(-1);
      this.pickFor(null);
      (added ? one(".field > :is(input, select)", added) : one("#add-change button")).focus();
    });
    this.reshaping = false;
  }

  describe(page) {
    for (const fresh of all("#changes [data-live]", page)) {
      const old = one(`#${fresh.id}`);
      // A menu that may be open is left alone. Its own choice never changes what it offers.
      if (old && old !== document.activeElement && old.innerHTML !== fresh.innerHTML) old.innerHTML = fresh.innerHTML;
    }
    for (const fresh of all("#changes [aria-describedby]", page)) {
      one(`#${fresh.id}`).ariaInvalid = fresh.getAttribute("aria-invalid");
    }
  }

  // Clicks on the map go to the change that was last worked on.
  pickFor(card) {
    this.card?.classList.remove("picking");
    const hint = this.planMap && HINTS[card?.dataset.op];
    this.card = card;
    if (hint) card.classList.add("picking");
    if (one("#map-hint")) Object.assign(one("#map-hint"), { textContent: hint ?? "", hidden: !hint });
    this.mark();
  }

  pickOn(planMap) {
    this.planMap = planMap;
    this.marks = L.layerGroup().addTo(planMap.map);
    planMap.map.on("click", (event) => this.pick(event));
    this.pickFor(this.card);
  }

  pick(event) {
    const [card, shape] = [this.card, this.planMap.shapeAt(event)];
    const op = card?.dataset.op;
    if (op === "add_hub") {
      input(card, "lat").value = event.latlng.lat.toFixed(4);
      input(card, "lon").value = event.latlng.wrap().lng.toFixed(4);
    } else if (op === "close_hub" && shape?.kind === "hub") {
      input(card, "hub").value = shape.id;
    } else if (op === "scale_demand" && shape?.kind === "retailer") {
      const chosen = new Set(words(input(card, "retailers").value));
      if (!chosen.delete(quoted(shape.id))) chosen.add(quoted(shape.id));
      input(card, "retailers").value = [...chosen].join(", ");
    }
    this.changed();
  }

  mark() {
    if (!this.planMap) return;
    this.marks.clearLayers();
    const put = (place, sign, size, kind = "") => {
      const icon = L.divIcon({ className: `scenario-mark ${kind}`, html: element("span", "", sign), iconSize: [size, size] });
      L.marker([place[0], this.planMap.unwrap(place[1])], { icon, interactive: false, keyboard: false }).addTo(this.marks);
    };
    for (const card of all("[data-op=add_hub]")) {
      const place = ["lat", "lon"].map((name) => parseFloat(input(card, name).value.replace(",", ".")));
      if (Math.abs(place[0]) <= 90 && Math.abs(place[1]) <= 180) put(place, "+", 28);
    }
    for (const card of all("[data-op=close_hub]")) {
      const hub = this.planMap.hubs.find(({ id }) => id === input(card, "hub").value);
      if (hub) put(hub.latLngs[0], "×", 32, "closed");
    }
    for (const card of all("[data-op=scale_demand]")) {
      const chosen = new Set(words(input(card, "retailers").value.toLowerCase()));
      const picked = ({ id, name }) => [id, name].some((word) => word && chosen.has(quoted(word).toLowerCase()));
      for (const shop of this.planMap.retailers.filter(picked)) put(shop.latLngs[0], "", 20);
    }
  }
}
