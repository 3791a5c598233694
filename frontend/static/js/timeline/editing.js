// Moving the timeline's stops and trips: by dragging, through a dialog, or by key.
import { on, one } from "../dom.js";
import { Drag } from "../dragging.js";

function takenBy({ trip, call, position }) {
  if (!call) return { route: trip.route };
  return { stop: call.site, source: trip.route, ...(call.exact && { source_position: position }) };
}

export function allowTimelineEdits(editor, view) {
  const { timeline } = view;

  // What is chosen is read when its turn comes, since an earlier edit may have moved it.
  const withChosen = (action) =>
    editor.inTurn(async () => {
      await timeline.loaded;
      if (timeline.chosen && !timeline.chosen.vehicle.locked) await action(timeline.chosen);
    });

  timeline.onAsk = (opener) =>
    withChosen((item) => {
      const dialog = item.call ? "move" : "trip";
      editor.ask(`${editor.panel.dataset.plan}/${dialog}?${new URLSearchParams(takenBy(item))}`, opener);
    });
  one("#timeline-move").addEventListener("click", ({ target }) => timeline.onAsk(target));

  on("pointerdown", ".lane:not(.locked) button", (node, event) => {
    // A finger scrolls the lanes, unless it is on what is chosen.
    if (event.button !== 0 || timeline.busy || (event.pointerType === "touch" && node.ariaPressed !== "true")) return;
    const { item } = node;
    const drag = new Drag(editor, view, takenBy(item), item.call?.name ?? `Route ${item.trip.route}`, event, node);
    drag.onDrop = () => (timeline.chosen = item);
  });

  on("keydown", ".lane:not(.locked) button", ({ item }, event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!event.shiftKey || !step) return;
    event.preventDefault();
    const settled = !editor.busy && !timeline.busy;
    if (!settled && event.repeat) return;
    if (settled && item !== timeline.chosen) timeline.press(item);
    withChosen((now) => {
      const { vehicle, trip, call } = now;
      const place = (call ? now.position : vehicle.trips.indexOf(trip) + 1) + step;
      if (place < 1 || place > (call ? trip.calls : vehicle.trips).length) return;
      const edit = call ? { op: "move", route: trip.route, position: place } : { op: "move_trip", trip: place };
      timeline.expected = place;
      return editor.send("edits", { edits: JSON.stringify([{ ...edit, ...takenBy(now) }]) });
    });
  });
}
