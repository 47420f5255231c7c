// The box for an estimate. A prediction counts once, so only Enter or its button sends it.

import { delegate, input, onAction, one } from "../../core/dom.mjs";

const UNCONFIRMED = "?"; // as in components/lessons/estimates.py
const BOX = `<input id="input-estimate" maxlength="60" autocomplete="off" autocapitalize="none"
  spellcheck="false" enterkeyhint="send">`;

/** @param {{ settings: import("../../core/settings.mjs").Settings, onChange: (text: string) => void }} parts */
export function connectEstimate({ settings, onChange }) {
  one("#estimate-box").innerHTML = BOX;
  const box = input("#input-estimate");

  function send() {
    if (box.value.trim()) settings.edit({ estimate: UNCONFIRMED + box.value.trim() });
    else box.focus();
  }

  onAction("estimated", send);
  delegate("keydown", "#input-estimate", (_, { key, isComposing }) => key === "Enter" && !isComposing && send());
  delegate("input", "#input-estimate", () => {
    onChange(box.value);
    // The readings on offer are those of the earlier text.
    if (settings.wanted("estimate")) settings.edit({ estimate: null });
  });
  settings.onView(({ errors }) => box.setAttribute("aria-invalid", `${"estimate" in errors}`));

  return {
    /** @param {string} draft */
    restore(draft) {
      box.value = draft || settings.value("estimate").replace(UNCONFIRMED, "");
    },
  };
}
