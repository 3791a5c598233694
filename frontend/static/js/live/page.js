// The live page: it refreshes itself, and sends what its dialog is given.
import { all, on, one } from "../dom.js";
import { fill, getJson, request } from "../http.js";
import { PlanView } from "../planview.js";
import { LiveMap } from "./livemap.js";
import { LiveTimeline } from "./livetimeline.js";
import { morph } from "./morph.js";

const REFRESH_MS = 15_000;
const STORED_MS = 5000;

const [head, dialog, failure, stored] = ["#live-head", "#report", "#live-failure", "#stored"].map((id) => one(id));
const view = new PlanView({ Lanes: LiveTimeline, Drawing: LiveMap });
const asked = new URLSearchParams();
let mapped = head.dataset.published; // the plan that the map has
let timer, storedTimer, latest;

function draw() {
  const day = JSON.parse(head.dataset.lanes);
  view.timeline.showDay(day);
  view.planMap?.showDay(day.vehicles);
}

async function refresh() {
  clearTimeout(timer);
  const own = (latest = Symbol());
  try {
    if (!document.hidden) await update(() => own === latest);
    failure.hidden = true;
  } catch (error) {
    Object.assign(failure, { textContent: `This page may be out of date. ${error.message} It keeps trying.`, hidden: false });
  }
  if (own === latest) timer = setTimeout(refresh, REFRESH_MS);
}

async function update(isLatest) {
  const route = view.selected;
  asked.set("route", route ?? "");
  const text = await (await request(`${location.pathname}?${asked}`)).text();
  const page = new DOMParser().parseFromString(text, "text/html");
  if (!one("#live-head", page)) return location.reload(); // a new plan has none of these routes
  const { published } = one("#live-head", page).dataset;
  const ground = view.planMap && published !== mapped && (await getJson(one("#map").dataset.source));
  if (!isLatest()) return;
  if (route !== view.selected) return update(isLatest);
  for (const part of all("[data-live]")) morph(part, page.getElementById(part.id));
  view.routeList.readRows();
  if (ground) {
    mapped = published;
    view.planMap.load(view.planMap.toShapes(ground.plan.features));
    view.planMap.selected = view.selected;
  }
  view.routeList.filter({ keepOpen: true });
  draw();
}

function say(text, tone) {
  Object.assign(stored, { textContent: text, className: `notice ${tone}` });
  clearTimeout(storedTimer);
  storedTimer = setTimeout(() => (stored.textContent = ""), STORED_MS);
}

on("click", "[data-shows-route]", ({ dataset }) => {
  view.routeList.reveal(dataset.showsRoute);
  view.planMap?.select(dataset.showsRoute, { zoom: true });
});

on("click", "[data-lists-events]", ({ dataset }) => {
  asked.set("events", dataset.listsEvents);
  refresh();
});

on("click", "[data-dialog]", async (button) => {
  try {
    await fill(dialog.firstElementChild, button.dataset.dialog);
    if (!dialog.open) dialog.showModal();
  } catch (error) {
    say(error.message, "bad");
  }
});

dialog.addEventListener("submit", async (event) => {
  const form = event.target;
  if (form.method !== "post") return;
  event.preventDefault();
  if (dialog.ariaBusy) return;
  dialog.ariaBusy = true;
  try {
    const reply = await request(form.action, { method: "POST", body: new URLSearchParams(new FormData(form)) });
    say(await reply.text(), "good");
    dialog.close();
    refresh();
  } catch (error) {
    Object.assign(one("[role=alert]", dialog), { textContent: error.message, hidden: false });
  } finally {
    dialog.ariaBusy = null;
  }
});

document.addEventListener("visibilitychange", refresh);
timer = setTimeout(refresh, REFRESH_MS);
draw();
if (one("#map")) view.drawMap(one("#map")).then(draw);
