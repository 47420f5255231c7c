// The teacher's dialogs for homework: to set one, to list them, and to show one's results.

import { menu } from "../projector.mjs";

/** @param {string} command @param {string} label @param {string} [more] */
const button = (command, label, more = "") =>
  `<button data-action="homework" value="${command}" ${more}>${label}</button>`;

const CLOSE = button("leave", "Close", 'class="plain"');
const MORE = menu("More", [
  button("table", "Table of this graph", 'aria-expanded="false"'),
  button("png", "PNG of this graph"),
  button("list", "All that you have set"),
  button("close", "Take no more answers…"),
  button("erase", "Erase it…"),
]);

export const DIALOGS = `
<dialog id="set-homework" aria-labelledby="set-homework-title">
  <h2 id="set-homework-title"></h2>
  <p>You get a code for your students. They do the lesson at their own pace, and you see their first predictions.
    They give no name: each gets a receipt to hand in.</p>
  <p><label>Open for <input id="homework-days" value="14" inputmode="numeric" autocomplete="off"> days</label>,
    31 at most. You can read the answers for 14 more. Later changes in the editor do not reach it.</p>
  <p id="set-before" class="remark"></p>
  <p id="set-locally" class="remark" hidden>This site is on this computer only, so students cannot reach it from home.
    Set the homework on a hosted copy, which your IT staff can start from its hosting guide.</p>
  <div class="row">
    ${button("set", "Set homework", 'class="primary"')}${button("leave", "Cancel", 'class="plain"')}
    <p class="remark" role="alert"></p>
  </div>
</dialog>
<dialog id="homework-list" aria-labelledby="homework-list-title">
  <div class="row spread"><h2 id="homework-list-title">Homework you have set</h2>${CLOSE}</div>
  <ul id="homework-sets"></ul>
  <p id="homework-none">This browser has set none. Open a lesson, and look under “For teachers”.</p>
  <details>
    <summary>Use another computer</summary>
    <p>The keys to the answers are only in this browser. Copy them, and paste them here on the other computer.
      Whoever has a key can read and erase that homework.</p>
    <div class="row" id="homework-export">
      <button data-action="copy" value="keys">Copy the keys</button>${button("saveKeys", "Download the keys")}
    </div>
    <pre id="share-keys"></pre>
    <textarea id="pasted-keys" rows="2" aria-label="Keys from another computer" spellcheck="false"
      placeholder="Paste keys from another computer"></textarea>
    <div class="row">${button("addKeys", "Add these keys")}<p id="keys-status" role="status"></p></div>
  </details>
  <p class="remark" role="alert"></p>
</dialog>
<dialog id="homework-board" class="board" aria-labelledby="homework-title">
  <div class="row">
    <h2 id="homework-title" tabindex="-1" autofocus>Homework</h2>
    <p id="homework-counts" class="quiet"></p>
    <div class="row push">${button("csv", "Download the answers")}${MORE}${CLOSE}</div>
  </div>
  <div class="board-body">
    <div class="homework-steps" role="group" aria-label="Steps, the most missed first">
      ${button("invite", "How students join")}
      ${button("receipts", "Receipts")}
      <p class="quiet">The most missed first</p>
      <div id="homework-steps"></div>
    </div>
    <div id="homework-join" class="board-join">
      <img id="homework-qr" alt="QR code of the homework" hidden>
      <div>
        <p>Scan, or go to <b id="homework-address"></b> and type</p>
        <p id="homework-code"></p>
        <p id="homework-open"></p>
        <section class="row">
          <button data-action="copy" value="homework">Copy the link</button>
          <span id="share-homework"></span><span id="homework-copied" role="status"></span>
        </section>
        <p id="homework-local" class="remark" hidden>This address works on this computer only.
          Homework needs a server that students can reach from home.</p>
      </div>
    </div>
    <div id="homework-receipts" class="table" tabindex="0" role="region" aria-label="Receipts"></div>
    <div id="homework-step" class="homework-step">
      <div class="board-question" tabindex="0" role="group" aria-label="The question">
        <div id="homework-text" class="prose"></div>
        <div id="homework-game" class="asked-game"></div>
        <div id="homework-explanation" class="prose"></div>
      </div>
      <div class="board-result">
        <div id="homework-graph" role="img" aria-label="The answers" aria-describedby="homework-summary"><div></div></div>
        <div id="homework-table" class="table" tabindex="0" role="region" aria-label="The answers as a table" hidden></div>
        <p id="homework-summary" role="status"></p>
        <p id="homework-step-counts" class="quiet"></p>
        <label class="quiet"><input id="homework-reveal" type="checkbox" checked> Show the right answer</label>
      </div>
    </div>
  </div>
  <p class="remark" role="alert"></p>
</dialog>`;
