// Makes the curve follow the hand. A slider's whole track of figures is fetched when the pointer
// comes near; until it arrives, and for graphs without one, one request at a time is in flight.
"use strict";
{
  const MAIN = "fixation-graph";
  const HOVER_MS = 80;
  const tracks = {};
  let hoverTimer;
  let drag = null;

  Lab.previewed = null; // the graph that follows the slider in hand

  const trackKey = (name) => JSON.stringify(Lab.without(Lab.settings, [name, "choice", "theme"]));
  const frames = (name) => (tracks[name]?.key === trackKey(name) && !Lab.isEditing() ? tracks[name].frames : null);

  const laidOver = ({ data, layout }, frame) => ({
    data: data.map((trace, i) => ({ ...trace, ...frame.data[i] })),
    layout: { ...layout, ...frame.layout },
  });

  function fetchTrack(name) {
    if (!Lab.drawings[MAIN] || Lab.isEditing() || tracks[name]?.key === trackKey(name)) return;
    tracks[name]?.abandon.abort();
    const track = { key: trackKey(name), frames: null, abandon: new AbortController() };
    tracks[name] = track;
    Lab.ask("track", { slider: name, settings: Lab.settings }, track.abandon.signal).then(
      (reply) => {
        track.frames = reply.frames.map((frame) => laidOver(reply.figure, frame));
        if (drag?.name === name && drag.position !== null) schedule();
      },
      () => {}, // one request at a time still works
    );
  }

  function schedule() {
    drag.frame ??= requestAnimationFrame(follow);
  }

  function follow() {
    drag.frame = null;
    Lab.previewed = drag.graph;
    const figure = drag.graph === MAIN && (drag.frames ??= frames(drag.name))?.[drag.position];
    if (figure) Lab.drawQuickly(MAIN, figure);
    else askForPicture(drag);
  }

  async function askForPicture(mine) {
    const label = Lab.config.stops[mine.name][mine.position];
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

  Lab.on("grabbed", (name) => {
    const open = Lab.all("[data-graph]").filter((card) => card.offsetParent);
    const graph = Lab.graphsInView()[0] ?? open[0]?.dataset.graph;
    drag = { name, graph, position: null, ended: new AbortController() };
    fetchTrack(name);
  });

  Lab.on("dragged", (position) => {
    if (!drag.graph) return;
    if (drag.position === null) {
      document.documentElement.classList.add("dragging");
      Lab.card(drag.graph).classList.add("following");
      // On a phone the controls float over the page, which may have scrolled away from the graph.
      if (Lab.isNarrow()) Lab.card(drag.graph).querySelector(".plot").scrollIntoView({ block: "nearest" });
    }
    drag.position = position;
    schedule();
  });

  Lab.on("released", (moved) => {
    cancelAnimationFrame(drag.frame);
    const last = drag.frame && drag.frames?.[drag.position];
    if (last) Lab.drawQuickly(MAIN, last);
    drag.ended.abort();
    drag = Lab.previewed = null;
    // A drag that ends where it began must still end on the full picture.
    if (moved && !Lab.isEditing()) Lab.edit({});
    Lab.settled().then(() => {
      if (drag) return;
      document.documentElement.classList.remove("dragging");
      for (const card of Lab.all(".following")) card.classList.remove("following");
    });
  });

  Lab.delegate("pointerover", "[data-slider] .dash-slider-root", (slider) => {
    clearTimeout(hoverTimer);
    const { slider: name } = slider.closest("[data-slider]").dataset;
    hoverTimer = setTimeout(() => slider.matches(":hover") && fetchTrack(name), HOVER_MS);
  });
  Lab.on("settled", () => {
    const name = drag?.name ?? document.querySelector("[data-slider]:has(.dash-slider-root:hover)")?.dataset.slider;
    if (name) fetchTrack(name);
  });
}
