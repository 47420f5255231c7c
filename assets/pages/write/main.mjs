// The lesson editor. It makes its parts, and connects the toolbar.

import { all, onAction, one, write } from "../../core/dom.mjs";
import { offerHomework } from "../../features/homework.mjs";
import { offerSpread } from "../../features/network/spread.mjs";
import { offerPopulations } from "../../features/populations/buttons.mjs";
import { saveText } from "../../features/saving.mjs";
import { connectPlayer } from "../../features/watch/player.mjs";
import { addNamePlacer } from "../../graphs/names.mjs";
import { STRATEGY_NAMES } from "../../graphs/strategy_names.mjs";
import { createCards } from "./cards.mjs";
import { createChecker } from "./checker.mjs";
import { createDraft } from "./draft.mjs";
import { connectPicture } from "./picture.mjs";
import { offerStarts } from "./starting.mjs";
import { createTextView } from "./text_view.mjs";
import { offerDraftUndo } from "./undo.mjs";

/** @import { Parts } from "../../main.mjs" */
/** @import { Checker } from "./checker.mjs" */

/** @param {Parts} parts */
export function connectPage(parts) {
  const { config, settings } = parts;
  const draft = createDraft(() => ({
    cards: [{}, config.freshStart].map((picture) => ({ fields: {}, picture, source: [] })),
    text: null,
    edited: "cards",
    step: 1,
  }));
  const checker = createChecker({ ...parts, draft });
  const starts = offerStarts({ ...parts, draft, checker });
  const cards = createCards({ draft, checker });
  const textView = createTextView({ draft, checker, openLink: (packed) => starts.open({ packed }) });
  const picture = connectPicture({ settings, draft, checker });
  offerDraftUndo({ settings, draft });
  showStatus({ draft, checker });
  offerToTakeAway(parts, draft, checker);
  addNamePlacer(STRATEGY_NAMES);
  offerPopulations(parts);
  connectPlayer(parts);
  offerSpread(parts);

  /** @param {string} view */
  function showView(view) {
    [cards.holder.hidden, textView.holder.hidden] = [view !== "cards", view !== "text"];
    for (const button of all("[data-action=editorView]")) {
      button.setAttribute("aria-pressed", `${button.getAttribute("value") === view}`);
    }
    cards.fitBoxes();
  }

  onAction("editorView", ({ value }) => showView(value));
  onAction("startFromPaste", () => {
    draft.startAnother({ text: "", cards: null, edited: "text", step: 1 });
    showView("text");
    textView.focus();
  });

  one("#lesson-editor").append(cards.holder, textView.holder);
  cards.render();
  textView.render();
  showView(draft.content().cards ? "cards" : "text");
  checker.check();
  setTimeout(() => picture.show().then(starts.takeHandoff)); // once the page has had its first view
  return null;
}

/** @param {{ draft: import("./draft.mjs").Draft, checker: Checker }} parts */
function showStatus({ draft, checker }) {
  let verdict = "";
  function show() {
    const stored = draft.isStored() ? "Saved in this browser." : "Not saved: this browser stores nothing. Download it.";
    write("draft-status", `${draft.isBlank() ? "" : stored} ${verdict}`.trim());
    one("#lesson-editor").setAttribute("aria-busy", `${!checker.isCurrent()}`);
  }
  draft.onChange(show);
  checker.onChecked((checked) => {
    const count = checked instanceof Error ? 1 : checked.problems.filter(({ isMistake }) => isMistake).length;
    verdict = count ? `${count} to do.` : "Ready.";
    show();
  });
  show();
}

/** @param {Parts} parts @param {import("./draft.mjs").Draft} draft @param {Checker} checker */
function offerToTakeAway(parts, draft, checker) {
  const { settings, notify, sharing } = parts;
  /** @param {Error} error */
  const complain = ({ message }) => notify("input", message);

  async function latest() {
    await settings.settled();
    return checker.latest();
  }

  async function finished() {
    const { link, cards, problems } = await latest();
    const first = problems.find(({ isMistake }) => isMistake);
    const where = first?.card ? `Step ${first.card}: ` : "";
    if (first) throw new Error(`The lesson is not ready. ${where}${first.onCard}`);
    notify("input", "");
    return { link: new URL(link, location.href).href, title: cards[0].fields.title };
  }

  async function download() {
    await settings.settled();
    const text = draft.content().text ?? (await checker.latest()).text;
    const words = draft
      .content()
      .cards?.[0].fields.title?.toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["lesson"];
    saveText(`${text.trimEnd()}\n`, `${words.join("-").slice(0, 60)}.lesson`);
  }

  sharing.shareLesson(async () => (await finished()).link);
  offerHomework(parts, finished);
  onAction("downloadLesson", () => download().catch(complain));
  // In this tab, since a browser may block one that opens after a wait. Back leads to the draft.
  onAction("tryLesson", () => finished().then(({ link }) => location.assign(link), complain));
}
