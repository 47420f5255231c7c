// The Game menu. A game comes back as it was left, and takes away what it brought along.

import { all, delegate, onAction, one } from "../core/dom.mjs";
import { createMemory } from "../core/memory.mjs";
import { only, without } from "../core/settings.mjs";
import { changesOf } from "./buttons.mjs";

/** @import { Changes, Config } from "../core/protocol.mjs" */
/** @import { Settings } from "../core/settings.mjs" */

/**
 * @typedef {object} Remembered
 * @property {Record<string, Changes>} games What was set in each. Under `matrix`, the payoffs that are no preset.
 * @property {Changes} general The visitor's own values of what a game may bring along, such as the rule.
 * @property {Changes} converted What a named game left behind when it was turned into four payoffs.
 */

const MATRIX = "matrix";

/** @param {{ config: Config, settings: Settings }} parts */
export function connectGameMenu({ config, settings }) {
  /** @type {Remembered} */
  const empty = { games: {}, general: {}, converted: {} };
  const hasOwnGames = ["lessons", "networks"].includes(config.page);
  const memory = createMemory(hasOwnGames ? `games in ${config.page}` : "games", empty, "sessionStorage");
  const { value } = settings;
  const gameInForce = () => config.games[value("game")];

  /** @param {string[]} names @returns {Changes} */
  const valuesOf = (names) => Object.fromEntries(names.map((name) => [name, value(name) || null]));
  /** @param {Changes} values @returns {string[]} */
  const stillInForce = (values) => Object.keys(values).filter((name) => value(name) === (values[name] ?? ""));
  /** @param {Changes} changes */
  const beyondPayoffs = (changes) => without(changes, ["game", ...config.games[MATRIX].parameters]);

  /** A start that the visitor has chosen goes on to the next game. A rule or a name belongs to this one. */
  function broughtAlong() {
    const { suggests } = gameInForce();
    const suggested = Object.keys(suggests).filter((name) => name !== "k" || value(name) === suggests[name]);
    return [...suggested, ...stillInForce(memory.read().converted)];
  }

  function remember() {
    const [{ games, general, converted }, brought] = [memory.read(), broughtAlong()];
    const { parameters, suggests } = gameInForce();
    const own = value("game") === MATRIX ? ["names", ...brought] : Object.keys(suggests);
    const isPreset = value("game") === MATRIX && !one(`#game-${MATRIX}`).hasAttribute("selected");
    memory.change({
      games: isPreset ? games : { ...games, [value("game")]: valuesOf([...parameters, ...own]) },
      general: { ...general, ...without(valuesOf(config.broughtByGames), brought) },
      converted: only(converted, stillInForce(converted)),
    });
  }

  /** @param {HTMLOptionElement} option */
  async function choose(option) {
    // What has just been typed belongs to the game that is being left.
    if (settings.isEditing() && !settings.pending().includes("game")) await settings.settled();
    const { games, general } = memory.read();
    const chosen = { ...changesOf(option), ...games[option.value] };
    const suggested = Object.keys(config.games[chosen.game ?? MATRIX].suggests);
    const restored = Object.fromEntries(broughtAlong().map((name) => [name, general[name] ?? null]));
    const isOwn = option.value === MATRIX;
    const changes = isOwn && games[MATRIX] ? { game: MATRIX, ...games[MATRIX] } : chosen;
    memory.change({ converted: isOwn ? beyondPayoffs(changes) : {} });
    const whole = { ...without(restored, suggested), ...changes };
    settings.edit(Number(whole.k) > Number(value("N")) ? { ...whole, k: null } : whole);
  }

  settings.onSettled(() => {
    // Once a visitor has chosen an option, the attribute alone no longer moves the choice.
    for (const option of all("select#game [selected]")) Object.assign(option, { selected: true });
  });
  settings.onView(remember);
  /** @param {HTMLElement} option */
  const onChoice = (option) => choose(/** @type {HTMLOptionElement} */ (option));
  delegate("change", "select#game", (select) => onChoice(one("option:checked", select)));
  delegate("click", "select#game option", onChoice); // by the presenter's keys
  delegate("click", "#edit-matrix", (button) => memory.change({ converted: beyondPayoffs(changesOf(button)) }));
  onAction("reset", memory.forget);
}
