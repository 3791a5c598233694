// A menu hangs from its button's right edge. Where that would leave the screen, it is moved in.
import { all, one } from "./dom.js";

const EDGE_PX = 8;

function keepOnScreen(menu) {
  const list = one(":scope > div", menu);
  list.style.translate = "";
  const { left, right } = list.getBoundingClientRect();
  const shift = Math.max(EDGE_PX - left, Math.min(0, document.documentElement.clientWidth - EDGE_PX - right));
  list.style.translate = `${shift}px`;
}

const placeAll = () => all(".menu[open]").forEach(keepOnScreen);

// Not on "toggle", which comes a frame after the menu is first drawn.
new MutationObserver(placeAll).observe(document.body, { subtree: true, attributeFilter: ["open"] });
addEventListener("resize", placeAll);
