// The choices of a step, as rows: each has its text, whether it is right, and a reply for those who pick it.

import { all, element } from "../../core/dom.mjs";
import { lineBox, numberMenu, plainButton, smallButton, withProblems } from "./fields.mjs";

/** @import { Card, Texts } from "../../core/protocol.mjs" */
/** @import { Form, TextBox } from "./fields.mjs" */
/** @typedef {{ text: string, isRight: boolean, reason: string }} Row */

const NUMBERS = [1, 2, 3, 4, 5, 6];
export const CHOICE_FIELDS = ["choices", "answer", ...NUMBERS.map((number) => `reason ${number}`)];

/** @param {Texts} fields @returns {Row[]} */
function rowsIn(fields) {
  const texts = (fields.choices ?? "").split("\n");
  return [...texts, ...(texts.length < 2 ? [""] : [])].map((text, at) => ({
    text,
    isRight: Number(fields.answer) === at + 1,
    reason: fields[`reason ${at + 1}`] ?? "",
  }));
}

/** @param {Row[]} rows @returns {Texts} */
const fieldsOf = (rows) => ({
  choices: rows.map(({ text }) => text).join("\n"),
  answer: `${rows.findIndex(({ isRight }) => isRight) + 1 || ""}`,
  ...Object.fromEntries(NUMBERS.map((number) => [`reason ${number}`, rows[number - 1]?.reason ?? ""])),
});

/** @param {Card} card @returns {Card} A file has no empty choice, and no reply to the right one. */
export function asSent({ fields, picture, source }) {
  const filled = rowsIn(fields).filter(({ text }) => text.trim());
  const rows = filled.map((row) => (row.isRight ? { ...row, reason: "" } : row));
  return { fields: { ...fields, ...("choices" in fields && fieldsOf(rows)) }, picture, source };
}

/** @param {Form} form */
export function choicesField(form) {
  const rows = rowsIn(form.fields());
  const list = element("div", { className: "choice-rows" }, ...rows.map(rowShown));
  /** @type {TextBox} */
  let lastUsed = /** @type {TextBox} */ (list.querySelector("input:not([type=radio])"));
  list.addEventListener("focusin", ({ target }) => {
    if (target instanceof HTMLInputElement && target.type === "text") lastUsed = target;
  });

  /** @param {string} [box] */
  function save(box) {
    form.set(fieldsOf(rows), box);
    numberReasons();
  }

  /** The server counts only the choices that are filled. */
  function numberReasons() {
    const filled = rows.filter(({ text }) => text.trim());
    for (const [at, holder] of all(".card-field", list).entries()) {
      holder.dataset.field = `reason ${filled.indexOf(rows[at]) + 1}`;
    }
  }

  /** @param {Row} row @param {number} at */
  function rowShown(row, at) {
    const [id, label] = [`${form.id}-choice-${at + 1}`, `Choice ${at + 1}`];
    const typed =
      (/** @type {"text" | "reason"} */ part) => (/** @type {string} */ text, /** @type {string} */ box) => {
        row[part] = text;
        save(box);
      };
    const radio = element("input", {
      id: `${id}-right`,
      type: "radio",
      name: `${form.id}-answer`,
      checked: row.isRight,
    });
    radio.setAttribute("aria-label", `${label} is right`);
    radio.onchange = () => {
      for (const each of rows) each.isRight = each === row;
      save();
    };
    const remove = smallButton(`${id}-remove`, "×", `Remove choice ${at + 1}`, () => {
      rows.splice(at, 1);
      save();
    });
    const reason = lineBox(`${id}-reason`, row.reason, typed("reason"), `Why choice ${at + 1} is wrong (optional)`);
    const main = [lineBox(id, row.text, typed("text"), label), element("label", {}, radio, " Right"), remove];
    Object.assign(reason, { className: "reason", hidden: row.isRight || !(row.reason || form.fields().answer) });
    remove.disabled = rows.length <= 2;
    return withProblems("", element("div", { className: "row" }, ...main), reason);
  }

  function add() {
    rows.push({ text: "", isRight: false, reason: "" });
    save();
    document.getElementById(`${form.id}-choice-${rows.length}`)?.focus();
  }

  numberReasons();
  const menu = numberMenu(form, `${form.id}-choices`, () => lastUsed);
  const more = plainButton("Add a choice", add, { hidden: rows.length >= NUMBERS.length });
  const head = element("div", { className: "label-row" }, element("span", {}, "Choices"), menu);
  return withProblems("answer", withProblems("choices", head, list, more));
}
