// Typing figures into the forecast board, or into a site's own form.
import { all, on, one } from "./dom.js";
import { setUpUpload } from "./upload.js";

const PLACE = "hubroute-board-place";
const form = one("#figures");
const boxes = all("[data-figure]");
const isChanged = (box) => box.value.trim() !== box.dataset.was;

function countChanges() {
  for (const box of boxes) box.classList.toggle("changed", isChanged(box));
  const changed = boxes.filter(isChanged);
  const withdrawn = changed.filter((box) => !box.value.trim()).length;
  const status = one("#unsaved");
  const count = `${changed.length} ${changed.length === 1 ? "change" : "changes"} not stored yet`;
  status.textContent = changed.length ? count + (withdrawn ? `, ${withdrawn} to withdraw` : "") : status.dataset.idle;
  form.classList.toggle("dirty", changed.length > 0);
}

if (one("#upload")) setUpUpload(one("#upload"));

if (one("#unsaved")) {
  countChanges();
  form.addEventListener("input", countChanges);
  on("click", "[data-withdraw]", (button) => {
    const box = one("input", button.parentElement);
    box.value = "";
    box.focus();
    countChanges();
  });
  on("keydown", "[data-figure]", (box, event) => {
    if (event.key === "Escape") {
      box.value = box.dataset.was;
      countChanges();
    }
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const isPickup = ({ dataset }) => dataset.figure === "pickup";
    const column = boxes.filter((other) => isPickup(other) === isPickup(box) && !other.closest("details:not([open])"));
    const next = column[column.indexOf(box) + step];
    next?.focus();
    next?.select();
  });
  addEventListener("beforeunload", (event) => {
    if (form.ariaBusy !== "true" && boxes.some(isChanged)) event.preventDefault();
  });

  // After storing, carry on from the same box. On a phone that would only raise the keyboard again.
  form.addEventListener("submit", () => sessionStorage.setItem(PLACE, document.activeElement.name ?? ""));
  const last = one(".board") && boxes.find(({ name }) => name === sessionStorage.getItem(PLACE));
  sessionStorage.removeItem(PLACE);
  (one("[aria-invalid]", form) ?? last)?.focus();
}
