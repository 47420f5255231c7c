// Conditions on the model's numbers, for a goal or a check, and the sliders that a goal leaves free.

import { element } from "../../core/dom.mjs";
import { lineBox, numberOptions, plainButton, selector, smallButton, withProblems } from "./fields.mjs";

/** @import { Form } from "./fields.mjs" */

/** @type {[string, string][]} */
const SIGNS = [
  [">", "is above"],
  ["<", "is below"],
  [">=", "is at least"],
  ["<=", "is at most"],
  ["=", "equals"],
];
const SIMPLE = /^([a-z]\w*)\s*(<=|>=|<|>|=)\s*([^<>=]*)$/i;
const NEW_CONDITION = "exact > ";

/** @param {Form} form @param {"goal" | "check"} name @param {string} label */
export function conditionsField(form, name, label) {
  const written = (form.fields()[name] ?? "").split("\n").filter(Boolean);
  const lines = written.length || name === "check" ? written : [NEW_CONDITION];
  /** @param {string} [box] */
  const save = (box) => form.set({ [name]: lines.join("\n") }, box);

  /** @param {string} line @param {number} at */
  function rowShown(line, at) {
    const id = `${form.id}-${name}-${at + 1}`;
    const parts = line.match(SIMPLE)?.slice(1) ?? [line]; // a chain of comparisons is edited as it is written
    const changer =
      (/** @type {number} */ part) =>
      (/** @type {string} */ value, box = "") => {
        parts[part] = value;
        lines[at] = parts.join(" ");
        save(box);
      };
    const remove = smallButton(`${id}-remove`, "×", "Remove this condition", () => {
      lines.splice(at, 1);
      save();
    });
    if (parts.length === 1) return [lineBox(id, line, changer(0), "Condition"), remove];
    const number = selector(`${id}-number`, numberOptions(form.numbers), parts[0], changer(0));
    const sign = selector(`${id}-sign`, SIGNS, parts[1], changer(1));
    number.setAttribute("aria-label", "Which number");
    sign.setAttribute("aria-label", "How it compares");
    return [number, sign, lineBox(`${id}-value`, parts[2], changer(2), "A value, such as 50%"), remove];
  }

  function add() {
    lines.push(NEW_CONDITION);
    save();
  }

  return withProblems(
    name,
    element("div", { className: "label-row" }, label),
    ...lines.map((line, at) => element("div", { className: "row condition" }, ...rowShown(line, at))),
    plainButton("Add a condition", add, { id: `${form.id}-${name}-add` }),
  );
}

/** @param {Form} form A slider that is ticked gets a box for its value in one solution. */
export function slidersField(form) {
  const { sliders = "", solution = "" } = form.fields();
  const pairs = solution.split("; ").map((pair) => pair.split(" = "));
  /** @type {Map<string, string>} */
  const ticked = new Map(sliders.split(", ").map((name) => [name, pairs.find(([each]) => each === name)?.[1] ?? ""]));
  ticked.delete("");

  /** @param {string} [box] */
  function save(box) {
    const solved = [...ticked].filter(([, value]) => value.trim()).map((pair) => pair.join(" = "));
    form.set({ sliders: [...ticked.keys()].join(", "), solution: solved.join("; ") }, box);
  }

  /** @param {import("../../core/protocol.mjs").NamedValue} slider */
  function rowShown({ name, label, value }) {
    const tick = element("input", { id: `${form.id}-slider-${name}`, type: "checkbox", checked: ticked.has(name) });
    tick.onchange = () => {
      if (!ticked.delete(name)) ticked.set(name, "");
      save();
    };
    const onInput = (/** @type {string} */ text, /** @type {string} */ box) => {
      ticked.set(name, text);
      save(box);
    };
    const box = lineBox(`${form.id}-solution-${name}`, ticked.get(name) ?? "", onInput, "A value that solves it");
    box.hidden = !tick.checked;
    const named = element("label", {}, tick, value ? ` ${label} (now ${value})` : ` ${label}`);
    return element("div", { className: "row free-slider" }, named, box);
  }

  const others = [...ticked.keys()].filter((name) => !form.sliders.some((slider) => slider.name === name));
  const listed = [...form.sliders, ...others.map((name) => ({ name, label: name, value: "" }))];
  const head = element("div", { className: "label-row" }, "Sliders that students may move");
  return withProblems("solution", withProblems("sliders", head, ...listed.map(rowShown)));
}
