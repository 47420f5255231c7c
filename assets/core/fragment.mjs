// What a link holds after its #. The browser sends none of that with the request for the page.

const LESSON = /[#&](lesson\d[^&]*)/;

/** @param {string} link @returns {string} The lesson in it, packed as by components/lessons/links.py. */
export const packedIn = (link) => link.replace(/^[^#]*/, "").match(LESSON)?.[1] ?? "";

export const packedLesson = location.pathname.endsWith("/lessons") ? packedIn(location.hash) : "";

/** For the end of a link to this page's lesson. */
export const lessonFragment = packedLesson && `#${packedLesson}`;

/**
 * Where & was escaped as &#38;, the browser takes the rest of the query for a fragment.
 * A very long matrix or network is put there on purpose.
 */
export function restOfQuery() {
  const rest = location.hash.replace(LESSON, "");
  return /^#(38;|x26;|&)/.test(rest) ? rest.replace("#&", "&") : "";
}

/** The browser itself would stay on the page, if only the part after # is new. */
export function reloadForAnotherLesson() {
  addEventListener("hashchange", () => packedIn(location.hash) !== packedLesson && location.reload());
}
