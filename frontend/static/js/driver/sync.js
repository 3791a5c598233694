// Sends a link's entries in turn, and fetches its day. An entry leaves the phone only once it is stored.
import { outline } from "./changes.js";
import { allHeld, dropEntry, entriesOf, held, hold, keepEntry } from "./storage.js";

const PATIENCE_MS = 20_000;
// These are about one entry, which is set aside so that it holds up no other.
const REFUSALS = [413, 422, 500];

// The day, or else the status and the server's words. With no answer of hubroute's own, neither.
async function ask(token, path, body) {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), PATIENCE_MS);
  try {
    const headers = { "X-Requested-With": "fetch", "X-Driver-Link": token, "Content-Type": "application/json" };
    const method = body ? "POST" : "GET";
    const reply = await fetch(`/drive/${path}`, { method, headers, body: JSON.stringify(body), signal: stop.signal });
    if (reply.ok) return { day: await reply.json() };
    const isExplained = reply.headers.get("Content-Type")?.startsWith("text/plain");
    return isExplained ? { status: reply.status, message: await reply.text() } : {};
  } catch {
    return {};
  } finally {
    clearTimeout(timer);
  }
}

function take(token, { day, status, message }) {
  const before = held(token);
  if (status === 403) hold({ token, link: before?.link, seen: before?.seen, dead: message });
  // Another tab may have had a later answer.
  const behindMs = before?.day?.now_ms - day?.now_ms;
  if (!day || (behindMs > 0 && behindMs < PATIENCE_MS)) return;
  const last = (before?.seen ? before : allHeld().find(({ link }) => link === day.link))?.seen;
  const seen = last && last.plan !== day.plan ? last : outline(day);
  hold({ token, link: day.link, day, seen, skew_ms: day.now_ms - Date.now() });
}

const nextEntry = (token) => entriesOf(held(token)?.link).find((entry) => !entry.refusal);

async function exchange(token, onChange) {
  const entry = held(token)?.day?.open && nextEntry(token);
  if (!entry) {
    const answer = await ask(token, "day");
    take(token, answer);
    return answer.day?.open && nextEntry(token) ? exchange(token, onChange) : answer;
  }
  const { id, plan, taken_back, events } = entry;
  let answer = await ask(token, "entries", { id, plan, taken_back, events });
  const isRefused = REFUSALS.includes(answer.status);
  if (answer.status === 409) answer = await ask(token, "day"); // which says that it is closed
  else if (isRefused) keepEntry({ ...entry, refusal: answer.message });
  else if (answer.day) dropEntry(entry);
  take(token, answer);
  onChange();
  const goesOn = isRefused || (answer.day && nextEntry(token) && nextEntry(token).id !== id);
  return goesOn ? exchange(token, onChange) : answer;
}

// Resolves to "online", "busy" if the server asks to wait, or "offline".
export async function sync(token, onChange = () => {}) {
  const { day, status } = await exchange(token, onChange);
  return day || status === 403 ? "online" : status ? "busy" : "offline";
}
