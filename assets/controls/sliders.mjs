// The sliders: where each thumb is, and which value each position stands for.

import { setProps } from "../core/dash.mjs";
import { all, dataOf, one, setAttributes, until } from "../core/dom.mjs";

/** @import { Dash } from "../core/dash.mjs" */
/** @import { Settings } from "../core/settings.mjs" */
/** @typedef {ReturnType<typeof createSliders>} Sliders */

export const THUMB_WIDTH = 16;

/** @param {string} name */
const holderOf = (name) => one(`[data-slider=${name}]`);
/** @param {string} name @returns {HTMLElement | undefined} Dash loads the slider's code on demand. */
export const thumbOf = (name) => all("[role=slider]", holderOf(name))[0];

/** @param {{ dash: Dash, settings: Settings }} parts */
export function createSliders({ dash, settings }) {
  const names = all("[data-slider]").map((holder) => dataOf(holder, "slider"));
  /** @type {Record<string, number>} As Dash has them. A typed value may lie between two positions. */
  const positions = {};
  /** @type {Record<string, string>} The values that each changing slider was last given. */
  const fitted = {};

  /** @param {string} name */
  const values = (name) => settings.view().scales[name]?.values ?? dash.config.sliderValues[name] ?? [];

  /** @param {string} name @param {number} position */
  function place(name, position) {
    if (positions[name] === position) return;
    positions[name] = position;
    setProps(`slider-${name}`, { value: position });
  }

  /**
   * Moves the thumb by a style alone.
   * @param {string} name
   * @param {number} position
   */
  function moveThumb(name, position) {
    const share = position / (values(name).length - 1);
    holderOf(name).classList.add("dragged");
    const place = `calc(${100 * share}% + ${(0.5 - share) * THUMB_WIDTH}px)`;
    thumbOf(name)?.parentElement?.style.setProperty("--thumb", place);
    setAttributes(thumbOf(name), { "aria-valuenow": `${position}`, "aria-valuetext": values(name)[position] });
  }

  /** @param {string} name @param {number} position */
  function commit(name, position) {
    place(name, position);
    settings.edit({ [name]: values(name)[position] });
  }

  function updateScales() {
    for (const [name, { values, marks }] of Object.entries(settings.view().scales)) {
      if (!names.includes(name) || fitted[name] === `${values}`) continue;
      fitted[name] = `${values}`;
      positions[name] = settings.view().sliders[name][1];
      setProps(`slider-${name}`, { max: values.length - 1, marks, value: positions[name] });
    }
  }

  /** @param {string | null} slider The one being dragged, which stays where it is. */
  function showAll(slider) {
    updateScales();
    const inForce = names.filter((name) => name in settings.view().sliders);
    for (const name of inForce.filter((name) => ![slider, ...settings.pending()].includes(name))) {
      const [text, position] = settings.view().sliders[name];
      place(name, position);
      holderOf(name).classList.remove("dragged");
      const spoken = {
        "aria-label": one("label", holderOf(name)).textContent.replace(" ", ", "),
        "aria-valuetext": text,
      };
      setAttributes(thumbOf(name), { ...spoken, "aria-valuenow": `${position}` });
    }
  }

  // Dash reports our own moves too.
  dash.onSlid(({ name, position }) => {
    if (position !== (positions[name] ?? position) && values(name)[position]) commit(name, position);
  });

  return {
    values,
    moveThumb,
    commit,
    showAll,
    ready: until(() => names.every(thumbOf)),
    /** @param {string} name */
    position: (name) => positions[name],
  };
}
