// The homework that this browser has set, with the keys that open its answers.

import { createMemory } from "../../../core/memory.mjs";
import { CLASSES, send } from "../requests.mjs";

/** @typedef {{ key: string, title: string, closes: number, erased: number, isOpen?: boolean }} Kept */

const LINE = /\b([A-Za-z]{6})[\s,;]+([\w-]{32})(?![\w-])/g;
const MOST_AT_ONCE = 100;

export function createKeys() {
  // Later releases must read this too: see tests/stored/homework-keys-1.json.
  const memory = createMemory("homework keys", { byCode: /** @type {Record<string, Kept>} */ ({}) });
  const byCode = () => memory.read().byCode;

  /** @param {string} code @param {Kept} kept */
  const keep = (code, { key, title, closes, erased, isOpen }) =>
    memory.change({ byCode: { ...byCode(), [code]: { key, title, closes, erased, isOpen } } });

  /** @param {string} code @param {string} key Resolves with why it was not added, if it was not. */
  async function add(code, key) {
    const reply = await send("GET", `${CLASSES}/${code}/summary`, { secret: key, seconds: 30 });
    if (reply.ok) keep(code, { ...reply.body, key });
    return reply.ok ? "" : `${code}: ${reply.error}`;
  }

  /** The one that closes last comes first. */
  const listed = () =>
    Object.entries(byCode())
      .filter(([, { erased }]) => 1000 * erased > Date.now())
      .sort(([, one], [, other]) => other.closes - one.closes);

  return {
    keep,
    listed,
    isStored: memory.isStored,
    /** @param {string} code */
    keyOf: (code) => byCode()[code]?.key ?? "",
    /** @param {string} code */
    forget: (code) => memory.change({ byCode: Object.fromEntries(listed().filter(([each]) => each !== code)) }),
    /** A line for each: its code, its key and its title. */
    asText: () =>
      listed()
        .map(([code, { key, title }]) => `${code} ${key} ${title.replace(/\s+/g, " ")}`)
        .join("\n"),
    /** @param {string} text As `asText` writes it. Resolves with what came of it, in words. */
    async addAll(text) {
      const lines = [...text.matchAll(LINE)];
      if (!lines.length) return "There is no key in this text. Each line has a code of six letters, then its key.";
      if (lines.length > MOST_AT_ONCE) return `Add at most ${MOST_AT_ONCE} at once.`;
      const refusals = [];
      for (const [, code, key] of lines) refusals.push(await add(code.toUpperCase(), key));
      return [`Added ${refusals.filter((each) => !each).length} of ${lines.length}.`, ...refusals].join(" ").trim();
    },
  };
}
