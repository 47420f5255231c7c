// What this browser remembers on one topic. Where it may store nothing, that lasts until a reload.

import { storedAs } from "./storage.mjs";

/**
 * @template {object} T
 * @param {string} topic
 * @param {T} empty
 * @param {"localStorage" | "sessionStorage"} [kind]
 */
export function createMemory(topic, empty, kind = "localStorage") {
  const stored = storedAs(kind, topic);
  /** @type {T | null} Only while the storage does not work. */
  let unstored = null;

  /** @returns {T} Read afresh, since another window may have changed it. */
  const read = () => unstored ?? { ...empty, ...stored.read() };

  return {
    read,
    /** False after a change that the browser would not store. */
    isStored: () => unstored === null,
    /** @param {Partial<T>} changes */
    change(changes) {
      const changed = { ...read(), ...changes };
      stored.write(changed);
      unstored = JSON.stringify(stored.read()) === JSON.stringify(changed) ? null : changed;
    },
    forget() {
      stored.write(null);
      unstored = null;
    },
  };
}
