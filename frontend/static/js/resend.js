// Sends a form again that the server handed back because its sign-in had ended.
import { one } from "./dom.js";
import { signInAgain } from "./session.js";

let sent = false;

async function resend() {
  if (!(await signInAgain({ insist: true })) || sent) return;
  sent = true;
  // The form may have a field named "submit".
  HTMLFormElement.prototype.submit.call(one("#kept-form"));
}

one("#resend").addEventListener("click", resend);
resend();
