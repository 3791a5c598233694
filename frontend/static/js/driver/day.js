// The server's day, with the entries that still wait on the phone laid over it.
// A mark is what is known of a departure, an order, an end or a breakdown: { event, own, waiting }.

const NAMES = ["site", "order", "firm", "part"];
const isAbout = (event, names) => NAMES.every((name) => event[name] === names[name]);

function markAfter(entries, mark, concerns) {
  for (const { taken_back, events } of entries) {
    if (mark?.own && taken_back.some(concerns)) mark = null;
    for (const event of events.filter(concerns)) mark = { event, own: true, waiting: true };
  }
  return mark;
}

function stepsOf(trip, entries) {
  const steps = trip.steps.map((step, place) => {
    const key = JSON.stringify([trip.route, step.kind, step.orders?.[0].names]);
    if (step.kind !== "call") {
      const mark = markAfter(entries, step.mark, ({ kind, route }) => kind === step.kind && route === trip.route);
      return { ...step, trip, key, marks: mark ? [mark] : [], isDone: Boolean(mark) };
    }
    const orders = step.orders.map((order) => ({
      ...order,
      mark: markAfter(entries, order.mark, (event) => isAbout(event, order.names)),
    }));
    const marks = orders.map((order) => order.mark).filter(Boolean);
    return { ...step, trip, key, number: place, orders, marks, isDone: marks.length === orders.length };
  });
  const hasEnded = steps.at(-1).isDone;
  steps[0].isDone = steps.some((step) => step.marks.some((mark) => mark.event));
  return steps.map((step) => ({ ...step, hasEnded }));
}

export function standing(day, entries) {
  const waiting = entries.filter((entry) => !entry.refusal);
  const steps = day.trips.flatMap((trip) => stepsOf(trip, waiting));
  const breakdown = markAfter(waiting, day.breakdown, ({ kind }) => kind === "broke_down");
  const next = breakdown ? undefined : steps.find((step) => !step.isDone && !step.hasEnded);
  return { steps, breakdown, next };
}

export const ownEvents = (marks) => marks.filter((mark) => mark?.own).map((mark) => mark.event);
export const hasGoods = (goods) => Boolean(goods.kg || goods.units);
export const tonnesOf = (kg) => Math.round(kg) / 1000;

// Small loads are weighed in kilograms, and all of one stop's in the same unit.
export function weightUnit(step) {
  const goods = step.orders?.flatMap((order) => [order.delivery, order.pickup]) ?? [step.load];
  return goods.some(({ kg }) => kg >= 1000) ? { name: "t", kg: 1000 } : { name: "kg", kg: 1 };
}

export const weightText = (kg, unit) => `${(kg / unit.kg).toLocaleString("en")} ${unit.name}`;
export const goodsText = ({ kg, units }, unit) => [units, kg && weightText(kg, unit)].filter(Boolean).join(" · ");
