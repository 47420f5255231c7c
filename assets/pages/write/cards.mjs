// The cards: the lesson's own, and one for each step. Only the step on show is unfolded.

import { all, element, one } from "../../core/dom.mjs";
import { fitHeight, lineField, smallButton } from "./fields.mjs";
import { setPicture, TO_RECHECK } from "./picture.mjs";
import { stepFields } from "./step_fields.mjs";

/** @import { Card, CheckedDraft, Problem } from "../../core/protocol.mjs" */
/** @import { Form, TextBox } from "./fields.mjs" */

const MOST_STEPS = 40;
const WAITING = "The cards will show once the server has read the text.";

/** @param {{ draft: import("./draft.mjs").Draft, checker: import("./checker.mjs").Checker }} parts */
export function createCards({ draft, checker }) {
  const holder = element("div", { id: "cards" });
  /** @type {Pick<CheckedDraft, "numbers" | "sliders">} */
  let offered = { numbers: [], sliders: [] };

  /** @param {number} place @returns {Form} */
  const formOf = (place) => ({
    ...offered,
    id: `card-${place}`,
    fields: () => draft.content().cards?.[place].fields ?? {},
    usePictureEverywhere: () =>
      draft.editCards((cards) => {
        for (const card of cards.slice(1)) setPicture(card, cards[place].picture);
      }),
    set: (changes, box) => draft.editCards((cards) => void Object.assign(cards[place].fields, changes), box),
  });

  /** @param {number} from @param {number} to @param {string} way */
  function move(from, to, way) {
    draft.editCards((cards) => {
      cards.splice(to, 0, ...cards.splice(from, 1));
      return to;
    });
    focusFirst(`#card-${to}-${way}:enabled`, `#card-${to}-open`);
  }

  /** @param {number} place A card above it folds, which may pull it out of the window. */
  function unfold(place) {
    draft.select(place);
    one(`#card-${place}-open`).scrollIntoView({ block: "nearest" });
  }

  /** @param {number} place */
  function remove(place) {
    draft.editCards((cards) => {
      cards.splice(place, 1);
      return Math.max(Math.min(place, cards.length - 1), 1);
    });
    focusFirst(`#card-${draft.content().step}-open`, "#add-step");
  }

  /** It starts from the picture of the last step. */
  function add() {
    draft.editCards(
      (cards) => cards.push({ fields: {}, picture: { ...cards[cards.length - 1].picture }, source: [] }) - 1,
    );
    focusFirst(`#card-${draft.content().step}-question`);
  }

  /** @param {Card} card @param {number} place @param {Card[]} cards */
  function cardShown({ fields }, place, cards) {
    const [id, form, isOpen] = [`card-${place}`, formOf(place), place === draft.content().step];
    const problems = element("div", { className: "problems" });
    const card = (/** @type {Node[]} */ ...parts) => element("section", { id, className: "card" }, ...parts);
    if (!place)
      return card(
        lineField(form, "title", "Title"),
        lineField(form, "summary", "One line about it (optional)"),
        problems,
      );

    const label = [element("b", {}, `Step ${place}`), element("span", {}, isOpen ? "" : (fields.question ?? ""))];
    if (fields[TO_RECHECK] && !isOpen) label.splice(1, 0, element("i", { className: "remark" }, "check again"));
    const opener = element(
      "button",
      { id: `${id}-open`, className: "plain opener", ariaExpanded: `${isOpen}`, onclick: () => unfold(place) },
      ...label,
    );
    const up = smallButton(`${id}-up`, "↑", `Move step ${place} up`, () => move(place, place - 1, "up"));
    const down = smallButton(`${id}-down`, "↓", `Move step ${place} down`, () => move(place, place + 1, "down"));
    [up.disabled, down.disabled] = [place === 1, place === cards.length - 1];
    const away = smallButton(`${id}-remove`, "×", `Remove step ${place}`, () => remove(place));
    return card(
      element("div", { className: "step-head" }, opener, up, down, away),
      problems,
      ...(isOpen ? stepFields(form) : []),
    );
  }

  /** The box in use keeps the focus and its cursor. */
  function render() {
    const { cards } = draft.content();
    const active = /** @type {TextBox | null} */ (
      holder.contains(document.activeElement) ? document.activeElement : null
    );
    const { id = "", selectionStart = null, selectionEnd = null } = active ?? {};
    if (!cards) return holder.replaceChildren(element("p", { className: "card" }, WAITING));
    const isFull = cards.length > MOST_STEPS;
    const more = element(
      "button",
      { id: "add-step", disabled: isFull, onclick: add },
      isFull ? `A lesson has at most ${MOST_STEPS} steps` : "Add a step",
    );
    holder.replaceChildren(...cards.map(cardShown), more);
    all("textarea", holder).forEach(fitHeight);
    const again = /** @type {TextBox | null} */ (document.getElementById(id));
    again?.focus({ preventScroll: true });
    if (selectionStart !== null) again?.setSelectionRange(selectionStart, selectionEnd);
  }

  /** @param {Problem[]} problems */
  function showProblems(problems) {
    for (const place of all(".problems", holder)) place.replaceChildren();
    for (const box of all("[aria-describedby]", holder)) box.removeAttribute("aria-describedby");
    for (const [number, { card, field, onCard, line, isMistake }] of problems.entries()) {
      const [section] = all(`#card-${card}`, holder);
      const [own] = field ? all(`[data-field="${field}"]`, section) : [];
      const isUnfolded = card === 0 || card === draft.content().step;
      const where = !own && isUnfolded && line ? ` (line ${line} of the text)` : "";
      const text = element("p", { id: `problem-${number}`, className: isMistake ? "remark" : "quiet" }, onCard + where);
      if (section) one(":scope > .problems", own ?? section).append(text);
      if (own) all("input:not([type=radio]), textarea, select", own)[0]?.setAttribute("aria-describedby", text.id);
    }
  }

  draft.onReplace(render);
  checker.onChecked((checked) => {
    if (checked instanceof Error) return;
    const { numbers, sliders, problems } = checked;
    if (JSON.stringify({ numbers, sliders }) !== JSON.stringify(offered)) {
      offered = { numbers, sliders };
      render();
    }
    showProblems(problems);
  });
  return { holder, render, fitBoxes: () => all("textarea", holder).forEach(fitHeight) };
}

/** @param {string[]} selectors */
const focusFirst = (...selectors) => selectors.flatMap((each) => all(each))[0]?.focus();
