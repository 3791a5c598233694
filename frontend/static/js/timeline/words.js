// What the timeline says of its parts. Times are rounded as the server rounds them.

const TOLERANCE = 1e-4;
const ON_TIME_MIN = 5;
export const LATE_MIN = 15;
const twoDigits = (number) => String(number).padStart(2, "0");

export function clockText(minute) {
  const whole = Math.floor(minute + TOLERANCE);
  return `${twoDigits(Math.floor(whole / 60))}:${twoDigits(whole % 60)}`;
}

export function lengthText(minutes) {
  const whole = Math.max(0, Math.ceil(minutes - TOLERANCE));
  const [hours, rest] = [Math.floor(whole / 60), whole % 60];
  return !hours ? `${rest} min` : rest ? `${hours} h ${twoDigits(rest)} min` : `${hours} h`;
}

const period = (start, end) => [...new Set([start, end].map(clockText))].join("–");
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

// A break or a wait can come between two orders of one stop.
export const isWithin = ([, start, end], call) => call.start <= start && end <= call.end;

export const tripHubs = ({ from, to, state }) => (state === "broke_down" ? `${from} · broke down` : to ? `${from} → ${to}` : from);

export const delayText = (minutes) => (Math.abs(minutes) < ON_TIME_MIN ? "on time" : `${lengthText(Math.abs(minutes))} ${minutes > 0 ? "late" : "early"}`);

// These two are for the running day, whose trips have a `delay` and whose calls have a `planned` time.
export function tripStateText({ state, delay }) {
  const doing = { planned: "not left", under_way: "under way", ended: "back", broke_down: "broke down" }[state];
  return delay === null || (state === "planned" && delay < ON_TIME_MIN) ? doing : `${doing}, ${delayText(delay)}`;
}

export function callStateText({ state, start, planned }) {
  if (state === "stranded") return "not reached";
  return `${state === "planned" ? "expected" : state} ${clockText(start)}, ${delayText(start - planned)}`;
}

// Each is a title, and the facts that follow it.
export function itemText({ vehicle, trip, call, position }) {
  if (!call) {
    const hubs = trip.state === "broke_down" ? `from ${trip.from}` : trip.to ? `${trip.from} to ${trip.to}` : `${trip.from} and back`;
    const order = vehicle.trips.length > 1 && `trip ${vehicle.trips.indexOf(trip) + 1} of ${vehicle.trips.length}`;
    const loads = trip.start < trip.departure && `loads at ${clockText(trip.start)}`;
    const state = "delay" in trip ? tripStateText(trip) : trip.state === "broke_down" && "broke down";
    const facts = [hubs, state, counted(trip.calls.length, "stop"), loads, period(trip.departure, trip.end), order, vehicle.locked && "locked"];
    return [`Route ${trip.route}`, facts.filter(Boolean).join(" · ")];
  }
  const pauses = trip.spans.filter((span) => isWithin(span, call)).map(([kind, start, end]) => `${kind} ${period(start, end)}`);
  const windows = call.windows.length && `${call.late ? "too late for its window" : "window"} ${call.windows.map((each) => period(...each)).join(", ")}`;
  const time = "planned" in call ? callStateText(call) : `${call.state === "served" ? "served " : ""}${period(call.start, call.end)}`;
  const facts = [`stop ${position} of route ${trip.route}`, time, windows, call.orders > 1 && counted(call.orders, "order"), ...pauses];
  return [call.name, facts.filter(Boolean).join(" · ")];
}

export function spanText([kind, start, end, site], trip) {
  const doing = { load: "Loading", drive: "Driving", way: "On the way", wait: "Waiting", break: "Break" }[kind];
  const place = site ? ` at ${site}` : kind === "break" ? " on the road" : "";
  return [doing + place, `${period(start, end)} · ${lengthText(end - start)} · route ${trip.route}`];
}
