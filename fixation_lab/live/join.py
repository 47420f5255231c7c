"""The page on a student's phone. It loads neither Dash nor Plotly."""

from html import escape

from flask import Flask, Response

from fixation_lab.live.credentials import read_code
from fixation_lab.live.refusals import UnknownClassError
from fixation_lab.static.asset_files import AssetFiles

_STYLES = ("base", "controls", "lessons", "live/game", "live/join")
_DOCUMENT = """<!DOCTYPE html>
<html lang="en" data-theme="auto">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>Join a class · Fixation Lab</title>
{links}
</head>
<body><div id="page">
<main id="main" class="join" aria-busy="{busy}"
 data-state="{state}" data-home="{home}" data-code="{code}">
<div class="row spread"><h1>Fixation Lab</h1><span class="quiet">{code}</span></div>
<noscript>This page needs JavaScript to follow the class.</noscript>
<div id="message" class="message" role="alert">{message}</div>
<form id="code-form" class="card">
  <h2>Join a class</h2>
  <div class="row">
    <label for="input-code">The code from your teacher</label>
    <input id="input-code" value="{typed}" maxlength="20" autocomplete="off"
     autocapitalize="characters" autocorrect="off" spellcheck="false" enterkeyhint="go">
    <button class="primary">Join</button>
  </div>
  <p class="quiet">You give no name, and need no account.</p>
</form>
<p id="joining" class="card">Joining…</p>
<section id="waiting" class="card">
  <h2>You are in</h2>
  <p>The first question will appear here.</p>
</section>
<section id="sheet" class="card">
  <h2 id="lesson-title" tabindex="-1">Question</h2>
  <p id="lesson-source" class="source" hidden>These words are your teacher's, not this site's.</p>
  <div id="lesson-question" class="prose"></div>
  <div id="game" class="asked-game" role="group" tabindex="0" aria-label="The game"></div>
  <div id="lesson-choices" class="answer choices" role="group" aria-label="Your prediction"></div>
  <div class="answer for-estimate row">
    <label id="estimate-label" for="input-estimate">Your estimate</label>
    <input id="input-estimate" maxlength="60" autocomplete="off" autocapitalize="none"
     spellcheck="false" enterkeyhint="send">
    <button class="primary when-asking" data-action="estimated">Send</button>
  </div>
  <div id="estimate-readings" class="answer readings row" aria-live="polite"></div>
  <div class="answer for-sketch">
    <p class="quiet">Chance of taking over, from 0 to 1</p>
    <div id="pad" class="pad" role="slider" tabindex="0" aria-label="Your sketch"
     aria-describedby="pad-ways" aria-valuenow="50"></div>
    <div class="row spread">
      <span>0</span><span id="pad-title"></span><span id="pad-end"></span>
    </div>
    <div class="row spread when-asking">
      <p id="pad-ways">Draw with a finger or the mouse, or with the arrow keys.</p>
      <button class="primary" data-action="sketched">Send</button>
    </div>
    <p class="pad-key row when-revealed">
      <span class="truth">The model</span><span class="own-sketch">Yours</span>
      <span class="median">Class's median</span>
    </p>
  </div>
  <p id="delivery" role="status"></p>
  <div id="lesson-explanation" class="prose" aria-live="polite"></div>
  <p class="when-revealed">
    <a id="explore" href="{home}" target="_blank">Explore this picture</a>
  </p>
</section>
<section id="play" class="card">
  <div class="row spread">
    <h2 id="play-title" tabindex="-1">Round</h2><p id="play-total"></p>
  </div>
  <div id="play-seen" aria-live="polite"></div>
  <div id="play-choices" class="choices" role="group" aria-label="Your strategy"></div>
  <p id="play-delivery" role="status"></p>
  <ol id="play-path" aria-label="Your rounds"></ol>
  <p id="play-result"></p>
  <p><a id="play-explore" href="{home}" target="_blank">Explore this game at this β</a></p>
  <div id="play-game" class="asked-game" role="group" tabindex="0" aria-label="The game"></div>
</section>
</main>
</div></body>
</html>"""


def install(server: Flask, prefix: str, home: str, files: AssetFiles) -> None:
    """`prefix` is the site's path as the server sees it, and `home` as a browser does."""
    links = "\n".join(
        [
            f'<link rel="icon" href="{files.url("icon.svg")}">',
            f'<link rel="stylesheet" href="{files.stylesheet(*_STYLES)}">',
            f'<script src="{files.url("features/live/phone/main.mjs")}" type="module"></script>',
        ]
    )

    def document(typed: str = "") -> Response:
        code = read_code(typed)
        is_mistyped = bool(typed) and not code
        page = _DOCUMENT.format(
            links=links,
            home=escape(home),
            code=code,
            typed=escape(typed[:20]),
            state="joining" if code else "code",
            busy="true" if code else "false",
            message=UnknownClassError() if is_mistyped else "",
        )
        return Response(page, 404 if is_mistyped else 200, {"Cache-Control": "no-cache"})

    for path in ("join", "join/", "join/<path:typed>"):
        server.add_url_rule(f"{prefix}{path}", "join", document)
