// Follows a plan while it is being made, and reloads the page when it ends.
import { numberText, one, tonnesText } from "./dom.js";
import { getJson } from "./http.js";

const POLL_MS = 400;
const CHART = { left: 10, right: 390, top: 24, bottom: 146, floor: 170 };
const PHASES = {
  starting: "Starting the solver",
  roads: "Asking OSRM for road distances",
  drawing: "Tracing the routes along the roads",
  compiling: "Compiling the solver",
  annealing: "Searching for cheaper routes",
  searching: "Searching for cheaper routes",
  proving: "Running the exact model",
};

export async function followProgress(panel) {
  for (;;) {
    let wait = POLL_MS;
    try {
      const progress = await getJson(panel.dataset.source);
      if (!["queued", "running"].includes(progress.state)) return location.reload();
      show(progress, panel.dataset);
    } catch (error) {
      sayPhase(`${error.message} Trying again.`);
      wait *= 5;
    }
    await new Promise((resolve) => setTimeout(resolve, wait));
  }
}

// A screen reader speaks each change of this line, so it is set only when it differs.
function sayPhase(text) {
  if (one("#phase").textContent !== text) one("#phase").textContent = text;
}

function show(progress, { limit, currency }) {
  const { state, phase, history, best_cost: cost, unserved_kg: unserved } = progress;
  if (state === "queued") sayPhase("Waiting for a free solver");
  else sayPhase(progress.stopping ? "Stopping with the best plan" : (PHASES[phase] ?? phase));
  one("#compiling").hidden = phase !== "compiling";
  one("#elapsed").textContent = `${Math.floor(progress.elapsed_s)} of ${Number(limit)} s`;
  one("#fraction").ariaValueNow = Math.round(100 * progress.fraction);
  one("#fraction > span").style.width = `${100 * progress.fraction}%`;
  if (cost === null) return;
  one("#best-cost").textContent = numberText(cost, 2);
  // Costs compare only among plans that serve as much.
  const points = history.filter(([, , missed]) => missed === unserved);
  points.push([progress.elapsed_s, cost]);
  const saved = 100 * (1 - cost / points[0][1]);
  one("#gain").textContent = [
    unserved ? `${tonnesText(unserved / 1000)} unserved` : "Every order served",
    saved >= 0.05 && `${numberText(saved, 1)}% below the first plan`,
    progress.lower_bound && `none costs under ${numberText(progress.lower_bound, 2)} ${currency}`,
  ].filter(Boolean).join(" · ");
  drawChart(one("#cost-chart"), points);
}

function drawChart(chart, points) {
  const costs = points.map(([, cost]) => cost);
  const [high, low] = [Math.max(...costs), Math.min(...costs)];
  const [start, end] = [points[0][0], points.at(-1)[0]];
  const x = (s) => CHART.left + ((CHART.right - CHART.left) * (s - start)) / (end - start || 1);
  const y = (cost) => CHART.top + ((CHART.bottom - CHART.top) * (high - cost)) / (high - low || 1);
  const line = `M${CHART.left} ${y(costs[0])}${points.map(([s, cost]) => `H${x(s)}V${y(cost)}`).join("")}`;
  one(".line", chart).setAttribute("d", line);
  one(".area", chart).setAttribute("d", `${line}V${CHART.floor}H${CHART.left}Z`);
  for (const [name, value] of Object.entries({ cx: x(end), cy: y(costs.at(-1)), r: 4 })) {
    one("circle", chart).setAttribute(name, value);
  }
  one(".high", chart).textContent = numberText(high, 2);
  one(".low", chart).textContent = low < high ? numberText(low, 2) : "";
  one(".low", chart).setAttribute("y", y(low) + 17);
}
