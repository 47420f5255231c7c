// The question on a phone, the controls that answer it, and whether the answer is in.

import { all, delegate, element, input, onAction, one, write } from "../../../core/dom.mjs";
import { connectPad } from "../../sketch_pad.mjs";
import { gameShown, paragraphs } from "../elements.mjs";

/** @import { Drafts } from "../../../pages/lessons/drafts.mjs" */
/** @import { Asked } from "../../../core/protocol.mjs" */
/** @import { Reading, Seat } from "./seat.mjs" */

/** @param {{ drafts: Drafts, onAnswer: (value: string) => void }} parts */
export function createSheet({ drafts, onAnswer }) {
  const box = input("#input-estimate");
  const pad = connectPad({ onChange: keepDraft, onSend: send });
  let posed = { question: 0, unit: "" };

  delegate("click", "#lesson-choices button, #estimate-readings button", (button, { detail }) => {
    if (detail > 1) return; // these buttons may have appeared under a double tap
    const { value } = /** @type {HTMLButtonElement} */ (button);
    box.value = value;
    send(value);
  });
  delegate("keydown", "#input-estimate", (_, { key }) => key === "Enter" && send(box.value));
  delegate("input", "#input-estimate", () => keepDraft(box.value));
  onAction("estimated", () => send(box.value));

  /** @param {string} value */
  function send(value) {
    drafts.forget();
    onAnswer(value);
  }

  /** @param {string} text */
  function keepDraft(text) {
    drafts.write(posed.question, text);
    sayUnsent();
  }

  function sayUnsent() {
    say("changed", "Not sent yet. Press Send when you are ready.");
    offer("", []);
  }

  /** @param {string} typed @param {Reading[]} readings */
  function offer(typed, readings) {
    const buttons = readings.map(({ value, words }) => element("button", { value }, words));
    const question = element("p", {}, `Not sent yet. Which do you mean by “${typed.trim()}”?`);
    one("#estimate-readings").replaceChildren(...(buttons.length ? [question, ...buttons] : []));
    if (buttons.length) one("#estimate-readings").scrollIntoView({ block: "nearest" });
  }

  /** @param {string | null} value An estimate may be typed in many ways, so the student sees how it was read. */
  const asRead = (value) => (one("main").dataset.kind === "estimate" ? `: ${value}${posed.unit}` : "");

  /** @param {string} delivery @param {string} text */
  function say(delivery, text) {
    one("#delivery").dataset.delivery = delivery;
    write("delivery", text);
  }

  /** @param {string | null} value Puts an answer back into the controls. */
  function restore(value) {
    box.value = value ?? "";
    pad.restore(value ?? "");
    press(value);
  }

  /** @param {string | null} value */
  function press(value) {
    for (const button of all("#lesson-choices button")) {
      button.setAttribute("aria-pressed", `${button.getAttribute("value") === value}`);
    }
  }

  return {
    /** @param {Asked} asked @param {ReturnType<Seat["given"]>} given */
    pose({ question, kind, text, choices, again, game, inPercent, axis, isOwn }, given) {
      posed = { question, unit: kind === "estimate" && inPercent ? "%" : "" };
      one("main").dataset.kind = kind;
      write("lesson-title", `Question ${question}${again ? ": once more" : ""}`);
      one("#lesson-source").hidden = !isOwn;
      one("#lesson-question").replaceChildren(...paragraphs(text));
      one("#game").replaceChildren(...(game ? gameShown(game) : []));
      const buttons = choices.map((choice, i) => element("button", { value: `${i + 1}` }, choice));
      one("#lesson-choices").replaceChildren(...buttons);
      write("estimate-label", inPercent ? "Your estimate, in %" : "Your estimate");
      write("pad-title", axis?.title ?? "");
      write("pad-end", axis?.end ?? "");
      // With its unit, a chance that is in is not asked about again.
      const sent = given && given.value + (given.delivery === "in" ? posed.unit : "");
      restore(drafts.read(question) || sent);
    },
    /** @param {boolean} isClosed */
    lock(isClosed) {
      for (const control of all(".answer :is(button, input)")) control.toggleAttribute("disabled", isClosed);
      one("#pad").toggleAttribute("inert", isClosed);
    },
    /** @param {ReturnType<Seat["given"]>} given To the open question. */
    showDelivery(given) {
      if (drafts.read(posed.question)) return sayUnsent();
      const { value = null, delivery = "none", refusal = "", readings = [] } = given ?? {};
      const texts = {
        none: "",
        sending: "Sending…",
        in: `✓ Your answer is in${asRead(value)}. You can still change it.`,
        refused: readings.length ? "" : refusal,
      };
      say(delivery, texts[delivery]);
      offer(value ?? "", readings);
      press(value);
    },
    /** @param {string | null} value @param {boolean} hasTried */
    showCounted(value, hasTried) {
      const missing = hasTried ? "The question closed before your answer was in." : "This question is closed.";
      say(value ? "in" : "missed", value ? `✓ Your answer is in${asRead(value)}. The question is closed.` : missing);
      offer("", []);
      restore(value);
    },
  };
}
