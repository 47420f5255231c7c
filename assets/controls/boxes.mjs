// The text boxes: each edits one setting, and shows the value in force.

import { RAIL, setProps } from "../core/dash.mjs";
import { all, delegate } from "../core/dom.mjs";

/** @import { Settings } from "../core/settings.mjs" */
/** @typedef {ReturnType<typeof createBoxes>} Boxes */

/** @param {HTMLElement} box */
const nameOf = (box) => box.id.slice("input-".length);
/** @param {string} name */
const boxOf = (name) => /** @type {HTMLInputElement | null} */ (document.getElementById(`input-${name}`));

/** @param {string} name The names in its edit: its own, and those of any boxes that go together with it. */
function sentWith(name) {
  const group = boxOf(name)?.closest(".together");
  return group ? all(".box input", group).map(nameOf) : [name];
}

/** @param {{ config: import("../core/protocol.mjs").Config, settings: Settings }} parts */
export function createBoxes({ config, settings }) {
  /** What Dash was last told that each box holds. */
  const told = { ...config.defaults };
  /** @type {Set<string>} */
  const typedIn = new Set();

  /**
   * Without Dash, which would take a frame for it. `showAll` sets things right afterwards.
   * @param {string} name
   * @param {string} text
   */
  function showValue(name, text) {
    const box = boxOf(name);
    if (box && box.value !== text) box.value = text;
    // Only a long value widens its box, so that a drag leaves the layout alone.
    box?.parentElement?.style.setProperty("--letters", `${text.length > 5 ? text.length : 0}`);
  }

  /** @param {string} name @param {string} text */
  function show(name, text) {
    showValue(name, text);
    if (told[name] !== text) setProps(`input-${name}`, { value: text });
    told[name] = text;
  }

  /** Not by a Dash callback, which the click that leaves a box could overtake. */
  function commit() {
    for (const name of typedIn) settings.edit(Object.fromEntries(sentWith(name).map(changeIn)));
    typedIn.clear();
  }

  /** @param {string} name @returns {[string, string | null]} */
  function changeIn(name) {
    const text = boxOf(name)?.value ?? "";
    show(name, text);
    const mayBeEmpty = (!config.defaults[name] || name === "names") && name !== "k";
    return [name, mayBeEmpty && !text.trim() ? null : text];
  }

  /** @param {string | null} slider The one being dragged, whose box stays as it is. */
  function showAll(slider) {
    const { sliders, boxes, errors } = settings.view();
    const busy = [slider, ...typedIn, ...settings.pending()];
    for (const box of all(".box input")) {
      const name = nameOf(box);
      // Boxes that go together keep what was refused, since the fix may lie in another of them.
      const isHalfDone = box.closest(".together") && sentWith(name).some((each) => each in errors);
      if (!busy.includes(name) && !isHalfDone)
        show(name, sliders[name]?.[0] ?? boxes[name] ?? settings.value(name).replace(/^inf$/, "∞"));
      box.parentElement?.classList.toggle("refused", name in errors);
    }
  }

  delegate("input", ".box input", (box) => typedIn.add(nameOf(box)));
  delegate("focusout", ".box input", commit);
  delegate("keydown", ".box input", (_, { key }) => key === "Enter" && commit());
  settings.onFlushTyped(commit);
  // On iOS a tap on a button does not take the focus from a box, and nor does a press on a slider.
  delegate("click", "button, a, option", settings.flushTyped, { capture: true });
  delegate("change", "select", settings.flushTyped, { capture: true });
  delegate("pointerdown", RAIL, settings.flushTyped, { capture: true });

  return { showValue, showAll };
}
