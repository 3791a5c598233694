// The day's page: starts each part that the server has put on it.
import { on, one } from "./dom.js";
import { allowDragging } from "./dragging.js";
import { Editor } from "./editor.js";
import { PlanView } from "./planview.js";
import { followProgress } from "./progress.js";
import "./risk.js";
import { allowTimelineEdits } from "./timeline/editing.js";
import { setUpUpload } from "./upload.js";

if (one("#upload")) setUpUpload(one("#upload"));
if (one("#solving")) followProgress(one("#solving"));
const view = new PlanView();
if (one("[data-plan]")) {
  const editor = new Editor(one("[data-plan]"), view);
  if (editor.editable) allowDragging(editor, view);
  if (editor.editable) allowTimelineEdits(editor, view);
  // What the address asked for has been shown, and a reload should not ask again.
  if (location.search) history.replaceState(null, "", location.pathname);
}
on("click", "[href='#plan-from-now']", (_link, event) => {
  const time = one("#plan-from-now");
  event.preventDefault();
  time?.closest("details").setAttribute("open", "");
  time?.focus();
});
if (one("#map")) view.drawMap(one("#map"));
