// What a driver can do at a step. Each action is { label, run }, and ends in `enter`.
import { eventTime, minutesOf, timeOf } from "./clock.js";
import { hasGoods, ownEvents } from "./day.js";
import { ask, askFailed, askServed } from "./form.js";

const HUB_WORDS = { departed: "Left the hub", ended: "Back at the hub" };
const NOT_REACHED = "Not reached";

// `now` is { record, steps, next, breakdown, enter }. The last action is the main one.
export function actionsAt(step, now) {
  const isCurrent = step.trip === now.next?.trip;
  const fresh = !isCurrent ? [] : step.kind === "call" ? atCall(step, now) : step.isDone ? [] : [atHub(step, now)];
  return [...corrections(step, now), ...fresh];
}

const entryAt = (step, label, events, taken_back = []) => ({ plan: step.trip.plan, label, events, taken_back });
const withoutMark = (step) => step.orders.filter((order) => !order.mark);

function atCall(step, { record, steps, enter }) {
  const save = (events) => enter(entryAt(step, step.site.name, events));
  const time = (spentMin) => timeOf(record, steps, step.expected_min, spentMin);
  const serve = (label, orders, mode) => ({ label, run: () => askServed(step, orders, mode, time(step.service_min), save) });
  const orders = withoutMark(step);
  if (!orders.length) {
    const failed = step.orders.filter(({ mark }) => mark.event?.kind === "failed");
    return failed.length ? [serve("Deliver now", failed, "delivered")] : [];
  }
  const delivers = orders.some((order) => hasGoods(order.delivery));
  return [
    ...(delivers ? [serve("Short", orders, "short")] : []),
    { label: "Refused", tone: "danger", run: () => askFailed(step, orders, time(), save) },
    serve("Returns", orders, "returns"),
    { ...serve(delivers ? "Delivered" : "Collected", orders, "delivered"), tone: "primary" },
  ];
}

function atHub(step, { record, steps, enter }) {
  const [label, route] = [HUB_WORDS[step.kind], step.trip.route];
  const missed = step.kind === "ended" ? steps.filter((it) => it.trip === step.trip && it.orders && !it.isDone) : [];
  // A trip's end would otherwise count them as served.
  const save = ({ time }) => {
    const failures = missed.flatMap(withoutMark).map(({ names }) => ({ kind: "failed", time, route, ...names, note: NOT_REACHED }));
    enter(entryAt(step, label, [...failures, { kind: step.kind, time, route }]));
  };
  const run = () => {
    const timeMin = timeOf(record, steps, step.expected_min);
    if (!missed.length) return save({ time: eventTime(timeMin) });
    const about = `These will count as not delivered: ${missed.map(({ site }) => site.name).join(", ")}.`;
    ask({ kind: step.kind, title: label, about, timeMin }, save);
  };
  return { label, tone: "primary", run };
}

// What a planner or a hub reported is theirs to correct.
function corrections(step, { steps, enter }) {
  const own = ownEvents(step.marks);
  const open = step.marks.filter((mark) => mark.own || mark.inferred);
  if (!open.length) return [];
  const name = HUB_WORDS[step.kind] ?? step.site.name;
  const timeMin = minutesOf(open[0].event.time);
  const save = (events) => enter(entryAt(step, name, events, own));
  const change = () =>
    step.orders
      ? askServed(step, step.orders.filter(({ mark }) => open.includes(mark)), "change", timeMin, save)
      : ask({ kind: step.kind, title: name, timeMin }, ({ time }) => save([{ kind: step.kind, time, route: step.trip.route }]));
  // Once the trip has ended, a stop with no entry counts as served.
  const mayUndo = own.length && !(step.orders && step.hasEnded);
  const calls = step.kind === "ended" ? steps.filter((it) => it.trip === step.trip && it.orders) : [];
  const missed = calls.flatMap((it) => ownEvents(it.marks)).filter(({ note }) => note === NOT_REACHED);
  const undo = { label: "Undo", tone: "danger", run: () => enter(entryAt(step, `Undo of ${name}`, [], [...own, ...missed])) };
  return [...(mayUndo ? [undo] : []), { label: "Change", run: change }];
}

export function reportBreakdown({ record, steps, next, enter }) {
  const about = "The truck cannot go on. Phone the planner as well.";
  const timeMin = timeOf(record, steps, next.expected_min);
  ask({ kind: "broke_down", title: "Breakdown", about, timeMin }, ({ time, note }) => {
    enter(entryAt(next, "Breakdown", [{ kind: "broke_down", time, route: next.trip.route, note }]));
  });
}

export function undoBreakdown({ record, breakdown, enter }) {
  enter({ plan: record.day.plan, label: "Undo of the breakdown", events: [], taken_back: [breakdown.event] });
}
