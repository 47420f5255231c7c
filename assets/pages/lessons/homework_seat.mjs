// A student's seat in homework. Each first answer is remembered, and sent until it is acknowledged.

import { createMemory } from "../../core/memory.mjs";
import { isPassing, send } from "../../features/live/requests.mjs";

const RETRY_MS = 3000;

/** @param {{ address: string, onChange: () => void, onRefusal: () => void }} parts `address` is that of the homework. */
export function createHomeworkSeat({ address, onChange, onRefusal }) {
  // Later releases must read this too: see tests/stored/homework-seat-1.json.
  const memory = createMemory(`homework seat ${address}`, {
    seat: "",
    receipt: "",
    answers: /** @type {Record<string, string>} By step. */ ({}),
    acknowledged: /** @type {number[]} */ ([]),
  });
  let isSending = false;
  let trouble = "";

  function unsent() {
    const { answers, acknowledged } = memory.read();
    return Object.keys(answers)
      .map(Number)
      .filter((step) => !acknowledged.includes(step));
  }

  /** @param {number} step Resolves once the server has taken or refused it. */
  async function deliver(step) {
    const { seat, answers } = memory.read();
    const reply = await send("PUT", `${address}/answers/${step}`, { secret: seat, body: { value: answers[step] } });
    trouble = isPassing(reply)
      ? "Your last answer is kept here, and will be sent when the server answers."
      : reply.error;
    const latest = memory.read();
    if (reply.ok && latest.seat === seat) memory.change({ acknowledged: [...latest.acknowledged, step] });
    onChange();
    if (!reply.ok && !isPassing(reply)) onRefusal();
    if (!isPassing(reply)) return;
    await new Promise((resume) => setTimeout(resume, RETRY_MS));
    if (unsent().includes(step)) await deliver(step);
  }

  async function deliverAll() {
    if (isSending) return;
    isSending = true;
    const tried = new Set();
    for (let step = unsent()[0]; step; step = unsent().filter((each) => !tried.has(each))[0]) {
      tried.add(step);
      await deliver(step);
    }
    isSending = false;
  }

  deliverAll();
  return {
    read: memory.read,
    forget: memory.forget,
    isStored: memory.isStored,
    trouble: () => trouble,
    /** Resolves with the refusal, if there is one. */
    async take() {
      if (memory.read().seat) return ""; // another tab has begun meanwhile
      const reply = await send("POST", `${address}/seats`, { seconds: 20 });
      if (reply.ok) memory.change({ seat: reply.body.seat, receipt: reply.body.receipt });
      return reply.error;
    },
    /** @param {number} step @param {string} value Only the first for a step counts. */
    answer(step, value) {
      const { seat, answers } = memory.read();
      if (!seat || step in answers) return;
      memory.change({ answers: { ...answers, [step]: value } });
      onChange();
      deliverAll();
    },
  };
}
