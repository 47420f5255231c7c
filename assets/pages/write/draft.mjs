// The lesson being written, with undo. Every change is stored at once, whatever the server does.

import { createMemory } from "../../core/memory.mjs";
import { createSignal } from "../../core/signal.mjs";

/** @import { Card, CheckedDraft } from "../../core/protocol.mjs" */

/**
 * Later releases must read this too: see tests/stored/draft-1.json.
 * The form that was not edited last is null until the server has written it.
 * @typedef {object} Content
 * @property {string | null} text
 * @property {Card[] | null} cards The lesson's own, and then one for each step.
 * @property {"text" | "cards"} edited
 * @property {number} step The one on show.
 */
/** @typedef {ReturnType<typeof createDraft>} Draft */

const MOST_UNDONE = 200;

/** @param {string} id */
const memoryOf = (id) => createMemory(`own lesson ${id}`, { content: /** @type {Content | null} */ (null) });
const newId = () => `${Date.now()}-${Math.random().toString(36).slice(2, 6)}`;

/** @param {() => Content} blank */
export function createDraft(blank) {
  const index = createMemory("own lessons", { last: "", titles: /** @type {Record<string, string>} */ ({}) });
  const thisTab = createMemory("own lesson in this tab", { id: "" }, "sessionStorage");
  const [changed, replaced] = [createSignal(), createSignal()];
  let id = thisTab.read().id || index.read().last || newId();
  let memory = memoryOf(id);
  let content = memory.read().content ?? blank();
  /** @type {Record<"undo" | "redo", string[]>} Where each way leads, with the nearest last. */
  let history = { undo: [], redo: [] };
  let typingIn = "";

  function store() {
    memory.change({ content });
    const { titles } = index.read();
    const title = content.cards ? (content.cards[0].fields.title ?? "") : (titles[id] ?? "");
    index.change({ last: id, titles: { ...titles, [id]: title } });
    thisTab.change({ id });
  }

  /** @param {string} box Typing in one box, without a break, is undone in one go. Else empty. */
  function remember(box) {
    if (!box || box !== typingIn) history.undo = [...history.undo, JSON.stringify(content)].slice(-MOST_UNDONE);
    history.redo = [];
    typingIn = box;
  }

  /** @param {Content} other */
  function replace(other) {
    [content, typingIn] = [other, ""];
    replaced.emit();
    changed.emit();
  }

  /** @param {string} otherId @param {Content | null} [first] Of a draft that is not stored yet. */
  function open(otherId, first) {
    [id, memory, history] = [otherId, memoryOf(otherId), { undo: [], redo: [] }];
    thisTab.change({ id });
    replace(first ?? memory.read().content ?? blank());
    if (first || memory.read().content) store();
  }

  /** Another page may have changed this draft. Writing over that would lose it. */
  function catchUp() {
    const other = memory.read().content;
    if (other && JSON.stringify(other[other.edited]) !== JSON.stringify(content[other.edited])) {
      remember("");
      replace(other);
    }
  }

  addEventListener("storage", ({ key }) => key?.endsWith(` own lesson ${id}`) && catchUp());
  addEventListener("pageshow", ({ persisted }) => persisted && catchUp()); // in Back's cache it hears nothing

  return {
    id: () => id,
    content: () => content,
    titles: () => index.read().titles,
    isStored: () => memory.isStored(),
    isBlank: () => !memory.read().content,
    onChange: changed.on,
    /** When the cards or the text on screen must be made anew. */
    onReplace: replaced.on,
    open,
    /** @param {Content} [first] The draft so far stays in the list. */
    startAnother: (first) => open(newId(), first),
    remove() {
      memory.forget();
      const titles = Object.fromEntries(Object.entries(index.read().titles).filter(([each]) => each !== id));
      index.change({ titles, last: "" });
      open(Object.keys(titles).at(-1) ?? newId());
    },
    /** @param {(cards: Card[]) => number | void} change It may return the step to show. @param {string} [box] */
    editCards(change, box = "") {
      if (!content.cards) return;
      remember(box);
      const step = change(content.cards) ?? content.step;
      content = { cards: content.cards, text: null, edited: "cards", step };
      store();
      if (!box) replaced.emit();
      changed.emit();
    },
    /** @param {string} text @param {string} box */
    editText(text, box) {
      remember(box);
      content = { ...content, text, cards: null, edited: "text" };
      store();
      changed.emit();
    },
    /** @param {number} step */
    select(step) {
      replace({ ...content, step });
      if (memory.read().content) store();
    },
    /** @param {CheckedDraft} checked It fills in the form that is missing. */
    complete({ text, cards }) {
      if (content.text !== null && content.cards) return;
      const needsCards = !content.cards;
      content = { ...content, text: content.text ?? text, cards: content.cards ?? cards };
      if (memory.read().content) store();
      if (needsCards) replaced.emit();
    },
    /** @param {"undo" | "redo"} way */
    can: (way) => history[way].length > 0,
    /** @param {"undo" | "redo"} way */
    go(way) {
      const target = history[way].pop();
      if (!target) return;
      history[way === "undo" ? "redo" : "undo"].push(JSON.stringify(content));
      replace(JSON.parse(target));
      store();
    },
  };
}
