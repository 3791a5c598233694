// What a newly published plan changes for this vehicle, since the plan that its driver last saw.
import { clockText } from "./clock.js";

// A smaller move of a departure is not worth a driver's attention.
const NOTICED_MIN = 5;

export function outline(day) {
  const sites = new Map();
  for (const { site, orders } of day.trips.flatMap((trip) => trip.steps.slice(1, -1))) {
    if (!sites.has(site.id)) sites.set(site.id, { id: site.id, name: site.name, goods: [] });
    sites.get(site.id).goods.push(...orders.map(({ names, delivery, pickup }) => JSON.stringify([names, delivery, pickup])));
    if (orders.some(({ mark }) => !mark)) sites.get(site.id).isOpen = true;
  }
  const trips = day.trips.map(({ steps }) => ({
    from: steps[0].site.name,
    to: steps.at(-1).site.name,
    leaves_min: steps[0].planned_min,
    hasLeft: Boolean(steps[0].mark),
  }));
  return { plan: day.plan, sites: [...sites.values()], trips };
}

export function changes(before, day) {
  const after = outline(day);
  if (before.plan === after.plan) return [];
  const like = (site, other) => other.sites.find(({ id }) => id === site.id);
  const goods = (site) => [...site.goods].sort().join();
  const open = after.sites.filter(({ isOpen }) => isOpen);
  const kept = open.filter((site) => like(site, before));
  const lines = Object.entries({
    "New:": open.filter((site) => !like(site, before)),
    "No longer yours:": before.sites.filter((site) => site.isOpen && !like(site, after)),
    "Call again at": kept.filter((site) => !like(site, before).isOpen),
    "Other goods for": kept.filter((site) => goods(site) !== goods(like(site, before))),
  }).flatMap(([words, sites]) => (sites.length ? `${words} ${sites.map(({ name }) => name).join(", ")}.` : []));
  if (before.sites.filter((site) => like(site, after)?.isOpen).some(({ id }, at) => id !== kept[at].id)) {
    lines.push("The stops are in another order.");
  }
  after.trips.forEach(({ from, to, leaves_min, hasLeft }, at) => {
    const was = before.trips[at];
    const trip = after.trips.length > 1 ? `Trip ${at + 1}` : "Your trip";
    const isMoved = !was || was.from !== from || Math.abs(was.leaves_min - leaves_min) >= NOTICED_MIN;
    if (isMoved && !hasLeft) lines.push(`${trip} leaves ${from} at ${clockText(leaves_min)}.`);
    if (was && was.to !== to) lines.push(`${trip} now ends at ${to}.`);
  });
  if (after.trips.length && after.trips.length < before.trips.length) lines.push("You have fewer trips.");
  return lines;
}
