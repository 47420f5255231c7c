// The menus that `menu` in components/widgets/basic.py makes. One is open at a time.

import { all, delegate, onAction, one, root } from "../core/dom.mjs";

const EDGE_PX = 6;

const openOne = () => all(".menu:has(> [aria-expanded=true])")[0];

/** @param {HTMLElement} menu */
function open(menu) {
  const [opener, items] = [one("[data-action=menu]", menu), one(".menu-items", menu)];
  opener.setAttribute("aria-expanded", "true");
  // It opens downwards if there is room, and moves over if it would leave the window.
  const { top, bottom } = opener.getBoundingClientRect();
  const covered = Number.parseFloat(getComputedStyle(root).scrollPaddingBottom) || 0; // by floating controls
  const below = innerHeight - covered - bottom;
  items.classList.toggle("upwards", below < items.offsetHeight && below < top);
  items.style.translate = "";
  items.style.translate = `${Math.max(0, EDGE_PX - items.getBoundingClientRect().left)}px`;
  items.scrollIntoView({ block: "nearest" });
}

/** @param {HTMLElement} menu */
function close(menu) {
  const opener = one("[data-action=menu]", menu);
  if (menu.contains(document.activeElement)) opener.focus({ preventScroll: true });
  opener.setAttribute("aria-expanded", "false");
}

/** @param {Event} event */
function closeIfOutside({ target }) {
  const menu = openOne();
  if (menu && target instanceof Node && !menu.contains(target)) close(menu);
}

export function connectMenus() {
  onAction("menu", (opener) => {
    const menu = /** @type {HTMLElement} */ (opener.parentElement);
    if (menu === openOne()) close(menu);
    else open(menu);
  });
  // A command closes its menu. A setting leaves it open, to show that it is in force.
  delegate("click", ".menu-items [data-action]", () => openOne() && close(openOne()));
  for (const type of ["pointerdown", "click", "focusin"]) addEventListener(type, closeIfOutside, { capture: true });

  /** @param {KeyboardEvent} event It comes before the presenter's Escape, which would end the talk. */
  function closeOnEscape(event) {
    if (event.key !== "Escape" || !openOne()) return;
    event.stopImmediatePropagation();
    event.preventDefault(); // or a dialog around the menu would close too
    close(openOne());
  }
  addEventListener("keydown", closeOnEscape, { capture: true });
}
