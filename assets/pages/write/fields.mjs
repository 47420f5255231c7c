// The boxes on a card, each with its label and a place for its problems.

import { element } from "../../core/dom.mjs";

/** @import { NamedValue, Texts } from "../../core/protocol.mjs" */

/**
 * What the fields of one card work with.
 * @typedef {object} Form
 * @property {string} id It begins the ids of the card's elements.
 * @property {() => Texts} fields
 * @property {(changes: Texts, box?: string) => void} set Without the `box` being typed in, the card is made anew.
 * @property {() => void} usePictureEverywhere
 * @property {NamedValue[]} numbers
 * @property {NamedValue[]} sliders
 */
/** @typedef {HTMLInputElement | HTMLTextAreaElement} TextBox */

/** @param {string} name The field whose problems show here. @param {(Node | string)[]} children */
export function withProblems(name, ...children) {
  const holder = element("div", { className: "card-field" }, ...children, element("div", { className: "problems" }));
  holder.dataset.field = name;
  return holder;
}

/** @param {string} name @param {string} label @param {HTMLElement} control @param {Node[]} besideLabel */
export const labelled = (name, label, control, ...besideLabel) =>
  withProblems(
    name,
    element("div", { className: "label-row" }, element("label", { htmlFor: control.id }, label), ...besideLabel),
    control,
  );

/**
 * @param {string} id
 * @param {string} value
 * @param {(value: string, box: string) => void} onInput
 * @param {string} [label] For a box that has none beside it. It is the placeholder too.
 */
export function lineBox(id, value, onInput, label) {
  const box = element("input", { id, value, autocomplete: "off", placeholder: label ?? "", ariaLabel: label });
  box.oninput = () => onInput(box.value, id);
  return box;
}

/** @param {Form} form @param {string} name @param {string} label */
export function lineField(form, name, label) {
  const box = lineBox(`${form.id}-${name}`, form.fields()[name] ?? "", (text, id) => form.set({ [name]: text }, id));
  return labelled(name, label, box);
}

/** @param {Form} form @param {string} name @param {string} label */
export function proseField(form, name, label) {
  const box = element("textarea", { id: `${form.id}-${name}`, value: form.fields()[name] ?? "", rows: 2 });
  box.oninput = () => {
    form.set({ [name]: box.value }, box.id);
    fitHeight(box);
  };
  return labelled(
    name,
    label,
    box,
    numberMenu(form, box.id, () => box),
  );
}

/** @param {HTMLElement} box */
export function fitHeight(box) {
  box.style.height = "";
  box.style.height = `${box.scrollHeight + 2}px`;
}

/**
 * @param {string} id
 * @param {[string, string][]} options Each value with its label. One that is chosen and not among them is added.
 * @param {string} chosen
 * @param {(value: string) => void} onChange
 */
export function selector(id, options, chosen, onChange) {
  const all = options.some(([value]) => value === chosen) ? options : [[chosen, chosen || "Choose…"], ...options];
  const select = element("select", { id }, ...all.map(([value, label]) => new Option(label, value)));
  return Object.assign(select, { value: chosen, onchange: () => onChange(select.value) });
}

/** @param {NamedValue[]} numbers @returns {[string, string][]} */
export const numberOptions = (numbers) => numbers.map(({ name, label, value }) => [name, `${label} (now ${value})`]);

/** @param {string} text @param {() => unknown} onclick @param {Partial<HTMLButtonElement>} [more] */
export const plainButton = (text, onclick, more) => element("button", { className: "plain", onclick, ...more }, text);

/** @param {string} id @param {string} text @param {string} label @param {() => unknown} onclick */
export const smallButton = (id, text, label, onclick) =>
  plainButton(text, onclick, { id, title: label, ariaLabel: label });

/** @param {Form} form @param {string} id @param {() => TextBox} target Where the chosen number goes. */
export function numberMenu({ numbers }, id, target) {
  /** @param {string} name */
  function insert(name) {
    const box = target();
    box.focus();
    box.setRangeText(`{${name}}`, box.selectionStart ?? 0, box.selectionEnd ?? 0, "end");
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }

  const items = numbers.map(({ name, label, value }) =>
    element("button", { value: name, onclick: () => insert(name) }, label, element("b", {}, value)),
  );
  const opener = element("button", { id: `${id}-numbers`, disabled: !items.length }, "Insert a number");
  opener.dataset.action = "menu";
  opener.setAttribute("aria-expanded", "false");
  const note = element("p", { className: "quiet" }, "You see its name in braces, and students see its value.");
  const list = element("div", { className: "menu-items" }, note, ...items);
  return element("div", { className: "menu numbers" }, opener, list);
}
