// What the phone keeps: each link's day, and the entries that the server has not taken yet.
// Every entry has a key of its own, so that two tabs never overwrite each other's.

const PREFIX = "hubroute.driver.";
const unsaved = new Map(); // what the browser would not store, which lasts only as long as the page

export const isFragile = () => unsaved.size > 0;

function attempt(action, otherwise) {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

const read = (key) => unsaved.get(key) ?? attempt(() => JSON.parse(localStorage.getItem(PREFIX + key)), null);

function write(key, value) {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
    unsaved.delete(key);
  } catch {
    unsaved.set(key, value);
  }
}

function remove(key) {
  unsaved.delete(key);
  attempt(() => localStorage.removeItem(PREFIX + key));
}

function readAll(kind) {
  const saved = attempt(() => Object.keys(localStorage), []).filter((key) => key.startsWith(PREFIX));
  const keys = new Set([...saved.map((key) => key.slice(PREFIX.length)), ...unsaved.keys()]);
  return [...keys].filter((key) => key.startsWith(`${kind}.`)).map(read).filter(Boolean);
}

// Each is { token, link, day, seen, skew_ms }. A link that no longer works has `dead`, and no day.
export const allHeld = () => readAll("day");
export const held = (token) => read(`day.${token}`);
export const hold = (record) => write(`day.${record.token}`, record);

// They hang on the link's id, so a renewed link sends what its predecessor could not.
export const entriesOf = (link) =>
  readAll("entry")
    .filter((entry) => entry.link === link)
    .sort((a, b) => a.place - b.place);
export const keepEntry = (entry) => write(`entry.${entry.id}`, entry);
export const dropEntry = (entry) => remove(`entry.${entry.id}`);

export function addEntry(link, entry) {
  // Plain HTTP has no randomUUID.
  const id = [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(36)).join("-");
  keepEntry({ ...entry, id, link, place: 1 + (entriesOf(link).at(-1)?.place ?? 0) });
}

export function forgetOldDays(currentToken) {
  for (const { token, link, day } of allHeld()) {
    const isOver = !day || day.expires_ms < Date.now();
    if (isOver && token !== currentToken && !entriesOf(link).length) remove(`day.${token}`);
  }
}
