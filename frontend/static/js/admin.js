// Accounts, keys, webhooks and the log.
import { all, on, one } from "./dom.js";

// A form that was refused comes back filled in, with the reason.
one("dialog:has([role=alert])")?.showModal();

// Or reloading the page that shows a new secret would make another.
const secret = one(".secret");
if (secret) history.replaceState(null, "", secret.dataset.address);

on("click", "[data-copies]", async (button) => {
  const field = one(`#${button.dataset.copies}`);
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    button.textContent = "Copied";
  } catch {
    button.textContent = "Press Ctrl-C"; // browsers keep the clipboard from pages without HTTPS
  }
});

// On the form itself, so that it runs before the page marks the form as busy.
for (const form of all("form[data-confirm]")) {
  form.addEventListener("submit", (event) => {
    if (!confirm(form.dataset.confirm)) event.preventDefault();
  });
}

function showLocalTimes(within) {
  for (const time of within.querySelectorAll("time[datetime]")) {
    time.title = time.textContent;
    time.textContent = new Date(time.dateTime).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  }
}
showLocalTimes(document);

// A webhook's messages are read again while any is waiting. A reload would lose a new secret.
const REFRESH_MS = 2000;
let shown = "";
async function followMessages() {
  const list = one("#messages[data-waiting]");
  if (!list) return;
  const reply = document.hidden ? null : await fetch(list.dataset.address + location.search).catch(() => null);
  const fresh = reply?.ok && new DOMParser().parseFromString(await reply.text(), "text/html").querySelector("#messages");
  if (fresh && fresh.outerHTML !== shown) {
    shown = fresh.outerHTML;
    showLocalTimes(fresh);
    list.replaceWith(fresh);
  }
  setTimeout(followMessages, REFRESH_MS);
}
setTimeout(followMessages, REFRESH_MS);
