// The buttons that change settings. components/widgets/basic.py says in data attributes which.

import { all, dataOf, delegate, onAction, one } from "../core/dom.mjs";
import { without } from "../core/settings.mjs";

/** @import { Changes, Config } from "../core/protocol.mjs" */
/** @import { Settings } from "../core/settings.mjs" */

/** @param {HTMLElement} button @returns {Changes} */
export const changesOf = (button) => JSON.parse(dataOf(button, "set"));

/** @param {string} one @param {string | null} other */
const sameValue = (one, other) => one === (other ?? "") || (one !== "" && Number(one) === Number(other));

/** @param {{ config: Config, settings: Settings }} parts */
export function connectButtons({ config, settings }) {
  const { edit, value, wanted } = settings;
  const { pinsSetting } = config;

  settings.onView(() => {
    for (const button of all("button[data-set]:not(.plain)")) {
      const inForce = Object.entries(changesOf(button)).every(([name, text]) => sameValue(value(name), text));
      button.setAttribute("aria-pressed", `${inForce}`);
    }
    for (const button of all("[data-toggle]")) {
      button.setAttribute("aria-pressed", `${value(dataOf(button, "toggle")) === dataOf(button, "on")}`);
    }
    for (const select of all("select[name]")) Object.assign(select, { value: wanted(select.id) });
    for (const button of all("#unpin")) button.hidden = !value(pinsSetting);
  });

  delegate("click", "button[data-set]", (button) => edit(changesOf(button)));
  delegate("change", "select[name]", (select) =>
    edit({ [select.id]: /** @type {HTMLSelectElement} */ (select).value }),
  );
  delegate("click", "[data-tab]", (button) => edit({ tab: dataOf(button, "tab") }));
  delegate("click", "[data-toggle]", (button) => {
    settings.toggle(dataOf(button, "toggle"), dataOf(button, "on"), dataOf(button, "off"));
  });

  onAction("reset", () => {
    if (value("lesson")) return edit({ step: value("step"), choice: value("choice") || null });
    const names = Object.keys(without(config.defaults, ["tab", ...config.preferences]));
    edit(Object.fromEntries(names.map((name) => [name, config.resetsTo[name] ?? null])));
  });
  onAction("pin", async () => {
    await settings.settled();
    const [pins, { pin }] = [`${value(pinsSetting)}~`.split("~"), settings.view()];
    if (!pins.includes(pin)) pins[pins.indexOf("")] = pin;
    edit({ [pinsSetting]: pins.join("~") });
  });
  onAction("unpin", () => {
    one("[data-action=pin]").focus(); // this button is about to go
    edit({ [pinsSetting]: null });
  });
  onAction("removePin", ({ value: number }) => {
    one("[data-action=pin]").focus();
    const pins = wanted(pinsSetting).split("~");
    pins[Number(number) - 1] = ""; // the gap keeps the others in their colours
    edit({ [pinsSetting]: pins.join("~") });
  });
  onAction("resample", () => edit({ sample: `${(Number(wanted("sample")) + 1) % 2 ** 32}` }));
}
