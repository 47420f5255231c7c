// Hands over a file. A frame may forbid downloads and never say so, so there the file is shown too.

import { one, write } from "../core/dom.mjs";
import { showDialog } from "./share.mjs";

/** @param {string} dataUrl @param {string} name */
export function saveImage(dataUrl, name) {
  one("#file-image").setAttribute("src", dataUrl);
  save(dataUrl, name, "image");
}

/** @param {string} text @param {string} name */
export function saveTable(text, name) {
  // Spreadsheets need the byte-order mark to read UTF-8, and reading a reply as text drops it.
  const mark = /\P{ASCII}/u.test(text) ? "\ufeff" : "";
  saveText(mark + text, name, "text/csv");
}

/** @param {string} text @param {string} name @param {string} [type] With text/plain, a browser may add .txt. */
export function saveText(text, name, type = "application/octet-stream") {
  const href = URL.createObjectURL(new Blob([text], { type }));
  if (isFramed()) write("share-table", text.replace(/^\ufeff/, ""));
  save(href, name, "table");
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

const isFramed = () => window.self !== window.top;

/** @param {string} href @param {string} name @param {"image" | "table"} kind */
function save(href, name, kind) {
  Object.assign(document.createElement("a"), { href, download: name }).click();
  if (!isFramed()) return;
  write("file-title", name);
  write("file-copied", "");
  one("#file-dialog").dataset.kind = kind;
  showDialog("file");
}
