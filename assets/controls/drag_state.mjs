// Which slider is being dragged, and where. pointer.mjs and keys.mjs say so, and the graphs follow.
//
// dcc.Slider hears only of the value at the end. With every move sent through its store and a
// callback, the graph froze for as long as the thumb moved (0 redraws a second at 100 ms).

import { root } from "../core/dom.mjs";
import { createSignal } from "../core/signal.mjs";

/** @import { Settings } from "../core/settings.mjs" */
/** @import { Signal } from "../core/signal.mjs" */
/** @import { Boxes } from "./boxes.mjs" */
/** @import { Sliders } from "./sliders.mjs" */
/** @typedef {ReturnType<typeof createDragState>} DragState */

/** @param {{ settings: Settings, sliders: Sliders, boxes: Boxes }} parts */
export function createDragState({ settings, sliders, boxes }) {
  const started = /** @type {Signal<string>} */ (createSignal());
  const moved = /** @type {Signal<{ name: string, position: number }>} */ (createSignal());
  const released = createSignal();
  const idle = createSignal();
  /** @type {{ name: string, position: number | null } | null} */
  let current = null;

  const slider = () => current?.name ?? null;

  function showControls() {
    sliders.showAll(slider());
    boxes.showAll(slider());
  }

  function emitIfIdle() {
    if (current || settings.isEditing()) return;
    root.classList.remove("dragging");
    showControls();
    idle.emit();
  }

  settings.onView(() => current || showControls());
  settings.onSettled(emitIfIdle);
  sliders.ready.then(showControls);

  return {
    slider,
    /** The position that it is at, or null if it has not moved yet. */
    position: () => current?.position ?? null,
    /** @param {string} name */
    start(name) {
      current = { name, position: null };
      started.emit(name);
    },
    /** @param {number} wanted A position, or past an end. */
    move(wanted) {
      if (!current) return;
      const position = Math.min(Math.max(wanted, 0), sliders.values(current.name).length - 1);
      if (position === current.position) return;
      current.position = position;
      root.classList.add("dragging");
      sliders.moveThumb(current.name, position);
      moved.emit({ name: current.name, position });
    },
    release() {
      if (!current) return;
      const { name, position } = current;
      current = null;
      if (position === null) return emitIfIdle();
      released.emit();
      boxes.showValue(name, sliders.values(name)[position]);
      sliders.commit(name, position);
    },
    onStart: started.on,
    onMove: moved.on,
    onRelease: released.on,
    /** No slider is being dragged, and no edit is on its way. */
    onIdle: idle.on,
  };
}
