// What a drop on the timeline would do. Each answer is a target, as in dragging.js.

// `taken` has the fields of an edit that say what is moved: a `stop`, or else a whole `route`.
export function timelineTarget(timeline, taken, under, x) {
  const lane = under.closest(".lane");
  if (!lane || timeline.busy) return null;
  const { vehicle } = lane;
  const op = "stop" in taken ? "new_route" : "move_trip";
  if (!vehicle.trips) return { edit: { op, ...taken, truck: vehicle.truck }, label: `To an idle ${vehicle.name}`, node: lane };
  if (vehicle.locked) return { label: `${vehicle.name} is locked` };
  const { left, width } = lane.lastElementChild.getBoundingClientRect();
  const onName = under.closest(".lane-name");
  const minute = onName ? null : timeline.clock.from + ((x - left) / width) * timeline.clock.minutes;
  return op === "move_trip" ? forTrip(lane, taken, minute) : forStop(timeline, lane, taken, minute, under.closest(".trip"));
}

const middle = ({ start, end }) => (start + end) / 2;

// The place among these trips or stops, from 1, and the time at which to mark it.
function placeAmong(parts, minute, first, last) {
  const passed = parts.filter((part) => middle(part) < minute).length;
  return [passed + 1, ((parts[passed - 1]?.end ?? first) + (parts[passed]?.start ?? last)) / 2];
}

function amongTrips(trips, minute) {
  return trips.length ? placeAmong(trips, minute, trips[0].start, trips.at(-1).end) : [1, minute];
}

function forTrip(lane, taken, minute) {
  const { vehicle } = lane;
  const own = vehicle.trips.findIndex(({ route }) => route === taken.route) + 1;
  const edit = { op: "move_trip", ...taken, vehicle: vehicle.id };
  if (!own && !vehicle.reloads) return { label: `${vehicle.name} makes one trip a day` };
  if (minute === null) return own ? null : { edit, label: `To ${vehicle.name}`, node: lane };
  const [trip, at] = amongTrips(vehicle.trips.filter(({ route }) => route !== taken.route), minute);
  return trip === own ? null : { edit: { ...edit, trip }, label: `To ${vehicle.name}, trip ${trip}`, node: lane, minute: at };
}

function forStop(timeline, lane, taken, minute, bar) {
  const { vehicle } = lane;
  const during = minute !== null && vehicle.trips.find(({ departure, end }) => departure <= minute && minute <= end);
  const onTrip = bar?.item.trip ?? (during || (!vehicle.reloads && vehicle.trips[0]));
  if (!onTrip) {
    const edit = { op: "new_route", ...taken, vehicle: vehicle.id };
    if (minute === null) return { edit, label: `To a new trip of ${vehicle.name}`, node: lane };
    const [trip, at] = amongTrips(vehicle.trips, minute);
    return { edit: { ...edit, trip }, label: `To a new trip of ${vehicle.name}, as its trip ${trip}`, node: lane, minute: at };
  }
  const { route, calls, departure, end } = onTrip;
  const edit = { op: "move", ...taken, route };
  if (bar || !during) return route === taken.source ? null : { edit, label: `To route ${route}, where it fits best`, node: bar ?? lane };
  // One order leaves its call behind, so only a whole stop is out of the count.
  const own = route === taken.source && !("order" in taken) && timeline.find(route, taken.stop, taken.source_position).position;
  const [position, at] = placeAmong(calls.filter((_, index) => index + 1 !== own), minute, departure, end);
  return position === own ? null : { edit: { ...edit, position }, label: `To route ${route}, stop ${position}`, node: lane, minute: at };
}
