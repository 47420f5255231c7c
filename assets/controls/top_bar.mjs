// The links between the pages. Each page keeps its settings for the visit, and shared ones follow the visitor.

import { linkTo } from "../core/address.mjs";
import { all, dataOf } from "../core/dom.mjs";
import { createMemory } from "../core/memory.mjs";
import { only, without } from "../core/settings.mjs";

/** @import { Config, Texts } from "../core/protocol.mjs" */
/** @import { Settings } from "../core/settings.mjs" */

const HIDDEN_BY_LESSONS = ["erf", "moran", "neutral"];
/** @type {Record<string, string>} The population and the rule go both ways. Figure 1 stays the paper's. */
const PARTNER_OF = { game: "matrix", matrix: "game" };
const ALWAYS_IN_A_LINK = ["R", "S", "T", "P", "N", "beta"];

/** @param {{ config: Config, settings: Settings }} parts */
export function connectTopBar({ config, settings }) {
  const groups = createMemory("pages", /** @type {Record<string, Texts | undefined>} */ ({}), "sessionStorage");
  const tabs = createMemory("tabs", /** @type {Texts} */ ({}), "sessionStorage");
  const fresh = { ...only(config.defaults, ALWAYS_IN_A_LINK), ...config.freshStart };

  /** @param {Texts} texts What its game brings along is not the visitor's choice. */
  const suggestedIn = (texts) => Object.keys(config.games[texts.game ?? config.defaults.game].suggests);

  /** @param {string} group */
  function passOnChanges(group) {
    const { [group]: before = fresh, [PARTNER_OF[group]]: other = fresh } = groups.read();
    const staying = [...[before, other, settings.texts()].flatMap(suggestedIn), ...Object.keys(settings.view().errors)];
    const changed = config.shared.filter(
      (name) => !staying.includes(name) && settings.value(name) !== (before[name] ?? config.defaults[name]),
    );
    if (!changed.length) return;
    const joined = { ...other, ...Object.fromEntries(changed.map((name) => [name, settings.value(name)])) };
    groups.change({ [PARTNER_OF[group]]: without(joined, Number(joined.k) > Number(joined.N) ? ["k"] : []) });
  }

  function remember() {
    const [group, texts] = [config.keptAs[config.page], without(settings.texts(), config.preferences)];
    if (group in PARTNER_OF) passOnChanges(group);
    if (settings.value("lesson")) {
      groups.change({ game: without(texts, [...config.onPageOnly, ...HIDDEN_BY_LESSONS]) });
    } else if (group) {
      groups.change({ [group]: without(texts, group === "game" ? config.onPageOnly : ["hide"]) });
      tabs.change({ [config.page]: settings.value("tab") });
    }
  }

  function update() {
    remember();
    for (const link of /** @type {HTMLAnchorElement[]} */ (all("nav a"))) {
      const page = dataOf(link, "page");
      const [texts, tab] = [groups.read()[config.keptAs[page]], tabs.read()[page]];
      if (texts) link.href = linkTo({ ...texts, ...(tab && { tab }) }, link.pathname);
    }
  }

  settings.onView(update);
  // Back may bring the page out of the browser's cache, with its links as they were.
  addEventListener("pageshow", ({ persisted }) => persisted && update());
}
