// Makes the curve follow the hand. A slider's whole track of figures is fetched when the pointer
// comes near; until it arrives, and for graphs without one, one request at a time is in flight.
"use strict";
{
  const MAIN = "fixation-graph";
  const HOVER_MS = 80;
  const tracks = {};
  let hoverTimer;
  let drag = null;

  Lab.dragging = null; // the name of the slider in hand
  Lab.previewed = null; // the graph that follows it

  const trackKey = (name) => JSON.stringify(Lab.without(Lab.settings, [name, "choice", "theme"]));
  const frames = (name) => (tracks[name]?.key === trackKey(name) && !Lab.isEditing() ? tracks[name].frames : null);
  const position = (name) => Number(Lab.thumb(name).ariaValueNow);

  function fetchTrack(name) {
    if (!Lab.drawings[MAIN] || Lab.isEditing() || tracks[name]?.key === trackKey(name)) return;
    tracks[name]?.abandon.abort();
    const track = { key: trackKey(name), frames: null, abandon: new AbortController() };
    tracks[name] = track;
    Lab.ask("track", { slider: name, settings: Lab.settings }, track.abandon.signal).then(
      (reply) => {
        track.frames = reply.frames;
        if (drag?.name === name && drag.moved) schedule();
      },
      () => {}, // one request at a time still works
    );
  }

  function schedule() {
    drag.frame ??= requestAnimationFrame(follow);
  }

  function follow() {
    const { name } = drag;
    const label = Lab.config.stops[name][position(name)];
    drag.frame = null;
    if (label === undefined) return;
    drag.moved = true;
    document.documentElement.classList.add("dragging");
    drag.box.value = label;
    Lab.thumb(name).ariaValueText = label;
    if (!drag.graph) return;
    Lab.previewed = drag.graph;
    Lab.card(drag.graph).classList.add("following");
    const figure = drag.graph === MAIN && (drag.frames ??= frames(name))?.[position(name)];
    if (figure) Lab.drawQuickly(MAIN, figure);
    else askForPicture(drag);
  }

  async function askForPicture(mine) {
    const label = Lab.config.stops[mine.name][position(mine.name)];
    if (mine.asking || mine.asked === label) return;
    Object.assign(mine, { asking: true, asked: label });
    const settings = { ...Lab.settings, [mine.name]: label };
    if (Number(settings.k) > Number(settings.N)) delete settings.k;
    const body = { graph: mine.graph, settings };
    const reply = await Lab.ask("graph", body, mine.ended.signal).catch(() => null);
    mine.asking = false;
    if (drag !== mine || mine.frames?.length) return;
    if (reply) Lab.drawQuickly(mine.graph, reply.figure);
    askForPicture(mine);
  }

  function begin(name) {
    if (drag || !Lab.view || !Lab.thumb(name)) return;
    const open = Lab.all("[data-graph]").filter((card) => card.offsetParent);
    const graph = Lab.graphsInView()[0] ?? open[0]?.dataset.graph;
    // On a phone the controls float over the page, which may have scrolled away from the graph.
    if (graph && getComputedStyle(document.querySelector(".controls")).position === "fixed") {
      Lab.card(graph).querySelector(".plot").scrollIntoView({ block: "nearest" });
    }
    // Watching the thumb is several times cheaper than a Dash callback on drag_value.
    const observer = new MutationObserver(schedule);
    observer.observe(Lab.thumb(name), { attributeFilter: ["aria-valuenow"] });
    const box = document.getElementById(`input-${name}`);
    drag = { name, graph, observer, box, ended: new AbortController() };
    Lab.dragging = name;
    fetchTrack(name);
  }

  function end() {
    const mine = drag;
    // The thumb may still have a move to catch up on, and the slider would commit without it.
    if (mine) requestAnimationFrame(() => setTimeout(() => drag === mine && finish()));
  }

  function finish() {
    const { name, observer, frame, ended } = drag;
    observer.disconnect();
    cancelAnimationFrame(frame);
    if (frame) follow();
    ended.abort();
    drag = Lab.dragging = Lab.previewed = null;
    Lab.commitSlider(name, position(name));
    Lab.settled().then(() => {
      if (drag) return;
      document.documentElement.classList.remove("dragging");
      for (const card of Lab.all(".following")) card.classList.remove("following");
    });
    // A drag that changes nothing, or whose reply came early, must still end on the full picture.
    if (!Lab.isEditing()) Lab.edit({});
  }

  Lab.delegate("pointerover", "[data-slider] .dash-slider-root", (slider) => {
    clearTimeout(hoverTimer);
    const { slider: name } = slider.closest("[data-slider]").dataset;
    hoverTimer = setTimeout(() => slider.matches(":hover") && fetchTrack(name), HOVER_MS);
  });
  Lab.delegate(
    "pointerdown",
    "[data-slider] .dash-slider-root",
    (slider) => begin(slider.closest("[data-slider]").dataset.slider),
    { capture: true },
  );
  Lab.on("settled", () => {
    const name = drag?.name ?? document.querySelector("[data-slider]:has(.dash-slider-root:hover)")?.dataset.slider;
    if (name) fetchTrack(name);
  });
  document.addEventListener("pointerup", end);
  document.addEventListener("pointercancel", end);
}
