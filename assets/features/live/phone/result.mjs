// The revealed result on a phone, beside the student's own answer.

import { all, element, one } from "../../../core/dom.mjs";
import { paragraphs } from "../elements.mjs";

/** @import { Asked, Result } from "../../../core/protocol.mjs" */

/** @param {Asked} asked @param {string} remark On the student's own answer. */
export function showResult({ kind, result }, remark) {
  for (const curve of all("#pad .revealed")) curve.remove();
  const own = paragraphs(remark).map((paragraph) => Object.assign(paragraph, { className: "own" }));
  const told = result ? [result.summary, result.explanation].flatMap(paragraphs) : [];
  one("#lesson-explanation").replaceChildren(...own, ...told);
  if (!result) return;
  one("#lesson-explanation p").scrollIntoView({ block: "nearest" });
  showLink("#explore", result.link);
  if (kind === "choice") showVotes(result);
  if (kind !== "sketch") return;
  addCurve(result.median ?? [], "median");
  addCurve(result.curve ?? [], "truth");
}

/** @param {string} selector @param {string} link From the site's home, or empty for none. */
export function showLink(selector, link) {
  one(selector).hidden = !link;
  one(selector).setAttribute("href", one("main").dataset.home + link.replace(/^\.\//, ""));
}

/** @param {Result} result */
function showVotes({ votes = [], answer }) {
  const total = votes.reduce((sum, count) => sum + count) || 1;
  all("#lesson-choices button").forEach((button, i) => {
    if (button.querySelector("small")) return;
    button.style.setProperty("--share", `${(100 * votes[i]) / total}%`);
    button.classList.toggle("right", i + 1 === answer);
    if (i + 1 === answer) button.prepend("✓ ");
    const isOwn = button.getAttribute("aria-pressed") === "true";
    button.append(element("small", {}, `${votes[i]} of the class${isOwn ? " · your answer" : ""}`));
  });
}

/** @param {number[][]} points In percent. @param {string} name */
function addCurve(points, name) {
  const curve = document.createElementNS("http://www.w3.org/2000/svg", "polyline");
  curve.setAttribute("class", `revealed ${name}`);
  curve.setAttribute("points", points.map(([x, y]) => `${x},${100 - y}`).join(" "));
  one("#pad svg").append(curve);
}
