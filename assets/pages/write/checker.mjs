// Has the server read the draft at each pause in the typing. Only the server knows the file format.

import { createSignal } from "../../core/signal.mjs";
import { asSent } from "./choices.mjs";

/** @import { Ask } from "../../core/channels.mjs" */
/** @import { CheckedDraft } from "../../core/protocol.mjs" */
/** @import { Signal } from "../../core/signal.mjs" */
/** @typedef {ReturnType<typeof createChecker>} Checker */

const PAUSE_MS = 250;

/** @param {{ ask: Ask, notify: import("../../core/notices.mjs").Notify, draft: import("./draft.mjs").Draft }} parts */
export function createChecker({ ask, notify, draft }) {
  const checked = /** @type {Signal<CheckedDraft | Error>} */ (createSignal());
  /** @type {CheckedDraft | Error | null} Null while the draft is newer. */
  let outcome = null;
  /** @type {Promise<void> | null} */
  let running = null;
  let changes = 0;
  let timer = 0;

  async function checkLatest() {
    while (!outcome) {
      const [seen, { text, cards, edited, step }] = [changes, draft.content()];
      const lesson = edited === "cards" ? { cards: cards?.map(asSent) } : { text };
      const reply = await ask("draft", { lesson, step }).catch((/** @type {Error} */ refusal) => refusal);
      if (seen !== changes) continue;
      outcome = reply;
      notify("draft", reply instanceof Error ? reply.message : "");
      if (!(reply instanceof Error)) draft.complete(reply);
      checked.emit(reply);
    }
    running = null;
  }

  function check() {
    clearTimeout(timer);
    if (!outcome) running ??= checkLatest();
    return running;
  }

  draft.onChange(() => {
    changes++;
    outcome = null;
    clearTimeout(timer);
    timer = setTimeout(check, PAUSE_MS);
  });

  return {
    check,
    onChecked: checked.on,
    isCurrent: () => outcome !== null,
    /** Resolves with the draft as it now is, or throws the server's refusal. */
    async latest() {
      while (!outcome) await check();
      if (outcome instanceof Error) throw outcome;
      return outcome;
    },
  };
}
