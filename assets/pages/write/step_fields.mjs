// The fields of a step, by its kind.

import { all, element } from "../../core/dom.mjs";
import { CHOICE_FIELDS, choicesField } from "./choices.mjs";
import { labelled, numberOptions, plainButton, proseField, selector, withProblems } from "./fields.mjs";
import { conditionsField, slidersField } from "./goals.mjs";
import { TO_RECHECK } from "./picture.mjs";

/** @import { Texts } from "../../core/protocol.mjs" */
/** @import { Form } from "./fields.mjs" */

/** @type {Record<string, { label: string, names: string[], shown: (form: Form) => HTMLElement[] }>} */
const KINDS = {
  choice: { label: "pick one of some choices", names: CHOICE_FIELDS, shown: (form) => [choicesField(form)] },
  estimate: { label: "estimate a number", names: ["quantity"], shown: (form) => [quantityField(form)] },
  sketch: { label: "sketch the curve", names: [], shown: () => [] },
  goal: {
    label: "move sliders to reach a goal",
    names: ["goal", "sliders", "solution", "hint"],
    shown: (form) => [conditionsField(form, "goal", "The goal"), slidersField(form), proseField(form, "hint", "Hint")],
  },
};
const SET_ASIDE = "set aside: "; // the server knows no such field, so it is left out of the file

/** @param {Form} form */
export function stepFields(form) {
  const kind = form.fields().kind || "choice";
  const labels = Object.entries(KINDS).map(([name, { label }]) => /** @type {[string, string]} */ ([name, label]));
  const kinds = selector(`${form.id}-kind`, labels, kind, (other) => form.set(changesFor(other, form.fields())));
  const checks = element(
    "details",
    { open: Boolean(form.fields().check) },
    element("summary", {}, "Have the model check what you claim"),
    conditionsField(form, "check", "You are warned here if one of these is false"),
  );
  return [
    recheckNote(form),
    labelled("kind", "Students", kinds),
    proseField(form, "question", "Question"),
    ...(Object.hasOwn(KINDS, kind) ? KINDS[kind].shown(form) : []),
    proseField(form, "explanation", "Explanation"),
    pictureField(form),
    graphField(form),
    checks,
  ];
}

/**
 * What the other kinds had is kept, for a change of mind.
 * @param {string} kind
 * @param {Texts} fields
 */
function changesFor(kind, fields) {
  /** @type {Texts} */
  const changes = { kind: kind === "choice" ? "" : kind };
  for (const [other, { names }] of Object.entries(KINDS)) {
    for (const name of names) {
      const value = fields[name] || fields[SET_ASIDE + name] || "";
      Object.assign(changes, { [name]: other === kind ? value : "", [SET_ASIDE + name]: other === kind ? "" : value });
    }
  }
  if (kind === "estimate") changes.quantity ||= "exact";
  return changes;
}

/** @param {Form} form */
function recheckNote(form) {
  const done = plainButton("They do", () => form.set({ [TO_RECHECK]: "" }));
  const text = "The picture has changed. Do your right answer, and the numbers that you typed, still hold? ";
  return element("p", { className: "recheck", hidden: !form.fields()[TO_RECHECK] }, text, done);
}

/** @param {Form} form */
function pictureField(form) {
  const everywhere = plainButton("Use it in every step", form.usePictureEverywhere);
  const text = "The game and its sliders set the picture of this step alone. ";
  return withProblems("picture", element("p", { className: "quiet" }, text, everywhere));
}

/** @param {Form} form A slider's value is on show, so there is nothing to estimate in it. */
function quantityField(form) {
  const given = [...form.sliders.map(({ name }) => name), ..."R S T P beta w noise".split(" ")];
  const options = numberOptions(form.numbers.filter(({ name }) => !given.includes(name)));
  const select = selector(`${form.id}-quantity`, options, form.fields().quantity ?? "", (quantity) =>
    form.set({ quantity }),
  );
  const field = labelled("quantity", "The number to estimate", select);
  select.after(
    element("p", { className: "quiet" }, "In homework, an estimate within a factor of 1.5 counts as right."),
  );
  return field;
}

/** @param {Form} form */
function graphField(form) {
  const listed = /** @type {HTMLOptionElement[]} */ (all("#graph-options option"));
  const options = listed.map((each) => /** @type {[string, string]} */ ([each.getAttribute("value") ?? "", each.text]));
  const select = selector(`${form.id}-graph`, options, form.fields().graph ?? "", (graph) => form.set({ graph }));
  return labelled("graph", "Under the main graph, also show", select);
}
