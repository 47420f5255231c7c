// One population's history, played back from the steps that model/stories.py made.
// It decides nothing itself.

/** @import { Ask } from "../../core/channels.mjs" */
/** @import { Generation, HistoryChunk, Step, Texts } from "../../core/protocol.mjs" */

/** @typedef {{ step: Step, learnerWas: boolean, modelIs: boolean, wereAlike: boolean }} Meeting */
/** @typedef {Generation & { before: boolean[] }} Descent `before` holds the parents' types. */
/** @typedef {Awaited<ReturnType<typeof openHistory>>} History */

const MOST_POINTS = 1500;
const MOST_DESCENTS = 7;

/**
 * @param {Ask} ask
 * @param {Texts} texts
 * @param {AbortSignal} signal
 */
export async function openHistory(ask, texts, signal) {
  const first = await ask("watch", { settings: texts }, signal);
  const { seed, remaining, words, stepsAGeneration, finalStates } = first;
  const cooperates = [...first.population].map((letter) => letter === "C");
  const N = cooperates.length;
  /** @type {Array<Step | Generation>} */
  const buffer = [];
  /** @type {Promise<void> | null} */
  let fetching = null;
  /** @type {Meeting | null} */
  let last = null;
  /** @type {Descent[]} */
  let descents = []; // the last few generations, where a step is a whole one
  let [population, pieces, steps, spacing, lowBuffer] = [first.population, 0, 0, 1, 1];
  let k = cooperates.filter(Boolean).length;
  let points = [{ x: 0, y: k }];

  /** @param {HistoryChunk} piece */
  function add(piece) {
    population = piece.population;
    Object.assign(remaining, piece.remaining);
    buffer.push(...piece.steps, ...piece.generations);
    lowBuffer = (piece.steps.length + piece.generations.length) / 2;
    fetching = null;
  }

  /** @param {Step} step */
  function meet(step) {
    const [learner, model, , , , copied, mutated] = step;
    last = { step, learnerWas: cooperates[learner], modelIs: cooperates[model], wereAlike: k % N === 0 };
    if (!copied) return;
    cooperates[learner] = cooperates[model] !== mutated;
    k += Number(cooperates[learner]) - Number(last.learnerWas);
  }

  /** @param {Generation} generation */
  function breed(generation) {
    const before = [...cooperates];
    descents = [...descents, { ...generation, before }].slice(-MOST_DESCENTS);
    cooperates.splice(0, N, ...generation.parents.map((parent) => before[parent]));
    for (const mutant of generation.mutants) cooperates[mutant] = !cooperates[mutant];
    k = cooperates.filter(Boolean).length;
  }

  const now = () => ({ x: steps / stepsAGeneration, y: k });

  return {
    seed,
    words,
    cooperates,
    inGenerations: stepsAGeneration === 1,
    state: () => ({
      k,
      steps,
      generations: now().x,
      last,
      descents,
      isOver: finalStates.includes(k),
      remaining: remaining[k],
    }),
    hasSteps: () => buffer.length > 0,

    /** Asks for more steps if few are left. */
    async stockUp() {
      if (buffer.length >= lowBuffer || finalStates.includes(population.replaceAll("D", "").length)) return;
      fetching ??= ask("watch", { settings: { ...texts, seed }, piece: ++pieces, population }, signal).then(add);
      await fetching;
    },

    takeStep() {
      const step = buffer.shift();
      if (!step) return;
      if (Array.isArray(step)) meet(step);
      else breed(step);
      if (++steps % spacing === 0) points.push(now());
      if (points.length > MOST_POINTS) {
        points = points.filter((_, i) => i % 2 === 0);
        spacing *= 2;
      }
    },

    /** Cooperators against generations, up to now. */
    path() {
      const shown = steps % spacing ? [...points, now()] : points;
      return { x: shown.map(({ x }) => x), y: shown.map(({ y }) => y) };
    },
  };
}
