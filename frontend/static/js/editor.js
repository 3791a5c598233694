// Sends edits, and puts the plan that comes back in the place of the one on the page.
// The server prices and checks every edit: nothing here knows a rule.
import { all, element, on, one } from "./dom.js";
import { fill, request } from "./http.js";
import { holdWhileSaving } from "./holding.js";
import { showTab } from "./ui.js";

const REPLACED = [".panel-head", ".panel-body", "#last-change", ".legend", "[name=parent]"];
const PREVIEW_DELAY_MS = 90;

export class Editor {
  waiting = []; // what was pressed and is not done yet, in order

  // `view` has the open route's id as `selected`, and is told when the plan is replaced.
  constructor(panel, view) {
    Object.assign(this, { panel, view, dialog: one("#plan-dialog") });
    on("click", "[data-dialog]", (button) => this.ask(button.dataset.dialog, button));
    if (!this.editable) return;
    on("click", "[data-applies]", (button) => this.apply(JSON.parse(button.dataset.applies)));
    on("click", "[data-step]", (button) => this.step(button.dataset.step));
    holdWhileSaving(this);
    on("click", ".handle", (handle) => this.inTurn(() => this.askWhere(handle)));
    on("keydown", ".handle", (handle, event) => this.moveByKey(handle, event));
    on("input", ".edit-form", (form) => this.preview(editsOf(form), one(".preview", form)));
    on("submit", ".edit-form", (form, event) => {
      event.preventDefault();
      if (this.busy) return; // Apply was pressed twice
      if (editsOf(form).length) this.apply(editsOf(form));
      else this.dialog.close();
    });
    document.addEventListener("keydown", (event) => this.shortcut(event));
  }

  get editable() {
    return "csrf" in this.panel.dataset;
  }

  get busy() {
    return this.waiting.length > 0;
  }

  post(action, fields) {
    const body = new URLSearchParams({ csrf: this.panel.dataset.csrf, ...fields });
    return request(`${this.panel.dataset.plan}/${action}`, { method: "POST", body });
  }

  apply(edits) {
    this.inTurn(() => this.send("edits", { edits: JSON.stringify(edits) }));
  }

  step(name) {
    this.inTurn(() => one(`[data-step=${name}]:enabled`) && this.send(name));
  }

  // One at a time, since each is meant for the plan that the one before it makes.
  async inTurn(action) {
    if (this.waiting.push(action) > 1) return;
    try {
      for (; this.busy; this.waiting.shift()) await this.waiting[0]();
    } catch (error) {
      const dropped = this.waiting.splice(0).length > 1;
      const textContent = error.message + (dropped ? " What you pressed after that was not done." : "");
      const place = this.dialog.open ? (one(".edit-form:focus-within .preview") ?? one(".preview", this.dialog)) : null;
      if (place) place.replaceChildren(element("span", "violation", textContent));
      else Object.assign(one("#edit-failure"), { textContent, hidden: false });
    } finally {
      one("main").ariaBusy = null;
    }
  }

  async send(action, fields = {}) {
    const key = (this.dialog.open ? this.opener : document.activeElement)?.dataset.key;
    one("main").ariaBusy = true;
    const response = await this.post(action, { ...fields, route: this.view.selected ?? "" });
    this.view.fetchPlan(new URL(response.url).pathname); // while the lists are being laid out
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    one("#edit-failure").hidden = true;
    this.show(page, key);
  }

  show(page, focusKey) {
    const tab = one(".panel [role=tab][aria-selected=true]").getAttribute("aria-controls");
    const scroller = this.panel.offsetHeight ? this.panel : document.scrollingElement;
    const [scrolled, headHeight] = [scroller.scrollTop, one(".panel-head").offsetHeight];
    if (one(".panel-head .menu[open]")) one(".panel-head .menu", page)?.setAttribute("open", "");
    for (const part of REPLACED) one(part)?.replaceWith(one(part, page));
    // Each of these restyles the lists: here they share the new lists' first layout.
    one("main").ariaBusy = null;
    this.dialog.close();
    this.panel.dataset.plan = one(".panel", page).dataset.plan;
    history.replaceState(null, "", this.panel.dataset.plan);
    // Keeps the plan that was published when the page was opened, so that publishing warns of a change since.
    for (const field of all("[name=replaces]")) field.value = this.panel.dataset.published;
    showTab(tab);
    this.view.refresh(this.panel.dataset.plan);
    // The lists stay where they were, though notices above them come and go.
    if (scrolled) scroller.scrollTop = scrolled + one(".panel-head").offsetHeight - headHeight;
    const usable = (node) => node?.checkVisibility() && !node.disabled;
    const again = all("[data-key]").filter((node) => node.dataset.key === focusKey);
    [...again, ...all("[data-step]"), one("main")].find(usable).focus({ preventScroll: true });
    if (usable(again[0])) again[0].scrollIntoView({ block: "nearest" });
    one("#spoken").textContent = one("#last-change-text")?.textContent ?? "";
  }

  // Replies may arrive out of order, so only that to the latest request is shown.
  preview(edits, target) {
    clearTimeout(this.previewTimer);
    target.replaceChildren();
    const timer = (this.previewTimer = setTimeout(async () => {
      if (!edits.length) return;
      try {
        const html = await (await this.post("preview", { edits: JSON.stringify(edits) })).text();
        if (timer === this.previewTimer) target.innerHTML = html; // escaped by the server
      } catch (error) {
        if (timer === this.previewTimer) target.append(element("span", "violation", error.message));
      }
    }, PREVIEW_DELAY_MS));
  }

  async ask(url, opener) {
    const body = this.dialog.firstElementChild;
    if (!this.dialog.open) this.opener = opener;
    body.replaceChildren(element("p", "row", element("span", "spinner"), "Working it out"));
    this.dialog.showModal();
    try {
      await fill(body, url);
    } catch (error) {
      const close = element("button", "button", "Close");
      close.addEventListener("click", () => this.dialog.close());
      body.replaceChildren(element("p", "notice bad", error.message), element("p", "", close));
    }
    (one("[autofocus]", body) ?? one("button", body)).focus();
  }

  askWhere(handle) {
    const query = new URLSearchParams(Object.entries(takenBy(handle)).filter(([, value]) => value != null));
    this.ask(`${this.panel.dataset.plan}/move?${query}`, handle); // not awaited: it changes no plan
  }

  moveByKey(handle, event) {
    const { key, source } = handle.dataset;
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!event.altKey || !step || source === undefined) return;
    event.preventDefault();
    if (this.busy && event.repeat) return;
    this.inTurn(() => {
      // The stop's place is read when its turn comes, since an earlier press may have moved it.
      const now = all(".handle").find(({ dataset }) => dataset.key === key && dataset.source === source);
      const { position, last } = now?.dataset ?? {};
      if (!now || (step < 0 ? position === "1" : last !== undefined)) return;
      // One order leaves its call behind, and so has one more place to pass on the way down.
      const past = Number(step > 0 && !isWholeCall(now));
      const edit = { op: "move", ...takenBy(now), route: source, position: Number(position) + step + past };
      return this.send("edits", { edits: JSON.stringify([edit]) });
    });
  }

  shortcut(event) {
    if (!(event.ctrlKey || event.metaKey) || event.target.closest("input, select, dialog")) return;
    // By the key's place where the layout has no Latin letters, as on a Thai keyboard.
    const letter = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : event.code.slice(3).toLowerCase();
    const step = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[letter];
    if (!step || !(this.busy || one(`[data-step=${step}]:enabled`))) return;
    event.preventDefault();
    if (!(this.busy && event.repeat)) this.step(step);
  }
}

// The fields of an edit that say what a handle moves.
export function takenBy({ dataset: { stop, source, which = "{}" } }) {
  return { stop, source, ...JSON.parse(which) };
}

export const isWholeCall = (handle) => !("order" in takenBy(handle));

function editsOf(form) {
  const changed = (field) => field.checked !== field.defaultChecked || (field.type === "number" && field.value !== field.defaultValue);
  const valueOf = (field) => ({ checkbox: field.checked, number: Number(field.value) })[field.type] ?? field.value;
  // Each option of a menu marked data-fields holds the fields that it stands for, as JSON.
  const fieldsOf = (field) => ("fields" in field.dataset ? JSON.parse(field.value) : { [field.name]: valueOf(field) });
  return all("[data-edit]", form)
    .filter((part) => !("ifChanged" in part.dataset) || all("[name]", part).some(changed))
    .map((part) => {
      const given = all("[name]", part).filter((field) => field.value !== "");
      return Object.assign(JSON.parse(part.dataset.edit), ...given.map(fieldsOf));
    });
}
