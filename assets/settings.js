// The settings in force, and the edits on their way. Only the server parses and checks them.
"use strict";
{
  const LONGEST_EDIT = 1000;
  let waiting = {};
  let sent = {};
  let sending = null;

  Lab.settings = {}; // as the address holds them: the sliders, and all that is not at its default
  Lab.view = null; // the last reply of components/page.py

  Lab.value = (name) => Lab.settings[name] ?? Lab.config.defaults[name];
  Lab.isEditing = (name) => (name ? name in waiting : sending !== null);
  Lab.settled = () => sending ?? Promise.resolve();

  /** The value that will be in force once the edits so far are accepted. */
  Lab.wanted = (name) => {
    const edits = { ...sent, ...waiting };
    return name in edits ? (edits[name] ?? Lab.config.defaults[name]) : Lab.value(name);
  };

  /** Values are text, or null for the default. */
  Lab.edit = (changes) => {
    for (const [name, text] of Object.entries(changes)) {
      waiting[name] = text?.slice(0, LONGEST_EDIT) ?? null;
    }
    sending ??= sendAll();
    return sending;
  };

  async function sendAll() {
    do {
      [sent, waiting] = [waiting, {}];
      await send();
    } while (Object.keys(waiting).length);
    sending = null;
    Lab.emit("settled");
  }

  async function send() {
    const address = Lab.view ? "" : location.search.slice(1);
    const body = { page: Lab.config.page, settings: Lab.settings, address, edits: sent };
    let view;
    try {
      view = await Lab.ask("view", body);
    } catch (error) {
      view = Lab.view && { ...Lab.view, simulate: false, errors: { request: error.message } };
      Lab.notify("input", error.message);
    }
    sent = {};
    if (!view) return;
    // Whether to simulate is an order, not a state: simulate.js knows what is on show.
    const { simulate, ...settings } = view.settings;
    Lab.settings = settings;
    const previous = Lab.view;
    Lab.view = { simulate: Boolean(simulate), ...view };
    Lab.notify("input", Object.values(view.errors).join("\n"));
    for (const [id, text] of Object.entries(view.text ?? {})) Lab.write(id, text);
    for (const [id, props] of Object.entries(view.props ?? {})) {
      if (JSON.stringify(props) !== JSON.stringify(previous?.props?.[id])) {
        Lab.setProps(id, structuredClone(props));
      }
    }
    Lab.emit("view", Lab.view);
  }

  Lab.on("start", () => Lab.edit({}));
}
