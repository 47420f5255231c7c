// Finding and changing elements. Searches stay inside the live page, and so miss its prerendered copy.

/** @import { Attributes } from "./protocol.mjs" */

export const root = document.documentElement;

/**
 * @param {string} selector
 * @param {ParentNode | null} [within]
 * @returns {HTMLElement[]}
 */
export function all(selector, within = document.getElementById("page")) {
  return [...(within?.querySelectorAll(selector) ?? [])].map((found) => /** @type {HTMLElement} */ (found));
}

/**
 * An element that the layout is known to have.
 * @param {string} selector
 * @param {ParentNode} [within]
 */
export function one(selector, within) {
  const [found] = all(selector, within);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** @param {string} selector */
export const input = (selector) => /** @type {HTMLInputElement} */ (one(selector));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * The value of `data-<name>` on this element, or on the nearest one around it.
 * @param {Element} element
 * @param {string} name
 */
export const dataOf = (element, name) => element.closest(`[data-${name}]`)?.getAttribute(`data-${name}`) ?? "";

/**
 * An unknown id is a fault of ours. It is logged, which fails any test, and the page goes on.
 * @param {string} id
 */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) console.error(`The page has no #${id}.`);
  return element;
}

/**
 * Unchanged text is left alone, or a screen reader would announce it again.
 * @param {string} id
 * @param {string} text
 */
export function write(id, text) {
  const element = byId(id);
  if (element && element.textContent !== text) element.textContent = text;
}

/**
 * @param {Element | null | undefined} element
 * @param {Attributes} attributes
 */
export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "string") element?.setAttribute(name, value);
    else element?.toggleAttribute(name, Boolean(value));
  }
}

/**
 * Listens on the document, because Dash makes and remakes the elements.
 * @template {keyof DocumentEventMap} Type
 * @param {Type} type
 * @param {string} selector
 * @param {(element: HTMLElement, event: DocumentEventMap[Type]) => void} listener
 * @param {AddEventListenerOptions} [options]
 */
export function delegate(type, selector, listener, options) {
  document.addEventListener(
    type,
    (event) => {
      const element = event.target instanceof Element && event.target.closest(selector);
      if (element) listener(/** @type {HTMLElement} */ (element), event);
    },
    options,
  );
}

/**
 * For the buttons that `action` in components/widgets/basic.py makes.
 * @param {string} name
 * @param {(button: HTMLButtonElement) => void} listener
 */
export function onAction(name, listener) {
  delegate("click", `[data-action=${name}]`, (button) => listener(/** @type {HTMLButtonElement} */ (button)));
}

/** @param {() => unknown} holds Checked once a frame. */
export async function until(holds) {
  while (!holds()) await new Promise(requestAnimationFrame);
}
