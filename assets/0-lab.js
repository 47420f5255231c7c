// What the other scripts share. Dash loads assets in alphabetical order, so this one comes first.
"use strict";

const Lab = {
  actions: {}, // run by buttons with data-action
  config: null, // from components/shell.py
  events: new EventTarget(),
  notices: new Map(),

  on(name, listener) {
    Lab.events.addEventListener(name, (event) => listener(event.detail));
  },

  emit(name, detail) {
    Lab.events.dispatchEvent(new CustomEvent(name, { detail }));
  },

  all: (selector, within = document) => [...within.querySelectorAll(selector)],

  setProps: (id, props) => window.dash_clientside.set_props(id, props),

  /** Unchanged text is left alone, or a screen reader would announce it again. */
  write(id, text) {
    const element = document.getElementById(id);
    if (element && element.textContent !== text) element.textContent = text;
  },

  /** Show this source's notice in #message, or clear it with empty text. */
  notify(source, text) {
    if (text) Lab.notices.set(source, text);
    else Lab.notices.delete(source);
    Lab.write("message", [...new Set(Lab.notices.values())].join("\n"));
  },

  /** Listen on the document, because Dash makes the elements later. */
  delegate(type, selector, listener, options) {
    const handle = (event) => {
      const element = event.target.closest?.(selector);
      if (element) listener(element, event);
    };
    document.addEventListener(type, handle, options);
  },
};

window.Lab = Lab;
window.dash_clientside ??= {};
window.dash_clientside.lab = {
  started(config) {
    if (!Lab.config) {
      Lab.config = config;
      Lab.emit("start");
    }
    return true;
  },
};

Lab.delegate("click", "[data-action]", (button) => Lab.actions[button.dataset.action](button));
Lab.delegate("click", "#message", () => {
  for (const source of [...Lab.notices.keys()]) Lab.notify(source, "");
});
