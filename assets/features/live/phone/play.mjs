// A round of a play on a phone: what the student saw, one tap to keep or switch, and at the end their path.

import { all, delegate, element, one, write } from "../../../core/dom.mjs";
import { gameShown, paragraphs } from "../elements.mjs";
import { showLink } from "./result.mjs";

/** @import { Asked, OwnAnswer, Shown } from "../../../core/protocol.mjs" */
/** @import { Seat } from "./seat.mjs" */

/** @param {number} value */
const amount = (value) => `${Number(value.toPrecision(10))}`.replace("-", "−");

/** @param {{ seat: Seat }} parts */
export function createPlay({ seat }) {
  /** @type {{ asked: Asked, own: OwnAnswer } | null} */
  let now = null;

  delegate("click", "#play-choices button", (button) => {
    if (now) seat.answer(now.asked.question, /** @type {HTMLButtonElement} */ (button).value);
  });

  /** @param {Asked} asked @param {OwnAnswer} own */
  function lateness({ question, round = 1, closed }, { strategy, chose, value }) {
    const tapped = closed || round > 1 ? seat.given(closed ? question : question - 1)?.value : "";
    const counted = closed ? value : chose && `${strategy}`;
    return tapped && tapped !== counted ? "Your last choice came too late, and did not count." : "";
  }

  function showDelivery() {
    if (!now) return;
    const { asked, own } = now;
    const stored = own.value ? { value: own.value, delivery: "in", refusal: "" } : null;
    const { value = null, delivery = "none", refusal = "" } = seat.given(asked.question) ?? stored ?? {};
    /** @type {Record<string, string>} */
    const texts = {
      none: lateness(asked, own),
      sending: "Sending…",
      in: "✓ Your choice is in. You can still change it.",
      refused: refusal.replace("This question is closed.", "This round is over."),
    };
    const shown = asked.closed ? "none" : delivery;
    one("#play-delivery").dataset.delivery = shown;
    write("play-delivery", texts[shown]);
    for (const button of all("#play-choices button")) {
      button.setAttribute("aria-pressed", `${button.getAttribute("value") === value}`);
    }
  }

  return {
    showDelivery,
    /** @param {Asked} asked @param {OwnAnswer} own */
    show(asked, own) {
      const { round, closed, choices: names, game, result } = asked;
      const isNew = now?.asked.question !== asked.question;
      now = { asked, own };
      write("play-title", closed ? "The play is over" : `Round ${round}`);
      write("play-total", own.strategy || own.path?.length ? `Your total: ${amount(own.total ?? 0)}` : "");
      one("#play-seen").replaceChildren(...(closed ? [] : seen(asked, own)));
      one("#play-choices").replaceChildren(...(closed ? [] : buttons(names, own.strategy)));
      one("#play-path").replaceChildren(...(own.path ?? []).map((step) => pathItem(step, names)));
      write("play-result", result?.summary ?? "");
      showLink("#play-explore", result?.link ?? "");
      one("#play-game").replaceChildren(...(game ? gameShown(game) : []));
      showDelivery();
      if (isNew) one("#play-title").focus();
    },
  };
}

/** @param {Asked} asked @param {OwnAnswer} own */
function seen({ text, choices }, { shown, strategy }) {
  if (shown) return [seenTable(shown, choices)];
  return paragraphs(strategy ? "You met nobody in the last round." : `${text}\n\nPick your strategy.`);
}

/** @param {Shown} shown @param {string[]} names */
function seenTable({ strategy, payoff, other_strategy: otherStrategy, other_payoff: otherPayoff }, names) {
  /** @param {string} who @param {number} played @param {number} earned */
  const row = (who, played, earned) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, who),
      element("td", { className: `strategy-${played}` }, names[played - 1]),
      element("td", {}, amount(earned)),
    );
  const heads = ["Last round", "Played", "Earned"].map((head) => element("th", { scope: "col" }, head));
  const rows = [row("You", strategy, payoff), row("Another", otherStrategy, otherPayoff)];
  return element("table", {}, element("tr", {}, ...heads), ...rows);
}

/** @param {string[]} names @param {number | null | undefined} strategy Keeping it always comes first. */
function buttons(names, strategy) {
  if (!strategy) return names.map((name, at) => element("button", { value: `${at + 1}` }, name));
  const other = 3 - strategy;
  return [
    element("button", { value: `${strategy}` }, `Keep: ${names[strategy - 1]}`),
    element("button", { value: `${other}` }, `Switch to: ${names[other - 1]}`),
  ];
}

/** @param {import("../../../core/protocol.mjs").OwnRound} step @param {string[]} names */
function pathItem({ round, strategy, payoff }, names) {
  const text = `${names[strategy - 1]}: ${payoff === null ? "met nobody" : amount(payoff)}`;
  return element("li", { value: round, className: `strategy-${strategy}` }, text);
}
