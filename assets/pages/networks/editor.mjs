// Adding and removing nodes and edges. Each change is an edit of the settings, which the server checks and Undo takes back.

import { onAction, one, write } from "../../core/dom.mjs";
import { createSignal } from "../../core/signal.mjs";

/** @import { EditableNetwork } from "../../core/protocol.mjs" */
/** @typedef {ReturnType<typeof createEditor>} Editor */

const NEW_EDGE_LENGTHS = [22, 38]; // in percent of the drawing
const DIRECTIONS = 12;

/** @param {import("../../main.mjs").Parts} parts */
export function createEditor({ settings }) {
  const changed = createSignal();
  let isOn = false;
  /** @type {number | null} The node that the next one pressed is joined to, or parted from. */
  let selected = null;

  /** @param {number | null} node */
  function select(node) {
    selected = node;
    one("#network-editing").hidden = !isOn;
    one("#edit-network").ariaPressed = `${isOn}`;
    one("#remove-node").ariaDisabled = `${selected === null}`;
    changed.emit();
  }

  /** @param {(network: EditableNetwork) => [EditableNetwork, string]} change It also says what it did. */
  async function apply(change) {
    while (settings.isEditing()) await settings.settled();
    const { network } = settings.view();
    if (!network) return;
    const [after, done] = change(network);
    settings.edit({ network: "own", edges: asLink(after), places: after.places.flat().join("_") });
    await settings.settled();
    write("editing-status", "edges" in settings.view().errors ? "" : done);
  }

  /** @param {number} node */
  function press(node) {
    const first = selected;
    select(first === null ? node : null);
    if (first !== null && first !== node) apply((network) => withEdgeToggled(network, first, node));
  }

  /** @param {number[]} [place] @param {number | null} [neighbour] Without one, it is the nearest. */
  function addNode(place, neighbour = selected) {
    select(null);
    apply((network) => withNode(network, place, neighbour));
  }

  /** @param {number | null} node */
  function removeNode(node) {
    if (node === null) return write("editing-status", "Choose a node first.");
    select(null);
    apply((network) => withoutNode(network, node));
  }

  onAction("editNetwork", () => {
    isOn = !isOn;
    select(null);
  });
  onAction("addNode", () => addNode());
  onAction("removeNode", () => removeNode(selected));
  let size = 0;
  settings.onView(({ network }) => {
    isOn &&= Boolean(network);
    const isSameSize = network?.numbers.length === size;
    size = network?.numbers.length ?? 0;
    select(isSameSize ? selected : null);
  });

  return { press, addNode, removeNode, isOn: () => isOn, selected: () => selected, onChange: changed.on };
}

/** @param {EditableNetwork} network @param {number} node */
const nameOf = ({ names, numbers }, node) => names[node] ?? `${numbers[node]}`;

/** @param {EditableNetwork} network As `write_edges` in components/settings/edges/link.py has it. */
function asLink({ names, numbers, edges }) {
  const end = (/** @type {number} */ node) => (names.length ? node : numbers[node]);
  const written = edges.map(([one, other, weight]) => `${end(one)}-${end(other)}:${weight}`.replace(/:1$/, ""));
  const lone = numbers.flatMap((_, node) =>
    edges.some(([one, other]) => one === node || other === node) ? [] : end(node),
  );
  return [...names, [...written, ...lone].join("_")].join("~");
}

/** @param {EditableNetwork} network @param {number} one @param {number} other @returns {[EditableNetwork, string]} */
function withEdgeToggled(network, one, other) {
  const [low, high] = [Math.min(one, other), Math.max(one, other)];
  const others = network.edges.filter((edge) => edge[0] !== low || edge[1] !== high);
  const isNew = others.length === network.edges.length;
  const done = `${isNew ? "Joined" : "Parted"} ${nameOf(network, one)} and ${nameOf(network, other)}.`;
  return [{ ...network, edges: isNew ? [...others, [low, high, 1]] : others }, done];
}

/**
 * @param {EditableNetwork} network
 * @param {number[] | undefined} place
 * @param {number | null} neighbour
 * @returns {[EditableNetwork, string]}
 */
function withNode(network, place, neighbour) {
  const { names, numbers, edges, places } = network;
  const distances = places.map((each) => (place ? distance(each, place) : 0));
  const joined = neighbour ?? distances.lastIndexOf(Math.min(...distances));
  let number = Math.max(...numbers) + 1;
  while (names.includes(`node ${number}`)) number++;
  const grown = {
    names: names.length ? [...names, `node ${number}`] : [],
    numbers: [...numbers, number],
    edges: [...edges, /** @type {[number, number, number]} */ ([joined, numbers.length, 1])],
    places: [...places, inside(place ?? freePlace(places, places[joined]))],
  };
  return [grown, `Added ${nameOf(grown, numbers.length)}, joined to ${nameOf(grown, joined)}.`];
}

/** @param {EditableNetwork} network @param {number} node @returns {[EditableNetwork, string]} */
function withoutNode(network, node) {
  const isKept = (/** @type {unknown} */ _, /** @type {number} */ at) => at !== node;
  const moved = (/** @type {number} */ end) => (end > node ? end - 1 : end);
  const edges = network.edges.filter(([one, other]) => one !== node && other !== node);
  return [
    {
      names: network.names.filter(isKept),
      numbers: network.numbers.filter(isKept),
      edges: edges.map(([one, other, weight]) => [moved(one), moved(other), weight]),
      places: network.places.filter(isKept),
    },
    `Removed ${nameOf(network, node)}.`,
  ];
}

/** @param {number[]} one @param {number[]} other */
const distance = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]);

/** @param {number[]} place */
const inside = (place) => place.map((percent) => Math.round(Math.min(Math.max(percent, 0), 100)));

/** @param {number[][]} places @param {number[]} near @returns {number[]} The spot around it that is furthest from any node. */
function freePlace(places, [x, y]) {
  const angles = Array.from({ length: DIRECTIONS }, (_, at) => (2 * Math.PI * at) / DIRECTIONS);
  const spots = NEW_EDGE_LENGTHS.flatMap((length) =>
    angles.map((angle) => inside([x + length * Math.cos(angle), y + length * Math.sin(angle)])),
  );
  const room = spots.map((spot) => Math.min(NEW_EDGE_LENGTHS[0], ...places.map((each) => distance(each, spot))));
  return spots[room.indexOf(Math.max(...room))];
}
