// Follows each analysis on the page that is still running, and reloads the page when one ends.
import { all, one } from "./dom.js";
import { getJson } from "./http.js";

const POLL_MS = 600;

function stepText({ state, stopping, phase, step }) {
  if (state === "queued") return "Waiting for a free solver";
  if (phase === "compiling") return "Compiling the solver, which happens only once";
  if (phase === "roads") return "Fetching road distances";
  if (phase === "drawing") return "Drawing the routes along the roads";
  if (stopping) return "Stopping with the best plans";
  return step || "Starting the solver";
}

async function follow(panel) {
  // A screen reader speaks each change of this line, so it is set only when it differs.
  const line = one("[data-step]", panel);
  const say = (text) => line.textContent === text || (line.textContent = text);
  const bar = one("[role=progressbar]", panel);
  for (;;) {
    let wait = POLL_MS;
    try {
      const progress = await getJson(panel.dataset.follows);
      if (!["queued", "running"].includes(progress.state)) return location.reload();
      say(stepText(progress));
      one("[data-elapsed]", panel).textContent = progress.elapsed_s ? `${Math.floor(progress.elapsed_s)} s` : "";
      bar.ariaValueNow = Math.round(100 * progress.fraction);
      bar.firstElementChild.style.width = `${100 * progress.fraction}%`;
    } catch (error) {
      if (error.status === 404) return location.reload(); // somebody has deleted it
      say(`${error.message} Trying again.`);
      wait *= 5;
    }
    await new Promise((resolve) => setTimeout(resolve, wait));
  }
}

all("[data-follows]").forEach(follow);
