// The settings in force, and the edits on their way. Only the server parses and checks them.

import { one } from "./dom.mjs";
import { restOfQuery } from "./fragment.mjs";
import { createSignal } from "./signal.mjs";
import { takeUnsaved } from "./unsaved.mjs";

/** @import { Ask } from "./channels.mjs" */
/** @import { Notify } from "./notices.mjs" */
/** @import { Changes, Config, Texts, View } from "./protocol.mjs" */
/** @import { Signal } from "./signal.mjs" */
/** @typedef {Awaited<ReturnType<typeof openSettings>>} Settings */

const LONGEST_EDIT = 12001; // one more than any setting may have, so that a cut one is refused

/**
 * @template T
 * @param {Record<string, T>} record
 * @param {string[]} names
 */
export const without = (record, names) =>
  Object.fromEntries(Object.entries(record).filter(([name]) => !names.includes(name)));

/**
 * @template T
 * @param {Record<string, T>} record
 * @param {string[]} names
 */
export const only = (record, names) =>
  Object.fromEntries(Object.entries(record).filter(([name]) => names.includes(name)));

/** @param {Texts} one @param {Texts} other @returns {string[]} The names of the settings that differ. */
export const differences = (one, other) =>
  Object.keys({ ...one, ...other }).filter((name) => one[name] !== other[name]);

/**
 * Resolves with the settings that the address asks for.
 * @param {{ config: Config, ask: Ask, notify: Notify }} parts
 */
export async function openSettings({ config, ask, notify }) {
  const { page, defaults } = config;
  const edited = /** @type {Signal<Changes>} */ (createSignal());
  const viewed = /** @type {Signal<View>} */ (createSignal());
  const settled = createSignal();
  const flushing = createSignal();
  const restored = createSignal();
  /** @type {Changes[]} In order, because one may decide what the next means. The first is in flight. */
  const queue = [];
  /** @type {Promise<void> | null} */
  let sending = null;
  const unsaved = takeUnsaved();
  let view = await ask("view", { page, address: unsaved?.query ?? location.search.slice(1) + restOfQuery() });

  // Whether to simulate is a command, not a state: the simulation knows what is on show.
  /** @returns {Texts} */
  const texts = () => without(view.settings, ["simulate"]);
  /** @param {string} name */
  const value = (name) => view.settings[name] ?? defaults[name];

  /** @param {string} name The value that it will have once the edits so far are accepted. */
  function wanted(name) {
    const last = queue.findLast((changes) => name in changes);
    return last ? (last[name] ?? defaults[name]) : value(name);
  }

  /** @param {Changes} changes */
  function edit(changes) {
    const entries = Object.entries(changes).map(([name, text]) => [name, text?.slice(0, LONGEST_EDIT) ?? null]);
    const supersedes = queue.length > 1 && `${Object.keys(queue[queue.length - 1])}` === `${Object.keys(changes)}`;
    queue[queue.length - (supersedes ? 1 : 0)] = Object.fromEntries(entries);
    sending ??= sendAll();
    edited.emit(changes);
  }

  /** @param {Texts} earlier Settings that were in force before. No edit may be on its way. */
  function restore(earlier) {
    const changes = Object.fromEntries(differences(texts(), earlier).map((name) => [name, earlier[name] ?? null]));
    queue.push(changes);
    sending = sendAll(earlier);
    edited.emit(changes);
  }

  /** @param {Texts} [earlier] Sent whole in place of the first edit, which might bring other changes along. */
  async function sendAll(earlier) {
    one("main").setAttribute("aria-busy", "true");
    /** @type {View["errors"]} A refusal stays on show, though more edits were waiting behind it. */
    let errors = {};
    for (let whole = earlier; queue.length; whole = undefined) {
      const request = whole ? { settings: whole, edits: {} } : { settings: texts(), edits: queue[0] };
      const reply = await ask("view", { page, ...request }).catch((error) => ({
        ...view,
        settings: texts(),
        errors: { request: error.message },
      }));
      errors = { ...without(errors, Object.keys(queue.shift() ?? {})), ...reply.errors };
      view = { ...reply, errors };
      announce();
      if (whole) restored.emit();
    }
    sending = null;
    finish();
  }

  function announce() {
    notify("input", Object.values(view.errors).join("\n"));
    viewed.emit(view);
  }

  function finish() {
    one("main").setAttribute("aria-busy", "false");
    settled.emit();
  }

  return {
    /** How the site is shown, whatever the page and the picture. */
    preferences: config.preferences,
    texts,
    value,
    wanted,
    edit,
    restore,
    view: () => view,
    /** @param {string} name @param {string} on @param {string} off */
    toggle: (name, on, off) => edit({ [name]: wanted(name) === on ? off : on }),
    /** The names in the edits that have no answer yet. */
    pending: () => queue.flatMap(Object.keys),
    /** Those edits themselves. */
    unanswered: () => [...queue],
    /** Turns all that has been typed into edits. Whatever leaves the page or exports it does this first. */
    flushTyped: () => flushing.emit(),
    onFlushTyped: flushing.on,
    isEditing: () => sending !== null,
    settled: () => sending ?? Promise.resolve(),
    onEdit: edited.on,
    onView: viewed.on,
    onSettled: settled.on,
    /** After the view that an undo or a redo has brought. */
    onRestored: restored.on,
    /** Tells the listeners of the first view, once they are all there. */
    begin() {
      announce();
      unsaved?.edits.forEach(edit);
      if (!sending) finish();
    },
  };
}
