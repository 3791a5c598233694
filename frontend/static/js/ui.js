// The behaviour of the parts in templates/core/ui.html, on every page.
import { all, on, one } from "./dom.js";
import "./menus.js";

export function showTab(panelId) {
  const chosen = one(`#${panelId}-tab`);
  for (const tab of chosen.parentElement.children) {
    tab.ariaSelected = tab === chosen;
    tab.tabIndex = tab === chosen ? 0 : -1;
    one(`#${tab.getAttribute("aria-controls")}`).hidden = tab !== chosen;
  }
  return chosen;
}

on("click", "[role=tab]", (tab) => showTab(tab.getAttribute("aria-controls")));
on("click", "[data-shows-tab]", (button) => showTab(button.dataset.showsTab).focus());
on("keydown", "[role=tab]", (tab, event) => {
  const tabs = [...tab.parentElement.children];
  const at = tabs.indexOf(tab);
  const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  showTab(tabs.at(to).getAttribute("aria-controls")).focus();
});

on("click", "[data-opens]", (button) => one(`#${button.dataset.opens}`).showModal());

for (const type of ["click", "focusin"]) {
  document.addEventListener(type, ({ target }) => {
    const picked = type === "click" && target.closest("a");
    for (const menu of all(".menu[open]")) if (picked || !menu.contains(target)) menu.open = false;
  });
}
on("keydown", ".menu[open]", (menu, event) => {
  if (event.key !== "Escape") return;
  menu.open = false;
  one("summary", menu).focus();
});
// A browser can only point at a bad value that is in view.
document.addEventListener("invalid", ({ target }) => target.closest("details")?.setAttribute("open", ""), true);

// Typing fires "change" at every key, so keyboard users confirm with Enter or the button instead.
let typing = false;
document.addEventListener("keydown", () => (typing = true));
document.addEventListener("pointerdown", () => (typing = false));
on("change", "[data-submit-on-change]", (form) => {
  if (typing) one("button", form).hidden = false;
  else form.requestSubmit();
});

// One press is one request.
on("submit", "form[method=post]", (form, event) => {
  if (form.ariaBusy === "true") event.preventDefault();
  else if (!event.defaultPrevented) form.ariaBusy = true;
});
addEventListener("pageshow", () => all("form[aria-busy]").forEach((form) => (form.ariaBusy = null)));
