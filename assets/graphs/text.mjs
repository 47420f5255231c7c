// Measuring and wrapping text for Plotly, which wraps none itself.

/** @typedef {{ size: number, family: string, isBold?: boolean }} Font */

export const LINE_HEIGHT = 1.3; // Plotly's, as a multiple of the font's size

const pen = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** @param {string} text @param {Font} font */
export function widthOf(text, { size, family, isBold }) {
  pen.font = `${isBold ? "bold " : ""}${size}px ${family}`;
  return pen.measureText(text).width;
}

/** @param {string} text Each keeps the space or the dash that a line may end after. */
export const wordsOf = (text) => text.match(/[^ –-]*[ –-]+|[^ –-]+/g) ?? [];

/**
 * Lines of at most this width. A word that is wider still goes on in the next.
 * @param {string[]} pieces A line may end after each.
 * @param {number} width
 * @param {Font} font
 */
export function wrapped(pieces, width, font) {
  /** @param {string} text */
  const fits = (text) => widthOf(text.trimEnd(), font) <= width;
  const lines = [""];
  for (const piece of pieces.flatMap((each) => (fits(each) ? [each] : wordsOf(each)))) {
    if (lines.at(-1) && !fits(lines.at(-1) + piece)) lines.push("");
    // A letter keeps its accents.
    for (const letter of fits(piece) ? [piece] : (piece.match(/\P{M}\p{M}*/gu) ?? [])) {
      if (lines.at(-1) && !fits(lines.at(-1) + letter)) lines.push("");
      lines[lines.length - 1] += letter;
    }
  }
  return lines.map((line) => line.trimEnd());
}
