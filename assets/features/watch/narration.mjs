// A history in words.

/** @import { History, Meeting } from "./history.mjs" */

/** @param {number} value */
const number = (value) => value.toLocaleString("en", { maximumSignificantDigits: 4 });

/** @param {Meeting} meeting @param {import("../../core/protocol.mjs").Words} words */
export function tellMeeting({ step, learnerWas, modelIs, wereAlike }, { told, mutated, one, many }) {
  const [learner, model, own, other, chance, copied, hasMutated] = step;
  /** @type {Record<string, string>} */
  const parts = { learner: one[+learnerWas], model: one[+modelIs], own: number(own), other: number(other), chance };
  parts.other_type = one[+!modelIs];
  /** @param {string} template */
  const filled = (template) => template.replace(/\{(\w+)\}/g, (_, part) => parts[part]);
  if (hasMutated) return filled(mutated);
  if (wereAlike) return `All are ${many[+modelIs]} and nobody mutates, so nothing changes.`;
  let outcome = copied ? `That makes one more ${parts.model}.` : "It does not copy.";
  if (learnerWas === modelIs) outcome = "They are of one type, so nothing changes.";
  if (learner === model) outcome = "The same individual was drawn twice, so nothing changes.";
  return `${filled(told)} ${outcome}`;
}

/** @param {History} history */
export function tellTime(history) {
  const { k, steps, generations, isOver, remaining } = history.state();
  const count = steps.toLocaleString("en");
  const clock = history.inGenerations ? `Generation ${count}` : `Step ${count}, generation ${number(generations)}`;
  if (isOver) return `${clock}: ${history.words.many[+(k > 0)]} have taken over.`;
  // The sentence under the graph gives the wait from the start. With mutation there is none.
  if (!(steps && remaining)) return `${clock}: k = ${k}.`;
  return `${clock}: k = ${k}. Not fixed yet; from here ${remaining}`;
}
