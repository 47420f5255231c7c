// A term in a card's text is a button, which explains it.

import { delegate, element } from "../core/dom.mjs";

/** @param {{ config: import("../core/protocol.mjs").Config }} parts */
export function explainTerms({ config: { terms } }) {
  const tip = document.body.appendChild(element("p", { className: "tip", role: "status" }));

  const close = () => tip.replaceChildren();
  delegate("click", "body", (_, { target }) => {
    if (!(target instanceof HTMLElement && target.matches(".term"))) return close();
    const { left, bottom } = target.getBoundingClientRect();
    tip.textContent = terms[target.textContent];
    tip.style.top = `${scrollY + bottom + 4}px`;
    tip.style.left = `${Math.max(Math.min(left, innerWidth - tip.offsetWidth - 8), 8)}px`;
  });
  delegate("focusout", ".term", close);
  delegate("keydown", ".term", (_, { key }) => key === "Escape" && close());
}
