// The driver's page. It draws from what the phone holds, so it works the same with no signal.
import { element, one } from "../dom.js";
import { actionsAt, reportBreakdown, undoBreakdown } from "./actions.js";
import { clockText, minutesOf } from "./clock.js";
import { standing } from "./day.js";
import { settle } from "./form.js";
import { button, entriesText, notice, notices } from "./notices.js";
import { line, outcomeOf, stepCard, tripLists } from "./steps.js";
import { addEntry, allHeld, entriesOf, forgetOldDays, held } from "./storage.js";
import { sync } from "./sync.js";

const ASK_EVERY_MS = { online: 45_000, busy: 5000, offline: 10_000 };

const token = /^#([\w-]+)/.exec(location.hash)?.[1];
let signal = null; // as `sync` last found it
let shownKey = null; // of a step that the driver has picked, in place of the next
let lastKey = null; // of the step that was entered last

// Leaves alone what has not changed, so that a poll neither moves the focus nor is read out.
function fill(selector, nodes) {
  const target = one(selector);
  const fresh = element("div", "", ...nodes);
  if (fresh.innerHTML !== target.innerHTML) target.replaceChildren(...fresh.childNodes);
  else fresh.querySelectorAll("button").forEach((it, at) => (target.querySelectorAll("button")[at].onclick = it.onclick));
  target.hidden = !nodes.length;
}

function show(step) {
  shownKey = step?.key;
  draw();
  scrollTo(0, 0);
}

function enter(entry, record, step) {
  addEntry(record.link, entry);
  lastKey = entry.events.length && !entry.taken_back.length ? step?.key : null;
  show(null);
  settle(one("#actions"));
  refresh();
}

function actionRows(step, now) {
  const rows = [];
  const last = now.steps.find(({ key, isDone }) => key === lastKey && isDone);
  if (step && step !== now.next) {
    rows.push(element("div", "row last", button({ label: now.next ? "Back to the next stop" : "Back", run: () => show(null) })));
  } else if (last) {
    const undo = actionsAt(last, now).filter(({ label }) => label === "Undo");
    rows.push(element("div", "row last", line("clip", `${outcomeOf(last)[0]}: ${last.site.name}`), ...undo.map(button)));
  }
  if (!step) return rows;
  const others = actionsAt(step, now).map(button);
  const main = others.splice(-1);
  if (step.site.directions) {
    main.unshift(Object.assign(element("a", "button", "Navigate"), { href: step.site.directions, target: "_blank", rel: "noreferrer" }));
  }
  return [...rows, ...[others, main].filter(({ length }) => length).map((row) => element("div", "row", ...row))];
}

function closingWords(now, waiting) {
  const { breakdown, steps } = now;
  if (breakdown) {
    const title = `Broken down at ${clockText(minutesOf(breakdown.event.time))}`;
    const undo = breakdown.own ? [button({ label: "Undo: the truck can go on", run: () => undoBreakdown(now) })] : [];
    return [element("h2", "", title), line("", "Wait for the planner's word."), ...undo];
  }
  if (!steps.length) return [element("h2", "", "Nothing to drive"), line("", "The plan has no route for this vehicle now.")];
  const words = waiting.length ? "Open this page again when you have a signal, so that the rest is sent." : "You can close this page.";
  return [element("h2", "", "The day is done"), line("", words)];
}

function drawSignal(day, entries, waiting) {
  const count = waiting.length && `${entriesText(waiting)} to send`;
  let [text, tone] = entries.length ? [count || "Not all accepted", "warn"] : ["All sent", "good"];
  if (signal === "offline") [text, tone] = [count ? `No signal · ${waiting.length} to send` : "No signal", "warn"];
  one("#signal").className = `badge push ${tone}`;
  fill("#signal", day && signal ? [text] : []);
}

function draw() {
  const record = held(token);
  const entries = record ? entriesOf(record.link) : [];
  const waiting = entries.filter((entry) => !entry.refusal);
  const day = record?.day;
  drawSignal(day, entries, waiting);
  const unreached = signal ? [notice("warn", "No connection", ["Your day appears here as soon as the server can be reached."])] : [];
  fill("#notices", record ? notices(record, entries, refresh) : unreached);
  one("#vehicle").textContent = day?.vehicle ?? "Driver's page";
  one("#about").textContent = day ? [day.names, day.date_text, `version ${day.version}`].filter(Boolean).join(" · ") : "";
  one("#breakdown").hidden = true;
  if (!day) return ["#step", "#trips", "#actions"].forEach((selector) => fill(selector, []));

  const { steps, next, breakdown } = standing(day, entries);
  const step = steps.find(({ key }) => key === shownKey) ?? next;
  const now = { record, steps, next, breakdown, enter: (entry) => enter(entry, record, step) };
  fill("#step", step ? stepCard(step, step === next) : closingWords(now, waiting));
  fill("#trips", tripLists(day, steps, step, show));
  fill("#actions", actionRows(step, now));
  Object.assign(one("#breakdown"), { hidden: !next, onclick: () => reportBreakdown(now) });
}

let timer, isSyncing, isWanted;
async function refresh() {
  draw();
  isWanted = true;
  if (isSyncing) return;
  isSyncing = true;
  clearTimeout(timer);
  while (isWanted) {
    isWanted = false;
    signal = await sync(token, draw);
    draw();
  }
  isSyncing = false;
  const isIdle = () => document.hidden && !entriesOf(held(token)?.link).length;
  timer = setTimeout(() => isIdle() || refresh(), ASK_EVERY_MS[signal]);
}

// Yesterday's page may have been closed before it found a signal.
async function sendEarlierDays() {
  for (const other of allHeld()) {
    if (other.day && other.token !== token && entriesOf(other.link).length) await sync(other.token);
  }
  forgetOldDays(token);
  draw();
}

addEventListener("hashchange", () => location.reload());
if (token) {
  for (const type of ["online", "offline"]) addEventListener(type, refresh);
  addEventListener("storage", draw);
  document.addEventListener("visibilitychange", () => document.hidden || refresh());
  refresh().then(sendEarlierDays);
  // Browsers have this only over HTTPS. Without it the page cannot load offline, but loses nothing.
  navigator.serviceWorker?.register("/drive/worker.js", { scope: "/drive" }).catch(() => {});
} else {
  fill("#notices", [notice("info", "Open your own link", ["Scan the code at the top of your sheet, or ask the planner for the link."])]);
}
