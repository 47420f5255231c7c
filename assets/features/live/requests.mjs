// Asking the routes under api/v1/classes, from a phone or from the projector.

/**
 * A status of 0 means that no whole answer came.
 * @typedef {{ status: number, ok: boolean, body: any, error: string, tag: string }} Reply
 */
/** @typedef {{ secret?: string, body?: object, tag?: string, seconds?: number }} Options */

export const CLASSES = "api/v1/classes";
const SECONDS = 6;
const UNREACHABLE = "The server cannot be reached.";

/**
 * It never throws.
 * @param {string} method
 * @param {string} address
 * @param {Options} [options] With the `tag` of an earlier reply, 304 says that it still holds.
 * @returns {Promise<Reply>}
 */
export async function send(method, address, { secret, body, tag, seconds = SECONDS } = {}) {
  const headers = new Headers();
  // Not in Authorization, where it would replace the password that a proxy asks for.
  if (secret) headers.set("X-Class-Secret", secret);
  if (tag) headers.set("If-None-Match", tag);
  if (body) headers.set("Content-Type", "application/json");
  try {
    const options = { method, headers, body: JSON.stringify(body), signal: AbortSignal.timeout(1000 * seconds) };
    const response = await fetch(address, { ...options, cache: "no-store" });
    const { status, ok } = response;
    // A proxy's own page is no JSON, and so counts as no answer, whatever its status.
    const isTable = response.headers.get("Content-Type")?.startsWith("text/csv");
    const text = await response.text();
    const read = status === 304 || isTable ? text : JSON.parse(text);
    return { status, ok, body: read, error: read.error ?? "", tag: response.headers.get("ETag") ?? "" };
  } catch {
    return { status: 0, ok: false, body: null, error: UNREACHABLE, tag: "" };
  }
}

/** @param {Reply} reply A refusal is thrown. */
export function bodyOf({ ok, body, error }) {
  if (!ok) throw new Error(error);
  return body;
}

/** @param {Reply} reply Whether it is worth asking again. */
export const isPassing = ({ status }) => status === 0 || status === 429 || status >= 500;

/**
 * Calls `poll` again and again while the page is in view, until it returns false.
 * @param {() => Promise<boolean>} poll
 * @param {number} pauseMs
 */
export async function keepPolling(poll, pauseMs) {
  let wake = () => {};
  const woken = () => wake();
  document.addEventListener("visibilitychange", woken);
  addEventListener("online", woken);
  while (await poll()) {
    await new Promise((resume) => {
      wake = () => resume(null);
      // A little longer at random, so that a class does not ask in step.
      if (!document.hidden) setTimeout(resume, pauseMs * (1 + Math.random() / 4));
    });
  }
  document.removeEventListener("visibilitychange", woken);
  removeEventListener("online", woken);
}
