// Keys for presenter mode. A slide clicker sends Page Up and Page Down.

import { changesOf } from "../controls/buttons.mjs";
import { all, delegate, onAction } from "../core/dom.mjs";

/** @import { Mode } from "../core/mode.mjs" */
/** @import { Settings } from "../core/settings.mjs" */
/** @import { Lessons } from "../pages/lessons/steps.mjs" */
/** @import { DragState } from "../controls/drag_state.mjs" */

/** @param {string} name */
const press = (name) => all(`[data-action=${name}]:not([hidden])`)[0]?.click();

/** @param {1 | -1} by */
function turnPage(by) {
  const links = all("nav a");
  links.at((links.findIndex((link) => link.matches("[aria-current=page]")) + by) % links.length)?.click();
}

/** @param {{ settings: Settings, mode: Mode, dragState: DragState, lessons: Lessons | null }} parts */
export function listenToPresenter({ settings, mode, dragState, lessons }) {
  const inLesson = () => Boolean(settings.value("lesson"));
  const options = () => all(inLesson() ? "#lesson-choices button" : ".preset");

  /** @param {1 | -1} by */
  function move(by) {
    if (inLesson()) return by > 0 ? lessons?.forward() : lessons?.back();
    const presets = options();
    const at = presets.findIndex((preset) =>
      Object.entries(changesOf(preset)).every(([name, text]) => settings.wanted(name) === (text ?? "")),
    );
    return presets.at(at < 0 ? Math.min(by, 0) : (at + by) % presets.length)?.click();
  }

  /** @type {Record<string, (event: KeyboardEvent) => unknown>} */
  const keys = {
    ArrowRight: () => move(1),
    PageDown: () => move(1),
    ArrowLeft: () => move(-1),
    PageUp: () => move(-1),
    p: () => press(all(".content [data-action=spread]").some((button) => button.offsetParent) ? "spread" : "hundred"),
    e: () => all("#skip")[0]?.click(), // it is still hidden while the populations are on their way
    s: () => press("simulate"),
    l: () => settings.toggle("axis", "log", "linear"),
    h: () => settings.toggle("hide", "1", "0"),
    n: ({ shiftKey }) => turnPage(shiftKey ? -1 : 1),
    q: () => press("qr"),
    c: () => press("class"),
    f: () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen?.()),
    "?": () => press("help"),
    Escape: () => settings.edit({ present: null, hide: null }),
  };

  /** @param {KeyboardEvent} event */
  function handle(event) {
    const { key, target } = event;
    if (!mode.isPresenting() || all("dialog[open]").length || !(target instanceof Element)) return;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    // A box keeps its typing and a slider its arrows, but the clicker works wherever the focus is.
    if (target.matches("input, select, textarea") && !/^Page|^Escape/.test(key)) return;
    if (target.matches("[role=slider]") && key.startsWith("Arrow")) return;
    const option = /^[1-9]$/.test(key) && options()[Number(key) - 1];
    const run = option ? () => option.click() : keys[key.length === 1 ? key.toLowerCase() : key];
    if (!run) return;
    event.preventDefault();
    event.stopPropagation();
    run(event);
  }

  // Once a control has been used, the keys are the presenter's again.
  const letGo = () => mode.isPresenting() && all(":focus:is(input, select, [role=slider])")[0]?.blur();
  delegate("keyup", "input", (_, { key }) => key === "Enter" && letGo());
  delegate("change", "select", letGo);
  addEventListener("pointerup", () => dragState.slider() && setTimeout(letGo), { capture: true });

  onAction("nextPage", () => turnPage(1));

  // On the window, to come before the sliders, which have their own use for Page Up and Page Down.
  addEventListener("keydown", handle, { capture: true });
}
