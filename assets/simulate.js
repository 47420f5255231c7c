// Runs an overlay chunk by chunk. It belongs to one set of settings, and goes when they change.
"use strict";
{
  const WAITING = "Press Simulate to test this.";
  let overlay = null;

  Lab.overlaySettings = () =>
    overlay?.reply && !overlay.cancelled ? { seed: overlay.reply.seed, simulate: "1" } : {};
  Lab.overlayDownload = (id) => (overlay?.running ? undefined : overlay?.reply?.downloads[id]);
  Lab.overlayCaption = (id) => (overlay?.reply?.traces[id] && !overlay.cancelled ? overlay.reply.scope : "");
  Lab.overlayTraces = (id, form) =>
    overlay?.form === form && overlay.key === Lab.view.overlayKey ? (overlay.reply.traces[id] ?? []) : [];

  Lab.dropOverlay = () => {
    const graphs = Object.keys(overlay?.reply?.traces ?? {});
    overlay?.stop.abort();
    overlay = null;
    graphs.forEach(Lab.draw);
    report();
  };

  function report() {
    const { reply, running, cancelled } = overlay ?? {};
    const [cancel, progress] = ["cancel", "progress"].map((id) => document.getElementById(id));
    if (!cancel) return;
    if (!running && document.activeElement === cancel) document.getElementById("simulate").focus();
    cancel.hidden = progress.hidden = !running;
    progress.value = reply ? reply.done / reply.total : 0;
    let text = "";
    if (running) text = "Simulating…";
    else if (cancelled && !reply) text = "Cancelled.";
    else if (cancelled) text = `Cancelled at ${Math.floor(100 * progress.value)}% of ${reply.scope}. ${reply.agreement}`;
    else if (reply) text = `${reply.scope}. ${reply.agreement}`;
    Lab.write("agreement", text);
    Lab.write("claim-simulation", reply?.agreement ?? WAITING);
    for (const button of Lab.all("[data-action=runsCsv]")) {
      button.hidden = cancelled || !Lab.overlayDownload(button.closest("[data-graph]").dataset.graph);
    }
    Lab.emit("overlay");
  }

  async function advance(mine, redraw) {
    const { done, tallies, seed, traces: before } = mine.reply ?? {};
    const form = Lab.form();
    const settings = { ...mine.settings, axis: Lab.value("axis"), unit: Lab.value("unit"), ...(seed && { seed }) };
    const body = { overlay: Lab.config.overlay, settings, done, tallies, redraw };
    const reply = await Lab.ask("simulate", body, mine.stop.signal);
    Object.assign(mine, { reply, form });
    for (const [id, traces] of Object.entries(reply.traces)) {
      const changed = JSON.stringify(traces) !== JSON.stringify(before?.[id]);
      if ((changed || redraw) && !Lab.isEditing()) Lab.draw(id);
    }
  }

  async function run() {
    Lab.dropOverlay();
    Lab.notify("simulate", "");
    const mine = { key: Lab.view.overlayKey, settings: Lab.settings, running: true, stop: new AbortController() };
    overlay = mine;
    try {
      do {
        report();
        await advance(mine, false);
      } while (mine.reply.done < mine.reply.total);
    } catch (error) {
      if (error.name === "AbortError") return;
      Lab.notify("simulate", error.message);
      if (overlay === mine) Lab.dropOverlay();
      return;
    }
    mine.running = false;
    report();
    keepUp();
  }

  /** Draw a finished overlay again after the axis or the unit has changed. */
  function keepUp() {
    if (overlay?.reply && !overlay.running && overlay.form !== Lab.form()) {
      advance(overlay, true).then(report, () => {});
    }
  }

  Lab.actions.simulate = async () => {
    const wasEditing = Lab.isEditing();
    await Lab.settled();
    // A box that was just refused shows its old value again, which is not what was asked for.
    if (Lab.view && !(wasEditing && Object.keys(Lab.view.errors).length)) run();
  };

  Lab.actions.cancel = () => {
    overlay.stop.abort();
    Object.assign(overlay, { running: false, cancelled: true, stop: new AbortController() });
    report();
  };

  Lab.on("view", (view) => {
    Lab.notify("simulate", "");
    if (overlay && overlay.key !== view.overlayKey) Lab.dropOverlay();
    if (view.simulate && Lab.config.overlay) run();
    else keepUp();
  });
  Lab.on("start", report);
}
