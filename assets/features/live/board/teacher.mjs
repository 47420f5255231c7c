// The teacher's side of a live class: ask, show the answers, reveal, and go on.

import { onAction, one, write } from "../../../core/dom.mjs";
import { lessonFragment } from "../../../core/fragment.mjs";
import { cardOf, graphIds, shareInView } from "../../../graphs/cards.mjs";
import { asQuestion } from "../../../graphs/hiding.mjs";
import { imageOf } from "../../../graphs/images.mjs";
import { literal } from "../../../graphs/labels.mjs";
import { saveImage, saveTable } from "../../saving.mjs";
import { leadClass } from "./current_class.mjs";
import { classKeys } from "./keys.mjs";
import { createPlay } from "./play.mjs";
import { createQuestionForm } from "./question_form.mjs";
import { createScreen, titleOf } from "./screen.mjs";

/** @import { Mode } from "../../../core/mode.mjs" */
/** @import { Notify } from "../../../core/notices.mjs" */
/** @import { Board, Config } from "../../../core/protocol.mjs" */
/** @import { Settings } from "../../../core/settings.mjs" */
/** @import { Drawings } from "../../../graphs/drawings.mjs" */
/** @typedef {{ config: Config, settings: Settings, mode: Mode, notify: Notify, drawings: Drawings }} Parts */
/** @typedef {ReturnType<typeof createTeacher>} Teacher */

/** @param {Parts} parts */
export function createTeacher({ config, settings, mode, notify, drawings }) {
  const label = one("#class").textContent ?? "";
  const screen = createScreen({ config, mode });
  const form = createQuestionForm();
  const play = createPlay({ onTimeUp: () => attempt(nextRoundOnTime) });
  const endDialog = /** @type {HTMLDialogElement} */ (one("#end-dialog"));
  /** @type {Board | null} */
  let board = null;
  let isBusy = false;
  let refusal = "";

  const currentClass = leadClass({
    onBoard(latest) {
      board = latest;
      show();
    },
    onTrouble: (trouble) =>
      write("board-trouble", trouble.includes(refusal) ? trouble : `${refusal} ${trouble}`.trim()),
    onGone() {
      if (screen.dialog.open) notify("class", "The class has ended, and its answers are erased.");
      board = null;
      play.forget();
      for (const dialog of [endDialog, form.dialog, screen.dialog]) dialog.close();
      write("class", label);
    },
  });
  const { memory } = currentClass;

  const stepLink = () =>
    `lessons?${new URLSearchParams({ lesson: settings.value("lesson"), step: settings.value("step") })}`;
  const pictureLink = () => `${config.page === "networks" ? "networks" : ""}?${new URLSearchParams(settings.texts())}`;
  const isAboutThisStep = () => Boolean(board?.link?.startsWith(`${stepLink()}&`));
  const isUnfinished = () => board !== null && board.question > memory.read().finished;

  function isOnQuestion() {
    const { lesson } = settings.view();
    return Boolean(lesson && lesson.kind !== "goal" && settings.value("recap") !== "1");
  }

  /** @param {Board} latest @returns {import("./screen.mjs").Stage} */
  function stageOf({ kind, closed, revealed }) {
    if (isUnfinished() && kind === "play") return closed ? "played" : "playing";
    if (isUnfinished()) return revealed ? "revealed" : closed ? "closed" : "open";
    if (config.page === "") return "picture";
    if (config.page === "networks") return "network";
    return isOnQuestion() ? "step" : "idle";
  }

  function show() {
    if (!board) return;
    screen.show({ ...board, drawing: play.drawing(board) }, stageOf(board), memory.read().code);
    play.show(board);
    const graph = isUnfinished() && memory.read().pictured === board.question && graphOnScreen();
    const isHidden = !board.revealed && (memory.read().hidesCurves || mode.isHiding());
    const figure = graph ? drawings.figure(graph) : undefined;
    screen.showPicture(figure && isHidden ? asQuestion(figure) : figure);
  }

  /** The one that is most in view. Of Figure 1's three, it is the chosen one. */
  function graphOnScreen() {
    const rank = (/** @type {string} */ id) => shareInView(id) + Number(cardOf(id).hasAttribute("data-chosen"));
    const inView = graphIds().filter((id) => shareInView(id) > 0 && drawings.isCurrent(id));
    return inView.filter((id) => drawings.figure(id).data.length).sort((one, other) => rank(other) - rank(one))[0];
  }

  /** @param {() => Promise<unknown> | unknown} work A command given before the last one's reply does nothing. */
  async function attempt(work) {
    if (isBusy) return;
    isBusy = true;
    screen.dialog.setAttribute("aria-busy", "true");
    refusal = "";
    notify("class", "");
    try {
      await work();
    } catch (error) {
      refusal = /** @type {Error} */ (error).message;
      if (!screen.dialog.open) notify("class", refusal);
      endDialog.close();
    }
    write(form.dialog.open ? "typed-trouble" : "board-trouble", refusal);
    screen.dialog.setAttribute("aria-busy", "false");
    isBusy = false;
  }

  async function showBoard() {
    const link = new URL(`join/${memory.read().code}`, location.href).href;
    screen.invite(await currentClass.command("POST", "/invitation", { link }));
    show();
    await screen.open();
    memory.change({ isShown: true });
  }

  async function open() {
    if (!(await currentClass.follow())) {
      await currentClass.start();
      await currentClass.follow();
    }
    await showBoard();
  }

  // Each command names the question that this window shows, and the server refuses it if there is a newer one.
  const shownQuestion = () => board?.question ?? 0;
  const askStep = () => currentClass.command("PUT", "", { ask: stepLink() + lessonFragment, after: shownQuestion() });
  /** @param {string} path */
  const commandOnQuestion = (path) => currentClass.command("POST", path, { question: shownQuestion() });

  async function askAgain() {
    const hasPicture = memory.read().pictured === shownQuestion();
    const { question } = await commandOnQuestion("/again");
    if (hasPicture) memory.change({ pictured: question });
    show();
  }

  /** @param {string} kind */
  async function askPicture(kind) {
    const after = shownQuestion();
    await settings.settled();
    await currentClass.command("PUT", "", { ask: pictureLink(), kind, after });
    settings.edit({ hide: "1" }); // or a reload would show the curve before the board is back
  }

  async function askTyped() {
    const [after, { picture, ...typed }] = [shownQuestion(), form.read()];
    await settings.settled();
    // Phones then show the game too. Figure 1 and Invasions play others than these settings name.
    const hasGame = picture && ["game", "network", ""].includes(config.keptAs[config.page]);
    const ask = hasGame ? pictureLink() : null;
    const { question } = await currentClass.command("PUT", "", { kind: "choice", ...typed, ask, after });
    memory.change({ pictured: picture ? question : 0, hidesCurves: picture === "hidden" });
    form.forget();
    form.dialog.close();
    show();
    one("#board-title").focus();
  }

  async function startPlay() {
    const after = shownQuestion();
    await settings.settled();
    play.forget();
    await currentClass.command("PUT", "", { ask: pictureLink(), kind: "play", ...play.modelPlayers(), after });
  }

  /** The timer of another window may have been first, and that is no fault. */
  async function nextRoundOnTime() {
    const ending = shownQuestion();
    await commandOnQuestion("/next").catch((refused) => {
      if (shownQuestion() === ending) throw refused;
    });
  }

  /** The phones get the result along with the last graph. */
  async function nextGraph() {
    if (!board) return;
    const wasAtLast = play.isAtLastGraph(board);
    if (!wasAtLast) play.turn(board, 1);
    show();
    if (play.isAtLastGraph(board) && !board.revealed) await commandOnQuestion("/reveal");
    if (wasAtLast) finish();
  }

  /** @param {() => unknown} change */
  const thenShown = (change) => () => {
    change();
    show();
  };

  /** @param {number} question Another window may have moved on further. */
  function moveOnFrom(question) {
    memory.change({ finished: Math.max(question, memory.read().finished) });
    show();
    screen.dialog.close();
  }

  /** Nothing is revealed, and the forward key no longer asks this question. */
  async function skip() {
    const { question } = await commandOnQuestion("/close");
    const hasNextStep = isAboutThisStep() && !settings.view().lesson?.last;
    if (hasNextStep) settings.edit({ step: `${Number(settings.value("step")) + 1}` });
    moveOnFrom(question);
  }

  /** The page under the board now shows the truth too. */
  function finish() {
    if (isAboutThisStep()) settings.edit({ choice: "0" });
    if (settings.value("hide") === "1") settings.edit({ hide: null });
    moveOnFrom(shownQuestion());
  }

  /** @param {string} format */
  async function saveGraph(format) {
    const drawing = board && play.drawing(board);
    if (!board || !drawing) return;
    const { question, game } = board;
    const title = board.play ? titleOf({ ...board, drawing }, "played") : `Question ${question}: the class's answers`;
    const caption = [drawing.summary, game?.settings ?? ""].map(literal).join("<br>");
    const options = { title, caption, format, width: 1280 };
    saveImage(await imageOf(drawing.figure, options), `class-question-${question}.${format}`);
  }

  /** @param {string} route @param {string} ending Of the file's name. */
  async function saveCsv(route, ending) {
    const text = await currentClass.command("GET", `${route}?format=csv&decimal=${settings.value("decimal")}`);
    saveTable(text, `class-${memory.read().code}${ending}.csv`);
  }

  const saveAnswers = () => saveCsv("/answers", "");
  /** @param {string | number} [began] The question at which the play did. */
  const saveDecisions = (began) => saveCsv(`/plays/${began}`, `-play-${began}`);

  /** @type {Record<string, (button: HTMLElement) => unknown>} By the value of their buttons. */
  const commands = {
    step: askStep,
    sketch: () => askPicture("sketch"),
    estimate: () => askPicture("estimate"),
    type: () => form.open(Boolean(graphOnScreen())),
    askTyped,
    cancelTyped: () => form.dialog.close(),
    again: askAgain,
    play: startPlay,
    next: () => commandOnQuestion("/next"),
    endPlay: () => commandOnQuestion("/close"),
    standing: thenShown(play.toggleStanding),
    onwards: nextGraph,
    back: thenShown(() => board && play.turn(board, -1)),
    decisions: ({ dataset }) => saveDecisions(dataset.began),
    numbers: () => (board?.play ? saveDecisions(board.plays.at(-1)) : saveAnswers()),
    close: () => commandOnQuestion("/close"),
    reveal: () => commandOnQuestion("/reveal"),
    skip,
    finish,
    leave: () => screen.dialog.close(),
    table: screen.toggleTable,
    png: () => saveGraph("png"),
    svg: () => saveGraph("svg"),
    csv: saveAnswers,
    end: () => endDialog.showModal(),
    keep: () => endDialog.close(),
    erase: () => currentClass.command("DELETE", ""),
  };
  onAction("board", (button) => attempt(() => commands[button.value](button)));
  // The board would cover the page that the link opens.
  one("#board-explore").addEventListener("click", () => {
    memory.change({ isShown: false });
    moveOnFrom(shownQuestion());
  });
  screen.dialog.addEventListener("close", () => memory.read().code && memory.change({ isShown: false }));
  settings.onView(show);
  addEventListener("storage", show); // another window may have moved on from the question
  drawings.onDrawn(show);

  return {
    open: () => attempt(open),
    async resume() {
      if ((await currentClass.follow()) && memory.read().isShown) attempt(showBoard);
    },
    handleKey: classKeys({
      isPresentingClass: () => mode.isPresenting() && board !== null,
      isStepWaiting: () =>
        isOnQuestion() && !settings.view().lesson?.revealed && (isUnfinished() || !isAboutThisStep()),
      askStep: () =>
        attempt(async () => {
          await settings.settled();
          if (isOnQuestion() && !isAboutThisStep()) await askStep();
          await showBoard();
        }),
      open: () => attempt(open),
    }),
  };
}
