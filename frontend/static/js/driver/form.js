// The sheet that slides over the page to take an entry's details.
import { all, one } from "../dom.js";
import { orderFields, withoutCounts } from "./amounts.js";
import { clockText, eventTime, nearest } from "./clock.js";
import { hasGoods, weightUnit } from "./day.js";

const SETTLE_MS = 350;

const dialog = one("#entry");
const form = one("#entry-form");
const fault = one("#entry-fault");

form.addEventListener("click", () => (fault.hidden = true));

// Another button appears under the thumb after a tap, and a double tap must not press it.
export function settle(part) {
  part.setAttribute("aria-busy", "true");
  setTimeout(() => part.removeAttribute("aria-busy"), SETTLE_MS);
}

// Pasted text may hold characters that the server would refuse, long after the driver has left.
const typed = (name) => form.elements[name].value.replace(/[\p{Cc}\p{Cs}]/gu, " ").trim() || undefined;

// `save` gets the time and the texts. It may return a fault, which keeps the sheet open.
export function ask({ kind, title, about = "", timeMin, timeLabel = "Time", before = {} }, save) {
  form.reset();
  for (const part of all("[data-in]", form)) part.hidden = !part.dataset.in.split(" ").includes(kind);
  one("#amounts").replaceChildren();
  one("#entry-title").textContent = title;
  Object.assign(one("#entry-about"), { textContent: about, hidden: !about });
  one("#time-label").textContent = timeLabel;
  fault.hidden = true;
  form.elements.time.value = clockText(timeMin);
  form.elements.received_by.value = before.received_by ?? "";
  form.elements.note.value = withoutCounts(before.note);
  form.onsubmit = (event) => {
    event.preventDefault();
    const note = [form.elements.reason.value, typed("note")].filter(Boolean).join(": ") || undefined;
    const time = eventTime(nearest(form.elements.time.value, timeMin));
    const refusal = save({ time, note, received_by: typed("received_by") });
    Object.assign(fault, { textContent: refusal ?? "", hidden: !refusal });
    if (!refusal) dialog.close();
  };
  settle(form);
  dialog.showModal();
}

const eventsOf = (step, time, outcomes) =>
  outcomes.map(([order, outcome]) => ({ ...outcome, time, route: step.trip.route, ...order.names }));

// `mode` is "delivered", "short", "returns", or "change" for what was entered before.
export function askServed(step, orders, mode, timeMin, save) {
  const said = mode === "change" ? orders.map(({ mark }) => mark.event) : [];
  const before = said.find(({ kind }) => kind === "served") ?? said[0];
  const parts = orders.map((order) => orderFields(order, weightUnit(step), step.trip.max_load_kg, mode !== "change"));
  ask({ kind: "served", title: step.site.name, timeMin, timeLabel: "Began at", before }, ({ time, ...texts }) => {
    if (mode === "short" && !parts.some((part) => part.changed().length)) return "Enter how much was delivered.";
    save(eventsOf(step, time, parts.map((part) => [part.order, part.outcome(texts)])));
  });
  one("#amounts").replaceChildren(...parts.map(({ node }) => node));
  one("#quantities").open = mode !== "delivered" || orders.some((order) => hasGoods(order.pickup));
  // A count has buttons, which the keyboard would cover.
  const wanted = parts[0].fields.find(({ name }) => name === { short: "delivery", returns: "pickup" }[mode]);
  if (wanted && parts.length === 1 && !orders[0][wanted.name].count?.whole) wanted.input.focus();
}

export function askFailed(step, orders, timeMin, save) {
  const about = "Nothing was delivered or collected here. Why?";
  ask({ kind: "failed", title: step.site.name, about, timeMin }, ({ time, note }) => {
    save(eventsOf(step, time, orders.map((order) => [order, { kind: "failed", note }])));
  });
  form.elements.reason.value = "Refused";
}
