// Plays back the steps that model/population.py made. It decides nothing itself.
"use strict";
{
  const GRAPH = "trajectory-graph";
  const MOST_POINTS = 1500;
  const REDRAW_MS = 120;
  const LOW_BUFFER = 1000;
  let run = null;
  let speed = 20;

  const number = (value) => value.toLocaleString("en", { maximumSignificantDigits: 4 });
  const isOver = () => run.k === 0 || run.k === run.cooperates.length;
  const settingsKey = () => JSON.stringify([Lab.view.pin, Lab.view.start, Lab.value("seed")]);

  async function restart() {
    run?.stop.abort();
    const mine = { key: settingsKey(), settings: Lab.settings, stop: new AbortController() };
    Object.assign(mine, { piece: 0, buffer: [], remaining: {}, steps: 0, cooperates: null });
    run = mine;
    showPlaying();
    await fetchPiece(mine);
    if (run !== mine || !mine.population) return;
    mine.cooperates = [...mine.population].map((letter) => letter === "C");
    mine.k = mine.cooperates.filter(Boolean).length;
    Object.assign(mine, { x: [0], y: [mine.k], spacing: 1 });
    Lab.write("watch-story", "Press Play, or take one step at a time.");
    show(true);
  }

  function fetchPiece(mine) {
    const { settings, piece, population, seed } = mine;
    const body = { settings: { ...settings, ...(seed && { seed }) }, piece, population };
    mine.fetching ??= Lab.ask("watch", body, mine.stop.signal).then(
      (reply) => {
        Object.assign(mine, { seed: reply.seed, population: reply.population, piece: piece + 1 });
        Object.assign(mine.remaining, reply.remaining);
        mine.buffer.push(...reply.steps);
        mine.fetching = null;
      },
      (error) => {
        if (run !== mine) return;
        Lab.write("watch-story", error.message);
        Lab.write("watch-clock", "");
        Lab.drawPopulation([]);
        mine.playing = false;
        showPlaying();
      },
    );
    return mine.fetching;
  }

  function takeStep() {
    const step = run.buffer.shift();
    const [learner, model, , , , copied] = step;
    run.last = { step, learnerWas: run.cooperates[learner], modelIs: run.cooperates[model] };
    if (copied) {
      run.k += run.cooperates[model] - run.cooperates[learner];
      run.cooperates[learner] = run.cooperates[model];
    }
    if (++run.steps % run.spacing === 0) {
      run.x.push(run.steps / run.cooperates.length);
      run.y.push(run.k);
    }
    if (run.x.length > MOST_POINTS) {
      const everyOther = (values) => values.filter((_, i) => i % 2 === 0);
      Object.assign(run, { x: everyOther(run.x), y: everyOther(run.y), spacing: 2 * run.spacing });
    }
  }

  function story() {
    const { step, learnerWas, modelIs } = run.last;
    const [learner, model, own, other, probability, copied] = step;
    const type = (cooperates) => (cooperates ? "cooperator" : "defector");
    const who = `The ringed ${type(learnerWas)} (payoff ${number(own)})`;
    if (learner === model) return `${who} was drawn as its own role model, so nothing changes.`;
    const chance = probability > 1e-4 ? `${number(100 * probability)}%` : "below 0.01%";
    let outcome = copied ? `It copies, and becomes a ${type(modelIs)}.` : "It does not copy.";
    if (learnerWas === modelIs) outcome = "They are of one type, so nothing changes either way.";
    return `${who} looks at a ${type(modelIs)} (payoff ${number(other)}). The Fermi probability of copying is ${chance}. ${outcome}`;
  }

  function show(fully) {
    const N = run.cooperates.length;
    const telling = run.last && (!run.playing || speed < 10);
    Lab.drawPopulation(run.cooperates, telling ? run.last.step : []);
    if (!fully && performance.now() - run.drawnAt < REDRAW_MS) return;
    const clock = `Step ${run.steps.toLocaleString("en")}, generation ${number(run.steps / N)} (seed ${run.seed})`;
    const state = isOver()
      ? `${run.k ? "cooperators" : "defectors"} have taken over.`
      : `k = ${run.k}. Not fixed yet; from here the mean wait is ${run.remaining[run.k]}.`;
    Lab.write("watch-clock", `${clock}: ${state}`);
    if (telling) Lab.write("watch-story", story());
    else if (run.playing) Lab.write("watch-story", "");
    const figure = withPath();
    if (fully) Lab.draw(GRAPH);
    else if (figure) Lab.drawQuickly(GRAPH, figure);
    run.drawnAt = performance.now();
  }

  function withPath() {
    const figure = Lab.drawings[GRAPH]?.figure;
    if (!figure?.data.length || !run?.cooperates) return null;
    const now = run.steps / run.cooperates.length;
    const tip = run.x.at(-1) < now;
    const path = { x: tip ? [...run.x, now] : [...run.x], y: tip ? [...run.y, run.k] : [...run.y] };
    Object.assign(figure.data[0], path, { mode: run.steps ? "lines" : "markers" });
    figure.layout.xaxis.range = [0, 5 * 2 ** Math.max(0, Math.ceil(Math.log2(now / 5)))];
    return figure;
  }

  function showPlaying() {
    Lab.write("play", run.playing ? "Pause" : "Play");
  }

  function pause() {
    run.playing = false;
    showPlaying();
    if (run.cooperates) show(true);
  }

  function play(mine) {
    const session = (mine.playing = {});
    let [before, due] = [performance.now(), 1];
    showPlaying();
    requestAnimationFrame(function tick(now) {
      if (run !== mine || mine.playing !== session) return;
      // A hidden tab must not save up steps for its return.
      due = Math.min(due + (Math.max(now - before, 0) * speed) / 1000, 1 + speed / 4);
      before = now;
      const stepsBefore = mine.steps;
      for (; due >= 1 && mine.buffer.length; due--) takeStep();
      if (isOver() || !Lab.card(GRAPH).offsetParent) return pause();
      if (mine.buffer.length < LOW_BUFFER && /CD|DC/.test(mine.population)) fetchPiece(mine);
      if (mine.steps > stepsBefore) show(false);
      requestAnimationFrame(tick);
    });
  }

  /** The run for the settings in force, or null if there can be none. */
  async function ready() {
    await Lab.settled();
    if (!run?.cooperates || isOver()) await restart();
    return run.cooperates && !isOver() ? run : null;
  }

  Object.assign(Lab.actions, {
    restart,
    async play() {
      if (run?.playing) pause();
      else if (await ready()) play(run);
    },
    async step() {
      const mine = await ready();
      if (mine && !mine.buffer.length) await fetchPiece(mine);
      if (mine !== run || !mine.buffer.length) return;
      takeStep();
      pause();
    },
    speed(button) {
      speed = Number(button.value);
      for (const each of button.parentElement.children) each.ariaPressed = each === button;
    },
  });

  Lab.on("received", (id) => {
    if (id !== GRAPH) return;
    if (run?.key === settingsKey()) withPath();
    else restart();
  });
  Lab.on("theme", () => run?.cooperates && show(true));
}
