// The real quantities of one order, as fields and as an event.
// An event holds tonnes alone, so a count goes into its note, and its weight is taken in proportion.
import { element } from "../dom.js";
import { hasGoods, tonnesOf, weightText } from "./day.js";

const WORDS = { delivery: "Delivered", pickup: "Collected" };
const COUNTED = /(Delivered|Collected) ([\d.]+) of [^;]+(?:; |$)/g;

export const withoutCounts = (note = "") => note.replace(COUNTED, "");

// In the count's unit, or else in `unit`.
function entered(order, name, unit) {
  const { kg, count } = order[name];
  const event = order.mark?.event?.kind === "served" ? order.mark.event : {};
  if (!count) return (event[name] === undefined ? kg : Math.round(1000 * event[name])) / unit.kg;
  const said = [...(event.note ?? "").matchAll(COUNTED)].find((match) => match[1] === WORDS[name]);
  return said ? Number(said[2]) : count.amount;
}

function stepper(input, by, label) {
  const button = element("button", "button square", by > 0 ? "+" : "−");
  button.type = "button";
  button.setAttribute("aria-label", label);
  button.onclick = () => {
    input.value = Math.min(Number(input.max || Infinity), Math.max(0, Number(input.value) + by));
  };
  return button;
}

function field(order, name, unit, mostKg, value) {
  const { kg, count } = order[name];
  const planned = count ? count.amount : kg / unit.kg;
  const input = Object.assign(element("input"), { type: "number", inputMode: "decimal", step: "any", min: 0, required: true, value });
  if (!count) input.max = mostKg / unit.kg;
  else if (name === "delivery") input.max = planned;
  const label = [WORDS[name], order.title].filter(Boolean).join(", ");
  input.setAttribute("aria-label", label);
  input.onfocus = () => input.select();
  const plan = count ? `${planned} ${count.unit}` : weightText(kg, unit);
  const words = element("span", "", name === "pickup" ? "Returns" : WORDS[name], element("small", "muted", `${plan} planned`));
  const controls = count?.whole
    ? [stepper(input, -1, `${label}: one fewer`), input, stepper(input, 1, `${label}: one more`)]
    : [input, count?.unit ?? unit.name];
  return { name, input, planned, row: element("div", "amount row", words, ...controls) };
}

// `asPlanned` ignores what was entered before.
export function orderFields(order, unit, mostKg, asPlanned) {
  const names = hasGoods(order.delivery) ? ["delivery", "pickup"] : ["pickup"];
  const valueOf = (name) => (!asPlanned && order.mark?.event.kind === "failed" ? 0 : entered(order, name, unit));
  const fields = names.map((name) => field(order, name, unit, mostKg, valueOf(name)));
  const changed = () => fields.filter(({ input, planned }) => Number(input.value) !== planned);

  function outcome({ received_by, note }) {
    // Finding no returns is no failure.
    if (hasGoods(order.delivery) && changed().length && fields.every(({ input }) => !Number(input.value))) return { kind: "failed", note };
    const [event, counts] = [{ kind: "served", received_by }, []];
    for (const { name, input, planned } of changed()) {
      const [{ kg, count }, amount] = [order[name], Number(input.value)];
      if (count) counts.push(`${WORDS[name]} ${amount} of ${planned} ${count.unit}`);
      if (kg || !count) event[name] = tonnesOf(count ? (kg * amount) / planned : amount * unit.kg);
    }
    return { ...event, note: [...counts, note].filter(Boolean).join("; ") || undefined };
  }

  const title = order.title ? element("strong", "", order.title) : null;
  return { order, fields, changed, outcome, node: element("div", "stack tight", title, ...fields.map(({ row }) => row)) };
}

export function isShort(order) {
  const { kg, count } = order.delivery;
  return order.mark.event.delivery < tonnesOf(kg) || entered(order, "delivery", { kg: 1 }) < count?.amount;
}
