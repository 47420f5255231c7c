// The controls on a narrow screen: a row of named values, and the one slider that is picked from it.

import { all, dataOf, delegate, element, onAction, one } from "../core/dom.mjs";

/** @import { Mode } from "../core/mode.mjs" */
/** @import { Settings } from "../core/settings.mjs" */
/** @import { DragState } from "../controls/drag_state.mjs" */
/** @import { Sliders } from "../controls/sliders.mjs" */

/** A headcount, such as Individuals, is a box without a slider. */
const HOLDERS = "[data-slider], .headcount";

/** @param {HTMLElement} holder */
const nameOf = (holder) => one("input", holder).id.slice("input-".length);

/** @param {{ settings: Settings, mode: Mode, sliders: Sliders, dragState: DragState }} parts */
export function connectSheet({ settings, mode, sliders, dragState }) {
  const sheet = one(".controls");
  const row = one(".values", sheet);
  /** @type {string[]} */
  let offered = [];
  let picked = "";

  /** The game, the rule and a lesson's step each hide some. The sheet shown whole tells which. */
  function usableSliders() {
    const state = dataOf(sheet, "sheet");
    sheet.dataset.sheet = "whole";
    const usable = all(HOLDERS, sheet).filter((each) => each.offsetParent && !each.closest("[inert], details"));
    sheet.dataset.sheet = state;
    return usable;
  }

  /** @param {string} name */
  function pick(name) {
    picked = name;
    for (const holder of all(HOLDERS, sheet)) holder.classList.toggle("picked", nameOf(holder) === name);
    for (const button of all("button", row)) button.setAttribute("aria-pressed", `${dataOf(button, "pick") === name}`);
  }

  /** @param {"one" | "whole" | "folded"} state */
  function show(state) {
    sheet.dataset.sheet = state;
    one("[data-action=wholeSheet]").setAttribute("aria-expanded", `${state === "whole"}`);
    one("[data-action=foldSheet]").setAttribute("aria-expanded", `${state !== "folded"}`);
    sheet.scrollTop = 0;
  }

  /** @param {string} name @param {string} text */
  function showValue(name, text) {
    for (const value of all(`[data-pick=${name}] span`, row)) value.textContent = text;
  }

  function refresh() {
    if (!mode.isNarrow()) return;
    const holders = usableSliders();
    const names = holders.map(nameOf);
    if (`${names}` !== `${offered}`) {
      row.replaceChildren(...holders.map(valueButton));
      // A slider that has just come, with a game or a rule, is the one wanted next. Not so when a goal frees all.
      const isNews = offered.length > 0 && settings.view().lesson?.kind !== "goal";
      const newcomer = isNews ? names.find((name) => !offered.includes(name)) : undefined;
      const candidates = [dragState.slider(), newcomer, picked, dataOf(one("main"), "intensity"), names[0]];
      pick(candidates.find((name) => name && names.includes(name)) ?? "");
      offered = names;
    }
    for (const holder of holders) {
      const name = nameOf(holder);
      const view = settings.view();
      if (name !== dragState.slider()) showValue(name, view.sliders[name]?.[0] ?? view.boxes[name]);
      // Two games may give one setting different letters.
      const [button, label] = [one(`[data-pick=${name}]`, row), one("label", holder)];
      const [symbol = label, meaning = label] = all("b, span", label);
      one("b", button).textContent = symbol.textContent;
      button.title = meaning.textContent ?? "";
    }
    tellWhoEarns(sheet);
  }

  settings.onView(refresh);
  mode.onChange(refresh);
  refresh();
  dragState.onMove(({ name, position }) => showValue(name, sliders.values(name)[position]));
  delegate("click", "[data-pick]", (button) => {
    pick(dataOf(button, "pick"));
    show("one");
  });
  onAction("wholeSheet", () => show(dataOf(sheet, "sheet") === "whole" ? "one" : "whole"));
  onAction("foldSheet", () => show(dataOf(sheet, "sheet") === "folded" ? "one" : "folded"));
}

/** @param {HTMLElement} holder */
function valueButton(holder) {
  const button = element("button", {}, element("b", {}), " ", element("span", {}));
  button.dataset.pick = nameOf(holder);
  button.classList.toggle("worded", holder.matches(".headcount"));
  return button;
}

/** @param {HTMLElement} sheet A payoff on its own lacks the matrix's headings, so its label takes them. */
function tellWhoEarns(sheet) {
  for (const matrix of all(".matrix", sheet)) {
    const [rows, columns] = [all(".row-head", matrix), all(".column-head", matrix)];
    const cells = rows.flatMap((row) => columns.map((column) => `${row.textContent} ${column.textContent}`));
    for (const [place, label] of all(".slider label", matrix).entries()) label.dataset.earner = cells[place];
  }
}
