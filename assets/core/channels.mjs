// Asking Python: the browser's end of components/callbacks/channels.py.

import { runCallback } from "./dash.mjs";
import { packedLesson } from "./fragment.mjs";

/** @import { Retry } from "./retry.mjs" */
/** @import { Replies } from "./protocol.mjs" */

/**
 * @typedef {<Channel extends keyof Replies>(channel: Channel, body: object, signal?: AbortSignal)
 *   => Promise<Replies[Channel]>} Ask
 */

/**
 * @param {Retry} retry
 * @returns {Ask}
 */
export function createChannels(retry) {
  /** @type {Map<string, Promise<unknown>>} */
  const queues = new Map();

  return (channel, given, signal) => {
    // The server keeps no lesson. Graphs and previews need only the settings, so a drag stays light.
    const body = packedLesson && ["view", "share"].includes(channel) ? { ...given, lesson: packedLesson } : given;
    const send = () => retry.persist((overdue) => runCallback(channel, body, overdue), signal, channel === "simulate");
    if (channel === "preview") return send();
    // One request a channel is in flight, so that replies come in the order of their requests.
    const reply = (queues.get(channel) ?? Promise.resolve()).then(send, send);
    queues.set(channel, reply);
    return reply;
  };
}
