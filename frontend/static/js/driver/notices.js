// What a driver must know before going on: a changed plan, and whatever could not be sent.
import { element } from "../dom.js";
import { changes, outline } from "./changes.js";
import { clockText, minutesOf } from "./clock.js";
import { line } from "./steps.js";
import { allHeld, dropEntry, entriesOf, hold, isFragile, keepEntry } from "./storage.js";

export function button({ label, tone = "", run }) {
  return Object.assign(element("button", `button ${tone}`, label), { onclick: run });
}

export function notice(tone, title, lines, ...actions) {
  const buttons = actions.length ? element("div", "row", ...actions.map(button)) : null;
  return element("div", `notice ${tone}`, element("strong", "", title), ...lines.map((text) => line("", text)), buttons);
}

export const entriesText = ({ length }) => `${length} ${length === 1 ? "entry" : "entries"}`;

function entryText({ label, events }) {
  const event = events.at(-1);
  return event ? `${label}${event.kind === "failed" ? ", not delivered" : ""}, ${clockText(minutesOf(event.time))}` : label;
}

const kept = (entries, until) =>
  entries.length ? [`${entriesText(entries)} not sent, and kept on this phone until ${until}:`, ...entries.map(entryText)] : [];

// `refresh` draws the page again, and sends what waits.
export function notices(record, entries, refresh) {
  const { day, dead } = record;
  const waiting = entries.filter((entry) => !entry.refusal);
  const then = (action) => () => {
    action();
    refresh();
  };
  if (dead) {
    const discard = { label: "Discard them", run: then(() => confirm("They will never be sent.") && entries.forEach(dropEntry)) };
    return [notice("bad", "This link does not work", [dead, ...kept(entries, "you open a new link on it")], ...(entries.length ? [discard] : []))];
  }

  const found = [];
  const changed = changes(record.seen, day);
  if (changed.length) {
    found.push(notice("warn", "The plan has changed", changed, { label: "Got it", run: then(() => hold({ ...record, seen: outline(day) })) }));
  }
  if (day.trips.some((trip) => trip.plan !== day.plan && !trip.steps.at(-1).mark)) {
    found.push(notice("warn", "Ask the planner", ["You are on a trip that the new plan does not have."]));
  }
  if (!day.open) {
    found.push(notice("warn", "This day is closed", ["It takes no more entries. Tell the planner of anything that is missing.", ...kept(waiting, "the day is opened again")]));
  }
  if (isFragile()) found.push(notice("warn", "Keep this page open", ["This browser stores nothing, so closing it loses what is not sent."]));
  for (const entry of entries.filter(({ refusal }) => refusal)) {
    const again = { label: "Send again", run: then(() => keepEntry({ ...entry, refusal: undefined })) };
    const discard = { label: "Discard", run: then(() => dropEntry(entry)) };
    found.push(notice("bad", `Not accepted: ${entryText(entry)}`, [entry.refusal, "Enter it anew, or tell the planner."], again, discard));
  }
  const other = allHeld().find(({ link }) => link !== record.link && entriesOf(link).length);
  if (other) {
    const look = { label: "Open it", run: () => (location.hash = other.token) };
    found.push(notice("warn", "Another day is not all sent", [`This phone still has ${entriesText(entriesOf(other.link))} of it.`], look));
  }
  return found;
}
