// The dialogs: Share, the QR code and the presenter's keys.

import { linkTo } from "../core/address.mjs";
import { all, onAction, one, write } from "../core/dom.mjs";
import { packedIn } from "../core/fragment.mjs";
import { without } from "../core/settings.mjs";
import { openEditor } from "./editor_handoff.mjs";

/** @import { Address } from "../core/address.mjs" */
/** @import { Ask } from "../core/channels.mjs" */
/** @import { Notify } from "../core/notices.mjs" */
/** @import { Config } from "../core/protocol.mjs" */
/** @import { Settings } from "../core/settings.mjs" */

const SENT_OF_LINK = 2000; // more than a QR code holds

/** @param {{ config: Config, ask: Ask, notify: Notify, settings: Settings, address: Address }} parts */
export function offerSharing({ config, ask, notify, settings, address }) {
  /** @type {(() => Promise<string>) | undefined} */
  let lessonLink;
  /** @type {import("../core/protocol.mjs").Card | undefined} */
  let asStep;

  async function prepare() {
    await settings.settled();
    const picture = without(address.picture(), ["present", "embed", "homework"]);
    const whole = lessonLink ? await lessonLink() : linkTo(picture);
    // The server may know a better address for this computer than the one in the window.
    const body = { page: config.page, settings: picture, link: whole.slice(0, SENT_OF_LINK) };
    const { link: start, isLocal, python, qr, step } = await ask("share", body);
    asStep = step;
    const link = start + whole.slice(SENT_OF_LINK);
    const source = link.replace(/#|$/, "&embed=1$&").replaceAll("&", "&amp;");
    const frame = `<iframe src="${source}" title="Fixation Lab" width="100%" height="700" style="border: 0"></iframe>`;
    write("share-link", link);
    write("share-embed", frame);
    write("copied", "");
    write("qr-address", qr ? link.replace(/^http:\/\/|\?.*/g, "") : tooLong(link));
    one("#qr-code").hidden = !qr;
    one("#qr-local").hidden = !isLocal;
    write("share-python", python);
    one("#qr-code").setAttribute("src", qr);
  }

  for (const name of ["share", "qr"]) {
    onAction(name, () =>
      prepare().then(
        () => showDialog(name),
        (error) => notify("input", error.message),
      ),
    );
  }
  onAction("help", () => showDialog("help"));
  onAction("close", closeDialogs);
  onAction("copy", ({ value }) => copy(one(`#share-${value}`)));
  onAction("copyPart", (button) => copy(one(button.value, button.closest("section") ?? undefined)));
  onAction("addPicture", () => openEditor({ step: asStep }, settings));

  return {
    /** @param {() => Promise<string>} link Share then gives this link to a lesson, and not the picture's. */
    shareLesson(link) {
      lessonLink = link;
      write("share-title", "Share this lesson");
    },
  };
}

/** @param {string} link */
function tooLong(link) {
  const cure = packedIn(link) && " Set the lesson as homework, which gives a short code and a QR code.";
  return `This link is too long for a QR code.${cure}`;
}

export function closeDialogs() {
  for (const dialog of all("dialog[open]")) /** @type {HTMLDialogElement} */ (dialog).close();
}

/** @param {string} name */
export function showDialog(name) {
  closeDialogs();
  /** @type {HTMLDialogElement} */ (one(`#${name}-dialog`)).showModal();
}

/** @param {HTMLElement} source */
async function copy(source) {
  getSelection()?.selectAllChildren(source);
  // The selection keeps a table's tabs and lines.
  // The clipboard API is missing on plain http, which is how a classroom network is reached.
  const written = navigator.clipboard?.writeText(`${getSelection()}` || source.textContent).then(
    () => true,
    () => false,
  );
  const copied = (await written) || document.execCommand("copy");
  const status = one("[role=status]", source.closest("dialog, section") ?? undefined);
  write(status.id, copied ? "Copied." : "Selected. Press Ctrl+C to copy.");
}
