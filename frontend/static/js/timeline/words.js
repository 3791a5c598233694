// What the timeline says of its parts. Times are rounded as the server rounds them.

const TOLERANCE = 1e-4;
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

export const tripHubs = ({ from, to }) => (to ? `${from} → ${to}` : from);

// Each is a title, and the facts that follow it.
export function itemText({ vehicle, trip, call, position }) {
  if (!call) {
    const hubs = trip.to ? `${trip.from} to ${trip.to}` : `${trip.from} and back`;
    const order = vehicle.trips.length > 1 && `trip ${vehicle.trips.indexOf(trip) + 1} of ${vehicle.trips.length}`;
    const loads = trip.start < trip.departure && `loads at ${clockText(trip.start)}`;
    const facts = [hubs, counted(trip.calls.length, "stop"), loads, period(trip.departure, trip.end), order, vehicle.locked && "locked"];
    return [`Route ${trip.route}`, facts.filter(Boolean).join(" · ")];
  }
  const pauses = trip.spans.filter((span) => isWithin(span, call)).map(([kind, start, end]) => `${kind} ${period(start, end)}`);
  const windows = call.windows.length && `${call.late ? "too late for its window" : "window"} ${call.windows.map((each) => period(...each)).join(", ")}`;
  const facts = [`stop ${position} of route ${trip.route}`, period(call.start, call.end), windows, call.orders > 1 && counted(call.orders, "order"), ...pauses];
  return [call.name, facts.filter(Boolean).join(" · ")];
}

export function spanText([kind, start, end, site], trip) {
  const doing = { load: "Loading", drive: "Driving", wait: "Waiting", break: "Break" }[kind];
  const place = site ? ` at ${site}` : kind === "break" ? " on the road" : "";
  return [doing + place, `${period(start, end)} · ${lengthText(end - start)} · route ${trip.route}`];
}
