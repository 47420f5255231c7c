// An estimate or a sketch that is begun and not yet sent. It stays in this tab.

import { createMemory } from "../../core/memory.mjs";

/** @typedef {ReturnType<typeof draftsOf>} Drafts */

/** @param {string} topic A lesson or a class. Its drafts go by the number of the step or question. */
export function draftsOf(topic) {
  const memory = createMemory(`drafts ${topic}`, /** @type {Record<number, string>} */ ({}), "sessionStorage");
  return {
    /** @param {number} question */
    read: (question) => memory.read()[question] ?? "",
    /** @param {number} question @param {string} text */
    write: (question, text) => memory.change({ [question]: text }),
    forget: memory.forget,
  };
}
