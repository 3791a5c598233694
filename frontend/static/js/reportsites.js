// Finding and ticking the sites that the report adds up.
import { all, numberText, on, one } from "./dom.js";

function count(form) {
  const ticked = all("[name=site]:checked", form).length;
  one("[data-count]", form).textContent = ticked ? numberText(ticked) : "";
  one(".primary", form).disabled = !ticked;
}

on("input", ".pick-sites [type=search]", (field) => {
  const words = field.value.toLowerCase().split(/\s+/);
  for (const label of all("label", field.form)) {
    const text = label.textContent.toLowerCase();
    label.hidden = !words.every((word) => text.includes(word));
  }
});
// Enter would send the form before what was found is ticked.
on("keydown", ".pick-sites [type=search]", (_, event) => event.key === "Enter" && event.preventDefault());

on("click", "[data-ticks]", (button) => {
  for (const box of all("label:not([hidden]) input", button.form)) box.checked = button.dataset.ticks === "true";
  count(button.form);
});
on("change", ".pick-sites", count);
addEventListener("pageshow", () => all(".pick-sites").forEach(count));
