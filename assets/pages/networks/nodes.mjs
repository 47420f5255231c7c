// Pressing a node: it chooses the start, or it goes to the editor. A small network has a button over each node.

import { all, delegate, element } from "../../core/dom.mjs";
import { drawnNodes, GRAPH, layOver } from "../../features/network/drawing.mjs";
import { plain } from "../../graphs/labels.mjs";

/** @import { Changes } from "../../core/protocol.mjs" */

const SMALLEST_TARGET = 24;
/** @type {Record<string, number>} */
const STEP_OF_KEY = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** @param {import("../../main.mjs").Parts} parts @param {import("./editor.mjs").Editor} editor */
export function offerNodes({ settings, drawings, graphClicks }, editor) {
  const layer = element("div", { className: "nodes", role: "group", ariaLabel: "Nodes" });
  const buttons = () => all("button", layer);
  const invaders = () => settings.wanted("invaders").split("_").filter(Boolean).map(Number);
  /** Only this one is a stop for the Tab key. */
  let current = 0;

  /** @param {number} number @returns {Changes} */
  function toggled(number) {
    const chosen = invaders().includes(number) ? invaders().filter((each) => each !== number) : [...invaders(), number];
    return { invaders: chosen.join("_") || null };
  }

  function update() {
    const [nodes, { network }] = [drawnNodes(), settings.view()];
    const count = (nodes && network?.numbers.length) ?? 0;
    if (count && count !== nodes?.x.length) return; // its drawing is on the way
    const hadFocus = layer.contains(document.activeElement);
    while (layer.childElementCount > count) layer.lastElementChild?.remove();
    while (layer.childElementCount < count) layer.append(element("button", {}));
    layer.classList.toggle("being-edited", editor.isOn());
    if (!nodes || !network || !count) return;
    current = Math.min(current, count - 1);
    buttons().forEach((button, node) => {
      const label = plain(nodes.labels[node].replace("<br>", ": "));
      const isPressed = editor.isOn() ? editor.selected() === node : invaders().includes(network.numbers[node]);
      Object.assign(button, {
        title: label,
        ariaLabel: label,
        ariaPressed: `${isPressed}`,
        tabIndex: node === current ? 0 : -1,
      });
      const width = `${Math.max(nodes.size, SMALLEST_TARGET)}px`;
      Object.assign(button.style, { left: `${100 * nodes.x[node]}%`, top: `${100 * nodes.y[node]}%`, width });
    });
    if (hadFocus && !layer.contains(document.activeElement)) buttons()[current].focus();
  }

  layer.addEventListener("click", ({ target, clientX, clientY }) => {
    const [node, nodes, { network }] = [
      buttons().indexOf(/** @type {HTMLElement} */ (target)),
      drawnNodes(),
      settings.view(),
    ];
    if (!nodes || !network) return;
    if (node >= 0) {
      current = node;
      return editor.isOn() ? editor.press(node) : settings.edit(toggled(network.numbers[node]));
    }
    const { left, top, width, height } = layer.getBoundingClientRect();
    editor.addNode(nodes.placeAt((clientX - left) / width, (clientY - top) / height).map((place) => 100 * place));
  });
  delegate("keydown", ".nodes button", (button, event) => {
    const node = buttons().indexOf(button);
    if (event.key in STEP_OF_KEY) {
      current = (node + STEP_OF_KEY[event.key] + buttons().length) % buttons().length;
      update();
      buttons()[current].focus();
    } else if (editor.isOn() && ["Delete", "Backspace"].includes(event.key)) editor.removeNode(node);
    else if (editor.isOn() && ["+", "Insert"].includes(event.key)) editor.addNode(undefined, node);
    else return;
    event.preventDefault();
  });
  graphClicks.add(GRAPH, (x, y, traces) => {
    const nodes = traces.find(({ meta }) => meta.kind === "nodes");
    if (!nodes || settings.view().network) return null;
    const distances = nodes.x.map((at, node) => Math.hypot(at - x, nodes.y[node] - y));
    return toggled(nodes.customdata[distances.indexOf(Math.min(...distances))]);
  });
  editor.onChange(update);
  layOver(layer, drawings, update);
}
