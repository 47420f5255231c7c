// The teacher's side of homework: set it, find it again, and read its answers.

import { all, element, input, onAction, one, write } from "../../../core/dom.mjs";
import { createMemory } from "../../../core/memory.mjs";
import { imageOf } from "../../../graphs/images.mjs";
import { literal } from "../../../graphs/labels.mjs";
import { saveImage, saveTable, saveText } from "../../saving.mjs";
import { closeDialogs } from "../../share.mjs";
import { dayAndTime } from "../elements.mjs";
import { loadStyles } from "../projector.mjs";
import { bodyOf, CLASSES, send } from "../requests.mjs";
import { createKeys } from "./keys.mjs";
import { DIALOGS } from "./markup.mjs";
import { createResults } from "./results.mjs";

/** @import { HomeworkSummary } from "../../../core/protocol.mjs" */
/** @import { LessonToSet } from "../../homework.mjs" */

const SECONDS = 60; // the right answers of a whole lesson may take a while
const REFRESH_MS = 10000;
const DAY = 24 * 3600;
const LONGEST_KEPT_DAYS = 45;
const UNSTORED = "This browser stores nothing. Save the key now: under More, open “All that you have set”.";

/** @param {string} id */
const dialogOf = (id) => /** @type {HTMLDialogElement} */ (one(`#${id}`));

/** @param {import("../../../main.mjs").Parts} parts */
export function createHomework({ config, mode, settings }) {
  const styled = Promise.all(["game", "board", "homework"].map(loadStyles));
  one("main").insertAdjacentHTML("afterend", DIALOGS);
  const keys = createKeys();
  // Step 0 is the most missed. It stays in this tab, so that a reload brings the board back.
  const onShow = createMemory(
    `homework on show ${config.page}`,
    { code: "", step: 0, pane: "invite" },
    "sessionStorage",
  );
  const results = createResults({ config, mode }, (step) => attempt(() => choose({ step, pane: "step" })));
  /** @type {HomeworkSummary | null} */
  let summary = null;
  let lessonLink = "";
  let isSetting = false;
  let requests = 0;

  /** @param {string} text In the dialog that is open. */
  function complain(text) {
    for (const line of all("dialog:is(#set-homework, [id^=homework-]) [role=alert]")) line.textContent = text;
  }

  /** @param {() => unknown} work */
  async function attempt(work) {
    try {
      complain(keys.isStored() ? "" : UNSTORED);
      await work();
    } catch (error) {
      complain(/** @type {Error} */ (error).message);
    }
  }

  /** @param {string} id */
  async function open(id) {
    await styled;
    if (dialogOf(id).open) return;
    closeDialogs();
    dialogOf(id).showModal();
  }

  /** @param {string} method @param {string} path @param {object} [body] @param {string} [code] */
  async function request(method, path, body, code = onShow.read().code) {
    const reply = await send(method, `${CLASSES}/${code}${path}`, { secret: keys.keyOf(code), body, seconds: SECONDS });
    return bodyOf(reply);
  }

  async function refresh() {
    const [number, { code, step, pane }] = [++requests, onShow.read()];
    const hide = input("#homework-reveal").checked ? 0 : 1;
    /** @type {HomeworkSummary} */
    const latest = await request("GET", `/summary?step=${step}&hide=${hide}`);
    if (number !== requests) return;
    keys.keep(code, { ...latest, key: keys.keyOf(code) });
    summary = latest;
    results.show(latest, pane);
  }

  /** @param {{ step?: number, pane: string }} part */
  function choose(part) {
    onShow.change(part);
    return refresh();
  }

  /** @param {string} code */
  async function showResults(code) {
    const link = new URL(`join/${code}`, location.href).href;
    results.invite(code, await request("POST", "/invitation", { link }, code));
    if (onShow.read().code !== code) {
      /** @type {HomeworkSummary} */
      const { byMissed } = await request("GET", "/summary", undefined, code);
      onShow.change({
        code,
        step: byMissed[0].step,
        pane: byMissed.some(({ reached }) => reached) ? "step" : "invite",
      });
    }
    await refresh();
    await open("homework-board");
  }

  async function set() {
    if (isSetting) return;
    isSetting = true;
    const body = { homework: lessonLink, days: input("#homework-days").value };
    const reply = await send("POST", CLASSES, { body, seconds: SECONDS });
    isSetting = false;
    const { code, key } = bodyOf(reply);
    // At once, so that the key is not lost if the next request fails.
    const erased = Date.now() / 1000 + LONGEST_KEPT_DAYS * DAY;
    keys.keep(code, { key, title: "New homework", closes: 0, erased });
    await showResults(code).catch(showList);
    complain(keys.isStored() ? "" : UNSTORED);
  }

  /** @param {[string, import("./keys.mjs").Kept]} entry */
  function listItem([code, { title, closes, isOpen = true }]) {
    const state = isOpen && 1000 * closes > Date.now() ? `until ${dayAndTime(closes)}` : "closed";
    const about = element("small", {}, closes ? `${code} · ${state}` : code);
    const onclick = () => attempt(() => showResults(code));
    return element("li", {}, element("button", { onclick }, element("b", {}, title), about));
  }

  function showList() {
    const listed = keys.listed();
    one("#homework-sets").replaceChildren(...listed.map(listItem));
    one("#homework-none").hidden = listed.length > 0;
    for (const id of ["homework-export", "share-keys"]) one(`#${id}`).hidden = !listed.length;
    write("share-keys", keys.asText());
    return open("homework-list");
  }

  async function saveGraph() {
    if (!summary) return;
    const { step, drawing, counts, game } = summary.shown;
    const caption = [`${drawing.summary} ${counts}`, game?.settings ?? ""].map(literal).join("<br>");
    const options = { title: `Step ${step}: the class's answers`, caption, format: "png", width: 1280 };
    saveImage(await imageOf(drawing.figure, options), `homework-step-${step}.png`);
  }

  /** @type {Record<string, () => unknown>} By the value of their buttons. */
  const commands = {
    set,
    list: showList,
    leave: closeDialogs,
    invite: () => choose({ pane: "invite" }),
    receipts: () => choose({ pane: "receipts" }),
    table: results.toggleTable,
    png: saveGraph,
    saveKeys: () => saveText(`${keys.asText()}\n`, "homework-keys.txt"),
    async addKeys() {
      write("keys-status", await keys.addAll(input("#pasted-keys").value));
      showList();
    },
    async csv() {
      const text = await request("GET", `/answers?format=csv&decimal=${settings.value("decimal")}`);
      saveTable(text, `homework-${onShow.read().code}.csv`);
    },
    async close() {
      if (!confirm("Close this homework now? It cannot be opened again.")) return;
      await request("POST", "/close");
      await refresh();
    },
    async erase() {
      if (!confirm("Erase this homework and all its answers, for good?")) return;
      await request("DELETE", "");
      keys.forget(onShow.read().code);
      await showList();
    },
  };
  onAction("homework", ({ value }) => attempt(commands[value]));
  input("#homework-days").addEventListener("keydown", ({ key }) => key === "Enter" && attempt(set));
  input("#homework-reveal").addEventListener("change", () => attempt(refresh));
  dialogOf("homework-board").addEventListener("close", () => dialogOf("homework-board").open || onShow.forget());
  setInterval(() => dialogOf("homework-board").open && !document.hidden && attempt(refresh), REFRESH_MS);

  return {
    showList: () => attempt(showList),
    /** @param {string} code */
    showResults: (code) => showResults(code).catch(onShow.forget),
    /** @param {LessonToSet} lesson */
    offerToSet({ link, title }) {
      lessonLink = link;
      write("set-homework-title", `Set “${title}” as homework`);
      const [before] = keys.listed().find(([, kept]) => kept.title === title) ?? [];
      write(
        "set-before",
        before ? `You have set this title before, as ${before}. Setting it again makes a second code.` : "",
      );
      one("#set-locally").hidden = !/^(localhost|127\.|\[::1\])/.test(location.hostname);
      return attempt(() => open("set-homework"));
    },
  };
}
