// Draws a step in full, and the day's steps as a list.
import { element } from "../dom.js";
import { isShort } from "./amounts.js";
import { clockText, minutesOf } from "./clock.js";
import { goodsText, hasGoods, weightText, weightUnit } from "./day.js";

export const line = (className, ...parts) => (parts.some(Boolean) ? element("p", className, ...parts.filter(Boolean)) : null);
const windowText = (window) => window.map(clockText).join("–");
const breakText = ({ length }) => `Break of ${length}`;

function timeMin(step) {
  const event = step.isDone && step.marks.find((mark) => mark.event)?.event;
  return event ? minutesOf(event.time) : step.expected_min;
}

// Its words and its tone.
export function outcomeOf(step) {
  if (!step.isDone) return null;
  if (step.kind !== "call") return [step.kind === "departed" ? "Left" : "Back", "good"];
  const orders = step.orders.filter(({ mark }) => mark.event);
  const failed = orders.filter(({ mark }) => mark.event.kind === "failed");
  if (!orders.length) return ["Not needed", ""];
  if (failed.length === orders.length) return ["Not delivered", "bad"];
  if (failed.length || orders.some(isShort)) return ["Short", "warn"];
  return [orders.some((order) => hasGoods(order.delivery)) ? "Delivered" : "Collected", "good"];
}

function badge(step) {
  const outcome = outcomeOf(step);
  return outcome && element("span", `badge ${outcome[1]}`, outcome[0]);
}

function markText({ event, own, inferred }, unit) {
  if (!event) return "This has been served already.";
  const real = (name, word) => event[name] !== undefined && `${weightText(Math.round(1000 * event[name]), unit)} ${word}`;
  const source = inferred ? "Taken as planned" : !own && "Entered by the planner or the hub";
  const receiver = event.received_by && `Received by ${event.received_by}`;
  const parts = [event.kind === "failed" && "Not delivered", real("delivery", "delivered"), real("pickup", "collected")];
  return [...parts, event.note, receiver, source].filter(Boolean).join(" · ");
}

const task = (verb, goods, unit) => (hasGoods(goods) ? line("", `${verb} `, element("strong", "", goodsText(goods, unit))) : null);

function orderBlock(order, unit) {
  return element(
    "div",
    "goods",
    line("muted", [order.title, order.window && windowText(order.window)].filter(Boolean).join(" · ")),
    task("Deliver", order.delivery, unit),
    task("Collect", order.pickup, unit),
    line("muted", order.mark && markText(order.mark, unit)),
  );
}

function timing(step) {
  const at = clockText(timeMin(step));
  if (step.isDone) return `At ${at}`;
  const windows = step.windows?.length ? ` · open ${step.windows.map(windowText).join(", ")}` : "";
  return `${step.kind === "departed" ? "Leave at" : "Expected at"} ${at}${windows}`;
}

export function stepCard(step, isNext) {
  const { site, trip } = step;
  const place = { departed: "Start", ended: "End of the trip" }[step.kind] ?? `Stop ${step.number} of ${trip.steps.length - 2}`;
  const breaks = step.isDone ? [] : step.breaks;
  return [
    element("div", "row", line("muted", isNext && "Next · ", place), element("span", "push", badge(step))),
    element("h2", "", site.name),
    line("", site.address),
    line("note", site.notes),
    line("muted", timing(step)),
    ...breaks.map((each) => line("notice info", `${breakText(each)} at about ${clockText(each.start_min)}, before you ${step.orders ? "finish here" : "arrive"}.`)),
    step.load && hasGoods(step.load) ? element("div", "goods", task("Load", step.load, weightUnit(step))) : null,
    ...(step.orders ?? []).map((order) => orderBlock(order, weightUnit(step))),
  ].filter(Boolean);
}

function stepRows(step, shown, show) {
  const when = (minutes) => element("span", "when", clockText(minutes));
  const waits = step.marks.some((mark) => mark.waiting) ? element("small", "", "Not sent yet") : null;
  const name = element("span", "", step.orders ? `${step.number}. ` : "", element("bdi", "", step.site.name));
  const button = element("button", "", when(timeMin(step)), name, element("span", "outcome", badge(step), waits));
  button.onclick = () => show(step);
  const row = element("li", "", button);
  if (step === shown) row.setAttribute("aria-current", "step");
  return [...step.breaks.map((each) => element("li", "", line("", when(each.start_min), breakText(each)))), row];
}

export function tripLists({ trips, plan }, steps, shown, show) {
  return trips.map((trip, at) => {
    const title = trips.length > 1 ? `Trip ${at + 1} of ${trips.length} · route ${trip.route}` : `Route ${trip.route}`;
    const rows = steps.filter((step) => step.trip === trip).flatMap((step) => stepRows(step, shown, show));
    const heading = element("h2", "", title, trip.plan === plan ? "" : " · of an earlier plan");
    return element("section", "", heading, element("ol", "list", ...rows));
  });
}
