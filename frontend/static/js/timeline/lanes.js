// Drawing the timeline: its clock, and a lane for each vehicle. Everything is placed in shares of the clock, so zooming draws nothing again.
import { element } from "../dom.js";
import { clockText, delayText, isWithin, itemText, LATE_MIN, lengthText, spanText, tripHubs } from "./words.js";

const TICK_STEPS_MIN = [15, 30, 60, 120, 180, 360, 720, 1440];
const TICK_PX = 46;

export class Clock {
  // With some room before the first trip and after the last, to drop another.
  constructor(vehicles) {
    const first = vehicles.reduce((least, { start }) => Math.min(least, start), vehicles[0]?.start ?? 360);
    const last = vehicles.reduce((most, { end }) => Math.max(most, end), first + 120);
    this.from = Math.max(0, 30 * Math.floor((first - 20) / 30));
    this.to = 60 * Math.ceil(last / 60) + 30;
  }

  get minutes() {
    return this.to - this.from;
  }

  place(node, start, end = start) {
    const share = (minute) => (100 * (Math.max(this.from, Math.min(this.to, minute)) - this.from)) / this.minutes;
    node.style.setProperty("--from", `${share(start)}%`);
    node.style.setProperty("--length", `${share(end) - share(start)}%`);
    return node;
  }

  ticks(widthPx) {
    const least = (TICK_PX * this.minutes) / widthPx;
    const step = TICK_STEPS_MIN.find((minutes) => minutes >= least) ?? 1440 * Math.ceil(least / 1440);
    const ticks = [];
    for (let at = step * Math.floor(this.from / step + 1); at < this.to; at += step) ticks.push(at);
    return ticks;
  }
}

export const tickLabel = (clock, minute) => clock.place(element("span", "tick", clockText(minute)), minute);

// An item is a trip, or with a `call` one of its stops. Its key holds through edits that leave it on its route.
export function itemsOf(vehicle) {
  return (vehicle.items ??= (vehicle.trips ?? []).flatMap((trip) => [
    { vehicle, trip, key: `timeline ${trip.route}` },
    ...trip.calls.map((call, at) => ({ vehicle, trip, call, position: at + 1, key: `timeline ${trip.route} ${at + 1}` })),
  ]));
}

export function drawLane(vehicle, clock) {
  const [opens, closes] = vehicle.shift;
  const track = element("div", "track");
  const band = (name, start, end, title) => start < end && track.append(Object.assign(clock.place(element("span", name), start, end), { title }));
  band("off-shift", clock.from, opens, `Before the shift, which begins at ${clockText(opens)}`);
  if (closes !== null) band("off-shift", closes, clock.to, `After the shift, which ends at ${clockText(closes)}`);
  if (vehicle.overtime) band("overtime", vehicle.end - vehicle.overtime, vehicle.end, `Overtime: ${lengthText(vehicle.overtime)}`);
  for (const item of itemsOf(vehicle)) {
    if (!item.call) track.append(...item.trip.spans.map((span) => drawSpan(span, item, clock)));
    track.append(drawItem(item, clock));
  }
  if (!vehicle.trips) track.append(element("span", "idle-note", `Idle · ${vehicle.size}`));
  const lane = element("div", `lane${vehicle.locked ? " locked" : ""}${vehicle.trips ? "" : " idle"}`, drawName(vehicle), track);
  Object.assign(lane, { role: "group", ariaLabel: vehicle.name, vehicle });
  if (vehicle.trips) lane.dataset.vehicle = vehicle.id;
  else lane.dataset.idle = vehicle.truck;
  return lane;
}

function drawName(vehicle) {
  const { name, trips, crew, size } = vehicle;
  const icon = (kind) => document.querySelector(`#timeline-icons [data-icon=${kind}]`).cloneNode(true);
  const marks = [vehicle.locked ? icon("lock") : null, trips?.some(({ faults }) => faults.length) ? icon("bad") : null];
  const duty = trips && lengthText(vehicle.end - vehicle.start);
  const below = trips ? crew || duty : `${vehicle.count.toLocaleString("en")} idle`;
  const delay = trips?.find(({ state }) => state !== "ended")?.delay;
  const second = delay >= LATE_MIN ? element("span", "clip delay", delayText(delay)) : element("span", "clip muted", below);
  const label = element("div", "lane-name", element("span", "row", element("strong", "clip", name), ...marks), second);
  label.title = [name, crew, size, duty && `${duty} on duty`].filter(Boolean).join(" · ");
  return label;
}

function drawSpan(span, item, clock) {
  const [kind, start, end] = span;
  const node = clock.place(element("span", `span is-${kind}`), start, end);
  node.classList.toggle("within", item.trip.calls.some((call) => isWithin(span, call)));
  node.style.setProperty("--colour", item.trip.colour);
  return Object.assign(node, { item: { ...item, words: spanText(span, item.trip) } });
}

function drawItem(item, clock) {
  const { trip, call, position } = item;
  const node = call
    ? element("button", `call ${call.state}${call.late ? " late" : ""}`, element("span", position > 9 ? "long" : "", position))
    : element("button", `trip${trip.faults.length ? " broken" : ""}`, element("span", "clip", element("strong", "", trip.route), " ", tripHubs(trip)));
  const { start, end } = call ?? trip;
  clock.place(node, start, end).style.setProperty("--colour", trip.colour);
  Object.assign(node.dataset, { key: item.key, [call ? "callAt" : "trip"]: call?.site ?? trip.route });
  return Object.assign(node, { type: "button", tabIndex: -1, ariaLabel: [...itemText(item), ...(call ? [] : trip.faults)].join(". "), item });
}
