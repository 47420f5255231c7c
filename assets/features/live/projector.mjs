// What the board of a live class and that of homework share: their styles, menus, graphs and invitation.

import { all, element, one, write } from "../../core/dom.mjs";
import { redraw } from "../../core/plotly.mjs";
import { withNamesOnPaper } from "../../graphs/names.mjs";
import { tableOf } from "../../graphs/table.mjs";
import { createTheme } from "../../graphs/theme.mjs";

/** @import { Mode } from "../../core/mode.mjs" */
/** @import { Config, Drawing, Figure, Invitation } from "../../core/protocol.mjs" */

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
 * A board's answers: their graph, the table that can take its place, and their sentence.
 * @param {HTMLElement} board
 * @param {{ config: Config, mode: Mode }} parts
 */
export function createAnswers(board, parts) {
  const [graph, table, summary] = all(".board-result > :is([role=img], .table, [role=status])", board);
  const draw = createLargeGraph(graph, parts);

  /** @param {boolean} isShown */
  function showTable(isShown) {
    table.hidden = !isShown;
    graph.hidden = isShown;
    one("[value=table]", board).setAttribute("aria-expanded", `${isShown}`);
  }

  return {
    hideTable: () => showTable(false),
    toggleTable: () => showTable(Boolean(table.hidden)),
    /** @param {Drawing | null} drawing */
    show(drawing) {
      table.replaceChildren((drawing && tableOf(drawing.figure)) ?? "");
      write(summary.id, drawing?.summary ?? "");
      draw(drawing?.figure);
    },
  };
}

/** @param {"board" | "homework"} board It begins the ids of its elements. @param {Invitation} invitation */
export function showInvitation(board, { link, qr, isLocal }) {
  write(`${board}-address`, link.replace(/^http:\/\/|\/\w+$/g, ""));
  Object.assign(one(`#${board}-qr`), { src: qr, hidden: !qr });
  one(`#${board}-local`).hidden = !isLocal;
}
