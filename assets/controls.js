// Boxes, sliders and buttons: each edits the settings, and shows those in force.
"use strict";
{
  const lab = window.dash_clientside.lab;
  const shown = {}; // what Dash was last told that each box holds
  const typedIn = new Set();
  const positions = {};

  const triggeredName = () =>
    window.dash_clientside.callback_context.triggered[0]?.prop_id.match(/-(\w+)\./)?.[1];
  const boxName = (box) => box.id.slice("input-".length);
  const readable = (name, text) => (name.startsWith("beta") && text === "inf" ? "∞" : text);

  /** Not by a Dash callback, which the click that leaves a box could overtake. */
  Lab.commitBoxes = () => {
    for (const box of typedIn) {
      const [name, text] = [boxName(box), box.value];
      showInBox(name, text);
      Lab.edit({ [name]: name === "seed" && !text.trim() ? null : text });
    }
    typedIn.clear();
  };
  Lab.delegate("input", ".box input", (box) => typedIn.add(box));
  Lab.delegate("focusout", ".box input", Lab.commitBoxes);
  Lab.delegate("keydown", ".box input", (_, { key }) => key === "Enter" && Lab.commitBoxes());
  // On iOS a tap on a button does not take the focus from a box.
  Lab.delegate("click", "button, a", Lab.commitBoxes, { capture: true });

  Lab.commitSlider = (name, position) => {
    const label = Lab.config?.stops[name]?.[position];
    if (label === undefined || position === (positions[name] ?? position)) return;
    positions[name] = position;
    Lab.setProps(`slider-${name}`, { value: position });
    showInBox(name, label);
    Lab.edit({ [name]: label });
  };

  lab.slid = (position) => void Lab.commitSlider(triggeredName(), position);

  function showInBox(name, text) {
    if (text === (shown[name] ?? Lab.config.defaults[name])) return;
    shown[name] = text;
    Lab.setProps(`input-${name}`, { value: text });
  }

  Lab.thumb = (name) => document.querySelector(`#slider-${name} [role=slider]`);

  function nameThumbs() {
    let missing = false;
    for (const { dataset } of Lab.all("[data-slider]")) {
      const thumb = Lab.thumb(dataset.slider);
      missing ||= !thumb;
      if (Lab.dragging === dataset.slider) continue;
      thumb?.setAttribute("aria-label", dataset.label);
      thumb?.setAttribute("aria-valuetext", readable(dataset.slider, Lab.wanted(dataset.slider)));
    }
    if (missing) setTimeout(nameThumbs, 50); // Dash loads the slider's code on demand
  }

  function showButtons() {
    for (const button of Lab.all("[data-set]:not(.plain)")) {
      const changes = Object.entries(JSON.parse(button.dataset.set));
      button.ariaPressed = changes.every(([name, text]) => sameValue(Lab.value(name), text));
    }
    for (const button of Lab.all("[data-toggle]")) {
      button.ariaPressed = Lab.value(button.dataset.toggle) === button.dataset.on;
    }
    const tabs = Lab.all("[data-tab]");
    const open = tabs.find((tab) => tab.dataset.tab === Lab.value("tab")) ?? tabs[0];
    for (const tab of tabs) {
      tab.ariaPressed = tab === open;
      document.querySelector(`[data-tab-content=${tab.dataset.tab}]`).hidden = tab !== open;
    }
    for (const button of Lab.all("#unpin")) button.hidden = !Lab.value("pins");
  }

  const sameValue = (one, other) => one === other || (one !== "" && Number(one) === Number(other));

  Lab.on("view", (view) => {
    const isFree = (name) => !Lab.isEditing(name) && Lab.dragging !== name;
    for (const box of Lab.all(".box input")) {
      const name = boxName(box);
      if (isFree(name) && !typedIn.has(box)) showInBox(name, name === "k" ? view.start : readable(name, Lab.value(name)));
      box.parentElement.classList.toggle("refused", name in view.errors);
    }
    for (const { dataset } of Lab.all("[data-slider]")) {
      const name = dataset.slider;
      if (!isFree(name) || positions[name] === view.positions[name]) continue;
      positions[name] = view.positions[name];
      Lab.setProps(`slider-${name}`, { value: positions[name] });
    }
    const noise = Lab.settings.noise ? `, noise ${Lab.settings.noise}` : "";
    Lab.write("convention", `${Lab.value("payoffs")} payoffs${noise}`);
    nameThumbs();
    showButtons();
  });

  Lab.on("start", () => {
    for (const name of Object.keys(Lab.config.stops)) {
      positions[name] = Lab.config.stops[name].indexOf(Lab.config.defaults[name]);
    }
    nameThumbs();
  });

  Lab.toggle = (name, on, off) => Lab.edit({ [name]: Lab.wanted(name) === on ? off : on });
  Lab.delegate("click", "[data-set]", ({ dataset }) => Lab.edit(JSON.parse(dataset.set)));
  Lab.delegate("click", "[data-toggle]", ({ dataset: d }) => Lab.toggle(d.toggle, d.on, d.off));
  Lab.delegate("click", "[data-tab]", ({ dataset }) => Lab.edit({ tab: dataset.tab }));

  Object.assign(Lab.actions, {
    reset() {
      Lab.dropOverlay();
      Lab.unzoom();
      if (Lab.value("lesson")) return Lab.edit({ step: Lab.value("step"), choice: Lab.settings.choice });
      const kept = ["tab", "theme", "present", "embed"];
      const names = Object.keys(Lab.without(Lab.config.defaults, kept));
      return Lab.edit(Object.fromEntries(names.map((name) => [name, null])));
    },
    async pin() {
      await Lab.settled();
      Lab.edit({ pins: `${Lab.value("pins")}~${Lab.view.pin}` });
    },
    unpin() {
      document.querySelector("[data-action=pin]").focus(); // this button is about to go
      Lab.edit({ pins: null });
    },
    resample: () => Lab.edit({ sample: String((Number(Lab.wanted("sample")) + 1) % 2 ** 32) }),
    fold(button) {
      button.ariaExpanded = button.ariaExpanded !== "true";
    },
  });
}
