// A student's seat and answer. The answer is remembered first, and sent until it is acknowledged.

import { createMemory } from "../../../core/memory.mjs";
import { isPassing, send } from "../requests.mjs";

/** @import { OwnAnswer } from "../../../core/protocol.mjs" */
/** @typedef {ReturnType<typeof createSeat>} Seat */
/** @typedef {{ value: string, words: string }} Reading One meaning of an ambiguous estimate. */
/** @typedef {"none" | "sending" | "in" | "refused"} Delivery */

/** @param {{ address: string, onDelivery: () => void }} parts `address` is that of the class. */
export function createSeat({ address, onDelivery }) {
  const memory = createMemory(`seat ${address}`, {
    seat: "",
    question: 0,
    value: "",
    delivery: /** @type {Delivery} */ ("none"),
    refusal: "",
    readings: /** @type {Reading[]} */ ([]),
  });
  let isSending = false;

  /** Resolves with the refusal, if there is one. */
  async function take() {
    if (memory.read().seat) return null;
    // Patiently, since a seat whose reply is given up would count as a student who never answers.
    const reply = await send("POST", `${address}/seats`, { seconds: 20 });
    if (reply.ok) memory.change({ seat: reply.body.seat });
    return reply.ok ? null : reply;
  }

  /** One at a time, so that the last answer given is the last to arrive. */
  async function deliver() {
    const { seat, question, value, delivery } = memory.read();
    if (isSending || !seat || delivery !== "sending") return;
    isSending = true;
    const body = { value, strict: true };
    const reply = await send("PUT", `${address}/answers/${question}`, { secret: seat, body });
    isSending = false;
    const latest = memory.read();
    if (latest.question !== question || latest.value !== value) return deliver();
    if (reply.ok) memory.change({ delivery: "in", value: reply.body.value });
    else if (reply.status === 403) memory.change({ seat: "" });
    else if (!isPassing(reply)) {
      memory.change({ delivery: "refused", refusal: reply.error, readings: reply.body.readings ?? [] });
    }
    onDelivery();
  }

  /** @param {number} question @returns {Promise<OwnAnswer | null>} Null if the server did not say. */
  async function own(question) {
    const reply = await send("GET", `${address}/answers/${question}`, { secret: memory.read().seat });
    if (isPassing(reply)) return null;
    return reply.ok ? reply.body : { value: null, remark: "" };
  }

  return {
    own,
    take,
    deliver,
    forget: memory.forget,
    secret: () => memory.read().seat,
    /** @param {number} question @param {string} value */
    answer(question, value) {
      memory.change({ question, value, delivery: "sending", readings: [] });
      onDelivery();
      deliver();
    },
    /** @param {number} question */
    given(question) {
      const { value, delivery, refusal, readings, ...kept } = memory.read();
      return kept.question === question ? { value, delivery, refusal, readings } : null;
    },
    /** @param {number} question What counted in the end, which may be an earlier answer. */
    counted: async (question) => (memory.read().question === question ? own(question) : { value: null, remark: "" }),
  };
}
