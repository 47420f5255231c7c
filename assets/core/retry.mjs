// Trying again while the server is busy or away.

import { UNREACHABLE, whenReachable } from "./reachable.mjs";

/** @import { Notify } from "./notices.mjs" */

/**
 * A failure of null means that no whole answer came.
 * @template T
 * @typedef {{ value: T } | { failure: Response | null }} Attempt
 */
/** @typedef {ReturnType<typeof createRetry>} Retry */

const SLOW_MS = 8000;
const TIMEOUT_MS = 30000;
const LONGEST_PAUSE_SECONDS = 10; // a proxy may ask for an hour, and be back in a minute
const SLOW = "The server is slow to answer. Your settings are kept, and the page is waiting…";
const BUSY = "The server is busy. Waiting for a turn…";
const TRYING = "so the picture may be out of date. Your settings are kept, and the page is trying again…";
const AWAY = `${UNREACHABLE}, ${TRYING}`;
const UNANSWERED = `A request has had no answer, ${TRYING}`;
const PASSING_TROUBLE = [408, 429, 502, 503, 504, 520, 521, 522, 523, 524]; // from 520 on, Cloudflare's

/** @param {Notify} notify */
export function createRetry(notify) {
  /**
   * A refusal becomes an Error with the server's message.
   * @template T
   * @param {(overdue: AbortSignal) => Promise<Attempt<T>>} attempt
   * @param {AbortSignal} [unwanted]
   * @param {boolean} [isCancellable] Whether the server stops work when the connection closes.
   * @returns {Promise<T>}
   */
  async function persist(attempt, unwanted, isCancellable) {
    const source = Symbol("request");
    const slow = setTimeout(notify, SLOW_MS, source, SLOW);
    let allowed = TIMEOUT_MS;
    let current = new AbortController();
    let trouble = ""; // the message since the last failure

    function end() {
      clearTimeout(slow);
      trouble = "";
      notify(source, "");
    }

    function giveUp() {
      // If the server would work on, a first try is left to finish, which saves the connection.
      if (!trouble && !isCancellable) return;
      current.abort();
      end();
    }

    /** @param {boolean} wasAway Then a try from that time may hang on a dead connection. */
    function serverAnswered(wasAway) {
      if (trouble !== AWAY) return;
      trouble = UNANSWERED;
      notify(source, trouble);
      if (wasAway) current.abort();
    }

    unwanted?.addEventListener("abort", giveUp);
    try {
      for (let tries = 0; ; tries++) {
        unwanted?.throwIfAborted();
        current = new AbortController();
        const deadline = setTimeout(() => {
          allowed *= 2; // or a slow line would never finish
          current.abort();
        }, allowed);
        const outcome = await attempt(current.signal);
        clearTimeout(deadline);
        clearTimeout(slow);
        unwanted?.throwIfAborted();
        if ("value" in outcome) return outcome.value;
        const { failure } = outcome;
        if (isRefusal(failure)) throw refusal(failure);
        const asked = Math.min(Number(failure?.headers.get("Retry-After")), LONGEST_PAUSE_SECONDS);
        if (asked) trouble = BUSY;
        else if (trouble !== UNANSWERED) trouble = AWAY;
        notify(source, trouble);
        if (trouble === AWAY) whenReachable().then(serverAnswered);
        await pause(asked || Math.min(0.25 * 2 ** tries, 2));
      }
    } finally {
      unwanted?.removeEventListener("abort", giveUp);
      end();
    }
  }

  /** @param {Response} response */
  const readFile = async (response) => ({ headers: response.headers, body: await response.blob() });
  /** @param {string} url */
  const download = (url) => persist((signal) => fetchWhole(url, { signal }, readFile));

  return { persist, download };
}

/**
 * For what only a reload can mend, such as a failed `import()`, which the browser remembers.
 * It leaves the rest to reload.mjs, and never resolves.
 * @returns {Promise<never>}
 */
export function reloadPage() {
  dispatchEvent(new Event("reload-page"));
  return new Promise(() => {});
}

/** @param {number} seconds A little longer at random, so that a class does not come back at once. */
const pause = (seconds) => new Promise((resume) => setTimeout(resume, 1000 * seconds * (1 + Math.random() / 2)));

/**
 * A connection may also fail halfway through the body, and a proxy may answer with a page of its own.
 * @template T
 * @param {string} url
 * @param {RequestInit} options
 * @param {(response: Response) => Promise<T>} read
 * @returns {Promise<Attempt<T>>}
 */
export async function fetchWhole(url, options, read) {
  try {
    const response = await fetch(url, options);
    return response.ok ? { value: await read(response) } : { failure: response };
  } catch {
    return { failure: null };
  }
}

/**
 * Whether asking again would only get the same answer.
 * @param {unknown} failure
 * @returns {failure is Response & { ok: false }}
 */
export const isRefusal = (failure) => failure instanceof Response && !PASSING_TROUBLE.includes(failure.status);

/** @param {Response} response */
export function refusal({ headers, status }) {
  const reason = decodeURIComponent(headers.get("X-Refusal") ?? "");
  return new Error(reason || `The server could not do that (error ${status}).`);
}
