// Uploading a table of distances. The page stays, so that an answer is sent with the same files.
import { element, on, one } from "./dom.js";
import { request } from "./http.js";

on("change", "#table-form [type=file]", () => one("#table-result").replaceChildren());

// While capturing, so that it comes before the page's own handling of forms.
document.addEventListener("submit", (event) => event.target.id === "table-form" && send(event.target, event), true);

async function send(form, event) {
  event.preventDefault();
  if (form.ariaBusy === "true") return;
  const body = new FormData(form, event.submitter);
  form.ariaBusy = true;
  one("#table-status").replaceChildren(element("span", "spinner"), "Reading the table");
  try {
    const text = await (await request(form.action, { method: "POST", body })).text();
    // The server's templates have escaped whatever users wrote.
    const page = new DOMParser().parseFromString(text, "text/html");
    const result = one("#table-result", page);
    if (result.children.length) {
      one("#table-result").replaceChildren(...result.children);
      (one("#table-result button") ?? one("#table-result")).focus();
    } else {
      one(".panel-head").replaceChildren(...one(".panel-head", page).children);
      one("#done").focus();
    }
  } catch (error) {
    // A browser will not send a file that has been saved again since it was chosen.
    const hint = error.status ? "" : " If the file has changed since you chose it, choose it again.";
    one("#table-result").replaceChildren(Object.assign(element("p", "notice bad", error.message + hint), { role: "alert" }));
  } finally {
    form.ariaBusy = null;
    one("#table-status").replaceChildren();
  }
}
