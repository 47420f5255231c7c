// A double click counts once. Its second half might land on whatever the first has put in that place.

/** These are there to be pressed again and again. */
const REPEATABLE = ["undo", "redo", "step", "resample"].map((name) => `[data-action=${name}]`).join();

export function ignoreSecondClicks() {
  /** @param {MouseEvent} event */
  function handle(event) {
    const control = event.target instanceof Element && event.target.closest("button, a, summary");
    if (event.detail < 2 || !control || control.matches(REPEATABLE)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  addEventListener("click", handle, { capture: true });
}
