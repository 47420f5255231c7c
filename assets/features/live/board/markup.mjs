// The board, which covers the page while a class is asked. `data-when` lists the stages that show a part.

import { menu } from "../projector.mjs";

/** @param {string} command @param {string} label @param {string} [more] */
const button = (command, label, more = "") =>
  `<button data-action="board" value="${command}" ${more}>${label}</button>`;

const CLASS_MENU = menu("Class", [
  button("csv", "Download the answers"),
  '<div id="board-plays"></div>',
  button("end", "End the class…"),
]);
const EXPORT_MENU = menu("Table and export", [
  button("table", "Table", 'aria-expanded="false"'),
  button("png", "PNG"),
  button("svg", "SVG"),
  button("numbers", "CSV"),
]);
const MODEL_PLAYERS = `<div class="board-options" data-when="picture">
  <label>Play with <input id="model-players" inputmode="numeric" placeholder="0" autocomplete="off"> model players</label>
  <label>at β <input id="model-beta" inputmode="decimal" autocomplete="off"></label>
</div>`;
const TIMES = [10, 15, 20, 30, 60].map((seconds) => `<option value="${seconds}">after ${seconds} s</option>`).join("");
const TIMER = `<label class="board-options" data-when="playing">Next round
  <select id="round-timer"><option value="0">by key</option>${TIMES}</select></label>`;
const COMMANDS = [
  button("step", "Ask this step", 'class="primary" data-when="step"'),
  button("sketch", "Sketch this curve", 'class="primary" data-when="picture"'),
  button("estimate", "Estimate this chance", 'data-when="picture network"'),
  button("type", "Type a question", 'data-when="idle step picture network"'),
  button("play", "Play this game", 'data-when="picture"'),
  MODEL_PLAYERS,
  button("next", "Next round", 'class="primary" data-when="playing"'),
  button("endPlay", "End the play", 'data-when="playing"'),
  button("standing", "Show the share", 'data-when="playing"'),
  TIMER,
  button("onwards", "Next graph", 'class="primary" data-when="played"'),
  button("back", "Back", 'data-when="played"'),
  '<a id="board-explore" data-when="played">Open Explore at this β</a>',
  button("close", "Show the answers", 'class="primary" data-when="open"'),
  button("reveal", "Reveal", 'class="primary" data-when="closed"'),
  button("finish", "Continue", 'class="primary" data-when="revealed"'),
  button("again", "Ask again", 'data-when="closed revealed"'),
  button("skip", "Skip", 'class="plain" data-when="open closed"'),
].join("");

export const BOARD = `
<dialog id="board" class="board" aria-labelledby="board-title">
  <div class="row">
    <h2 id="board-title" tabindex="-1" autofocus>Class</h2>
    <p class="quiet" data-when="closed revealed played">Class <b class="board-code"></b></p>
    <div class="push" data-when="closed revealed played">${EXPORT_MENU}</div>
    ${CLASS_MENU}${button("leave", "Close", 'class="plain"')}
  </div>
  <div class="board-body">
    <div class="board-question" data-when="open closed revealed playing" tabindex="0" role="group" aria-label="The question">
      <div id="board-text" class="prose"></div>
      <p id="board-source" class="quiet">These words are the teacher's, and not this site's.</p>
      <ol id="board-choices" data-when="open"></ol>
      <div id="board-game" class="asked-game" data-when="open closed playing"></div>
      <p id="board-standing" data-when="playing"></p>
      <div id="board-explanation" class="prose" data-when="revealed"></div>
    </div>
    <div id="board-picture" role="img" aria-label="The picture on the page" hidden><div></div></div>
    <div class="board-join" data-when="idle step picture network open playing">
      <img id="board-qr" alt="QR code to join the class" hidden>
      <div>
        <p>Scan, or go to <b id="board-address"></b> and type</p>
        <p id="class-code" class="board-code"></p>
        <p id="board-count" class="board-count" role="status"></p>
        <p id="board-model-players" data-when="playing"></p>
        <p id="board-countdown" class="board-count" data-when="playing" role="timer"></p>
        <p id="board-local" class="remark" hidden>This address works on this computer only.
          For a class to join, start with --host 0.0.0.0.</p>
      </div>
    </div>
    <div class="board-result" data-when="closed revealed played">
      <div id="class-graph" role="img" aria-labelledby="board-title" aria-describedby="class-graph-summary"><div></div></div>
      <div id="board-table" class="table" tabindex="0" role="region" aria-label="The answers as a table" hidden></div>
      <p id="class-graph-summary" role="status"></p>
    </div>
  </div>
  <div class="row">
    ${COMMANDS}
    <p class="quiet" data-when="idle">You can also ask a lesson's question, or about the picture on Explore or Networks.</p>
    <p id="board-trouble" class="remark" role="alert"></p>
  </div>
</dialog>
<dialog id="end-dialog" aria-labelledby="end-title">
  <h2 id="end-title">End the class?</h2>
  <p>This erases its answers from the server, for good.</p>
  <div class="row">
    ${button("keep", "Keep it")}${button("csv", "Download the answers")}${button("erase", "End and erase", 'class="push"')}
  </div>
</dialog>`;
