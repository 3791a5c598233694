// A button is drawn before the page's modules have run. A press in between waits for them.
{
  let pressed = null;
  const hold = (event) => {
    const button = event.target.closest?.("button");
    if (!button || (button.form && button.type === "submit")) return;
    event.stopImmediatePropagation();
    pressed = button;
  };
  addEventListener("click", hold, true);
  addEventListener("DOMContentLoaded", () => {
    removeEventListener("click", hold, true);
    pressed?.click();
  });
}
