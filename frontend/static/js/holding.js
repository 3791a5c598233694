// While an edit is on its way, the page's forms, links and dialogs still name the plan before it.
// A press on one of them is held, and then made on its counterpart in the edited plan.
import { all, one } from "./dom.js";

const FORMS = ":is(.toolbar, .panel) :is(form[method=post], [data-submit-on-change])";

export function holdWhileSaving(editor) {
  let replaying = false;

  // `press` is given a function that turns an address of the old plan into the new plan's.
  function hold(event, press) {
    if (!editor.busy || replaying) return;
    event.preventDefault();
    event.stopPropagation();
    const before = `${editor.panel.dataset.plan}/`;
    editor.inTurn(() => {
      replaying = true;
      try {
        press((address) => address.replace(before, `${editor.panel.dataset.plan}/`));
      } finally {
        replaying = false;
      }
    });
  }

  function counterpart(node, attribute, moved) {
    if (node.isConnected) return node;
    const address = moved(node.getAttribute(attribute));
    return all(`[${attribute}]`).find((each) => each.getAttribute(attribute) === address);
  }

  function refuse(control) {
    const label = (one("strong", control) ?? control).textContent.trim();
    throw new Error(`“${label}” was not done: it is not offered for the plan as it is now.`);
  }

  document.addEventListener("submit", (event) => {
    const { target: form, submitter } = event;
    if (!form.matches(FORMS)) return;
    hold(event, (moved) => {
      const now = counterpart(form, "action", moved) ?? refuse(submitter ?? form);
      now.requestSubmit([...now.elements].find((each) => each.name && each.name === submitter?.name));
    });
  }, true);

  document.addEventListener("click", (event) => {
    const control = event.target.closest("a[href], [data-dialog]");
    if (!control) return;
    const attribute = control.matches("a") ? "href" : "data-dialog";
    hold(event, (moved) => {
      const now = counterpart(control, attribute, moved);
      const address = control.getAttribute(attribute);
      if (now) now.click();
      else if (attribute === "href" && moved(address) === address) location.assign(address);
      else refuse(control);
    });
  }, true);
}
