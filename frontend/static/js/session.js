// Signing in again without leaving the page, so that its typing and its chosen files stay.
import { all, one } from "./dom.js";

const QUIET_MS = 60_000; // after the dialog is closed, so that a page that polls does not nag
const FROM_SCRIPT = { "X-Requested-With": "fetch" };
let asking = null;
let declinedAt = -Infinity;

// Gives the new token for forms, or null if the user would rather not. Callers share one dialog.
export function signInAgain({ insist }) {
  if (!insist && performance.now() - declinedAt < QUIET_MS) return null;
  asking ??= ask().finally(() => (asking = null));
  return asking;
}

async function ask() {
  const reply = await fetch("/signin/again", { headers: FROM_SCRIPT }).catch(() => null);
  if (!reply?.ok) return null;
  document.body.insertAdjacentHTML("beforeend", await reply.text());
  const dialog = one("#signin-again");
  one("[data-carry-on]", dialog)?.addEventListener("click", ({ target }) => dialog.close(target.value));
  for (const form of all("form[method=post]", dialog)) {
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      signIn(form, dialog);
    });
  }
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener("close", resolve));
  dialog.remove();
  const csrf = dialog.returnValue || null;
  if (!csrf) declinedAt = performance.now();
  else useToken(csrf);
  return csrf;
}

async function signIn(form, dialog) {
  if (form.ariaBusy) return;
  form.ariaBusy = true;
  const body = new URLSearchParams(new FormData(form));
  const reply = await fetch("/signin", { method: "POST", body, headers: FROM_SCRIPT }).catch(() => null);
  if (reply?.ok) return dialog.close((await reply.json()).csrf);
  const notice = one("[role=alert]", dialog);
  notice.textContent = reply ? await reply.text() : "The server cannot be reached.";
  notice.hidden = false;
  form.ariaBusy = null;
}

function useToken(csrf) {
  for (const input of all("input[name=csrf]")) input.value = csrf;
  for (const holder of all("[data-csrf]")) holder.dataset.csrf = csrf;
}
