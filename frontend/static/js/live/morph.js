// Changes only what differs from a newer copy, so that focus, scrolling and typing all stay.

// These are the user's own doing, or a script's.
const KEPT_ATTRIBUTES = new Set(["open", "hidden", "tabindex", "aria-selected", "aria-busy"]);

const keyOf = (node) => `${node.nodeName} ${node.getAttribute("id") ?? node.dataset.key ?? ""}`;

export function morph(shown, fresh) {
  if (shown.isEqualNode(fresh) || shown.hasAttribute("data-kept")) return;
  for (const name of new Set([...shown.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (KEPT_ATTRIBUTES.has(name) || value === shown.getAttribute(name)) continue;
    if (value === null) shown.removeAttribute(name);
    else shown.setAttribute(name, value);
  }
  const spare = new Map();
  for (const child of shown.children) spare.set(keyOf(child), [...(spare.get(keyOf(child)) ?? []), child]);
  const pairs = [...fresh.childNodes].map((child) => [child instanceof Element && spare.get(keyOf(child))?.shift(), child]);
  // Text is always replaced, so that no element has to move, which would take the focus from it.
  const staying = new Set(pairs.map(([old]) => old));
  for (const child of [...shown.childNodes]) if (!staying.has(child)) child.remove();
  let next = shown.firstChild;
  for (const [old, child] of pairs) {
    if (old === next) next = next.nextSibling;
    else shown.insertBefore(old || child, next);
    if (old) morph(old, child);
  }
}
