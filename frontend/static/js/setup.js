// The pages that set up a network: its upload, its lists and their forms.
import { all, on, one } from "./dom.js";
import { getJson } from "./http.js";
import { SiteMap } from "./sitemap.js";
import { Upload, onDrop } from "./upload.js";

const frame = one("#site-map");
const siteMap = new SiteMap(frame);
on("click", "[data-site]", (button) => siteMap.planMap?.showSite(button.dataset.site));
on("click", "[data-closes]", (button) => button.closest("dialog").close());
(one("#item-form [aria-invalid]") ?? one("#item-form:has([name=lat], [name=capacity], [name=units_per_t]) .field :is(input:not([readonly]), select)"))?.focus();

// There is always a blank row for one more unit.
on("input", "[data-blank-row]", (row) => {
  const next = row.cloneNode(true);
  for (const input of all("input", next)) {
    input.name = input.name.replace(/\.\d+\./, `.${row.parentElement.children.length}.`);
    input.value = "";
  }
  one("[list]", next).placeholder = "Another unit";
  delete row.dataset.blankRow;
  row.after(next);
});

on("click", "[data-law]", (button) => {
  const rule = JSON.parse(button.dataset.law);
  for (const input of all("#item-breaks input")) {
    if (input.type === "checkbox") input.checked = false;
    else input.value = rule[input.name.split(".")[1]] ?? "";
  }
  one("#law-source").textContent = `From ${button.dataset.source}. Check that it applies to you.`;
});

if (one("#upload-form")) {
  let drawn = "null";
  const upload = new Upload(one("#upload-form"), (result) => {
    const next = one("[data-next]", result);
    if (next) return location.assign(next.href);
    const data = one("[data-map]", result)?.textContent ?? "null";
    if (data !== drawn) siteMap.draw(JSON.parse((drawn = data)));
  });
  onDrop((files) => upload.take(files));
} else {
  try {
    siteMap.draw(await getJson(frame.dataset.source));
    if (siteMap.map && one("#item-lat")) siteMap.pick(one("#item-lat"), one("#item-lon"));
  } catch (error) {
    siteMap.say("The map could not be drawn", error.message);
  }
}
