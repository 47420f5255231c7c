// The page's controls and graphs show the picture of the step on show, and a change of them is a change of it.

import { setProps } from "../../core/dash.mjs";
import { all, one } from "../../core/dom.mjs";
import { differences, only, without } from "../../core/settings.mjs";
import { cardOf } from "../../graphs/cards.mjs";

/** @import { Card, Texts } from "../../core/protocol.mjs" */

export const TO_RECHECK = "to recheck"; // the server knows no such field, so it is left out of the file

/** @param {Card} card @param {Texts} picture What was written about the old one may no longer hold. */
export function setPicture(card, picture) {
  const isWritten = card.fields.answer || card.fields.explanation;
  if (isWritten && differences(card.picture, picture).length) card.fields[TO_RECHECK] = "1";
  card.picture = { ...picture };
}

/**
 * @param {{ settings: import("../../core/settings.mjs").Settings, draft: import("./draft.mjs").Draft,
 *   checker: import("./checker.mjs").Checker }} parts
 */
export function connectPicture({ settings, draft, checker }) {
  const visitors = [...settings.preferences, "hide", "formulas", "why", "tab"];
  const picture = () => without(settings.texts(), visitors);
  /** @type {{ card: Card, before: Texts } | null} The step whose picture the edits on their way will change. */
  let editing = null;
  let isRestoring = false;
  let shown = "";

  function stepOnShow() {
    const { cards, step } = draft.content();
    return cards?.[step];
  }

  async function show() {
    while (settings.isEditing()) await settings.settled();
    const card = stepOnShow();
    if (!card) return;
    const hasNetwork = Boolean(card.picture.network || card.picture.edges); // in place of the main graph
    const graphs = [card.fields.graph, hasNetwork && "network"].map((name) => `beside-${name}`);
    for (const each of all(".beside")) each.hidden = !graphs.includes(each.id);
    const isOnSimplex = ["simplex", "winner"].includes(card.fields.graph); // so is that
    cardOf("fixation-graph").hidden = hasNetwork || isOnSimplex;
    one("main").dataset.simplex = `${Number(isOnSimplex)}`;
    if (JSON.stringify(card.picture) === shown) return;
    shown = JSON.stringify(card.picture);
    isRestoring = true;
    settings.restore({ ...card.picture, ...only(settings.texts(), visitors) });
    isRestoring = false;
  }

  settings.onEdit(() => {
    const card = stepOnShow();
    if (card && !isRestoring) editing ??= { card, before: picture() };
  });
  settings.onSettled(() => {
    const { card, before } = editing ?? {};
    editing = null;
    if (!card || !before || !differences(before, picture()).length) return;
    shown = JSON.stringify(picture());
    draft.editCards(() => setPicture(card, picture()));
  });
  draft.onReplace(show);
  draft.onChange(() => one("#step-preview").setAttribute("aria-busy", "true"));
  checker.onChecked((checked) => {
    if (!(checked instanceof Error)) setProps("step-preview", { children: checked.preview });
    one("#step-preview").setAttribute("aria-busy", "false");
  });
  return { show };
}
