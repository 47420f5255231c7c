// What the board of a live class and that of homework share: their styles, menus, graphs and invitation.

import { element, one, write } from "../../core/dom.mjs";
import { redraw } from "../../core/plotly.mjs";
import { withNamesOnPaper } from "../../graphs/names.mjs";
import { createTheme } from "../../graphs/theme.mjs";

/** @import { Mode } from "../../core/mode.mjs" */
/** @import { Config, Figure, Invitation } from "../../core/protocol.mjs" */

/** @param {string} name */
export function loadStyles(name) {
  const href = new URL(`../../styles/live/${name}.css`, import.meta.url).href;
  const link = document.head.appendChild(element("link", { rel: "stylesheet", href }));
  return new Promise((resolve) => Object.assign(link, { onload: resolve, onerror: resolve }));
}

/** @param {string} label @param {string[]} items As `menu` in components/widgets/basic.py. */
export const menu = (
  label,
  items,
) => `<div class="menu"><button data-action="menu" aria-expanded="false">${label}</button>
  <div class="menu-items">${items.join("")}</div></div>`;

/**
 * A graph in large type that fills its holder.
 * @param {HTMLElement} holder It has one child, for Plotly.
 * @param {{ config: Config, mode: Mode }} parts
 */
export function createLargeGraph(holder, { config, mode }) {
  const applyTheme = createTheme({ config, mode: { ...mode, isPresenting: () => true, isHiding: () => false } });
  /** @type {Figure | undefined} */
  let shown;

  function draw() {
    const { clientWidth: width, clientHeight: height } = holder;
    if (!shown || !width) return;
    const { data, layout } = applyTheme(shown);
    const plot = /** @type {PlotElement} */ (holder.firstElementChild);
    redraw(plot, withNamesOnPaper({ data, layout: { ...layout, width, height, dragmode: false } }), {
      displayModeBar: false,
    });
  }

  new ResizeObserver(draw).observe(holder);
  mode.onChange(draw);
  return (/** @type {Figure | undefined} */ figure) => {
    shown = figure;
    draw();
  };
}

/**
 * Puts a board's table in place of its graph, or the graph back.
 * @param {{ table: HTMLElement, graph: HTMLElement, button: HTMLElement }} parts
 */
export function createTableSwitch({ table, graph, button }) {
  /** @param {boolean} isShown */
  function show(isShown) {
    table.hidden = !isShown;
    graph.hidden = isShown;
    button.setAttribute("aria-expanded", `${isShown}`);
  }

  return { hide: () => show(false), toggle: () => show(Boolean(table.hidden)) };
}

/** @param {"board" | "homework"} board It begins the ids of its elements. @param {Invitation} invitation */
export function showInvitation(board, { link, qr, isLocal }) {
  write(`${board}-address`, link.replace(/^http:\/\/|\/\w+$/g, ""));
  Object.assign(one(`#${board}-qr`), { src: qr, hidden: !qr });
  one(`#${board}-local`).hidden = !isLocal;
}
