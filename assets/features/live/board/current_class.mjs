// The class that this browser leads: its code and key, and how it stands on the server.

import { createMemory } from "../../../core/memory.mjs";
import { bodyOf, CLASSES, isPassing, keepPolling, send } from "../requests.mjs";

/** @import { Board } from "../../../core/protocol.mjs" */

const POLL_MS = 700;
const COMMAND_SECONDS = 30; // the truth of a question may take a while
const REPLACED = "Another window has ended this class, so this request was out of date. It changed nothing.";

/**
 * @param {object} parts
 * @param {(board: Board) => void} parts.onBoard
 * @param {(trouble: string) => void} parts.onTrouble Empty once it has passed.
 * @param {() => void} parts.onGone It has ended, here or elsewhere.
 */
export function leadClass({ onBoard, onTrouble, onGone }) {
  // `finished` is the last question that the teacher has moved on from, and `pictured` one that keeps the picture.
  const memory = createMemory("class", {
    code: "",
    key: "",
    finished: 0,
    pictured: 0,
    hidesCurves: false,
    isShown: false,
  });
  let [tag, shownCode] = ["", ""];
  let [asked, heard] = [0, 0];
  let isPolling = false;

  /** @param {string} method @param {string} path @param {import("../requests.mjs").Options} options */
  function request(method, path, options) {
    const { code, key } = memory.read();
    return send(method, `${CLASSES}/${code}${path}`, { secret: key, ...options });
  }

  function forget() {
    memory.forget();
    [tag, shownCode] = ["", ""];
    onGone();
  }

  /** Resolves with whether the class may still exist. */
  async function refresh() {
    const number = ++asked;
    const { code } = memory.read();
    const reply = code ? await request("GET", "/board", { tag }) : null;
    const latest = memory.read().code;
    // A later request may have overtaken it, or another window may have started the next class.
    if (number < heard || (latest && latest !== code)) return Boolean(latest);
    heard = number;
    if (!reply || [403, 404].includes(reply.status)) {
      forget();
      return false;
    }
    onTrouble(isPassing(reply) ? `${reply.error} Trying again…` : reply.error);
    if (reply.ok) {
      [tag, shownCode] = [reply.tag, code];
      onBoard(reply.body);
    }
    return true;
  }

  return {
    memory,
    async start() {
      const { code, key } = bodyOf(await send("POST", CLASSES, { seconds: COMMAND_SECONDS }));
      // If another window has started one meanwhile, its code may be on the projector already.
      if (memory.read().code) await send("DELETE", `${CLASSES}/${code}`, { secret: key });
      else memory.change({ code, key });
    },
    /** Resolves after the first look, with whether there is a class to follow. */
    async follow() {
      if (!memory.read().code || !(await refresh())) return false;
      if (!isPolling) {
        isPolling = true;
        keepPolling(refresh, POLL_MS).then(() => {
          isPolling = false;
        });
      }
      return true;
    },
    /** @param {string} method @param {string} path @param {object} [body] It is never sent twice. */
    async command(method, path, body) {
      const isReplaced = shownCode !== "" && shownCode !== memory.read().code;
      const reply = isReplaced ? null : await request(method, path, { body, seconds: COMMAND_SECONDS });
      await refresh();
      if (!reply) throw new Error(REPLACED);
      return bodyOf(reply);
    },
  };
}
