"""The choice of a game, and the controls of a game that is given by its own parameters."""

import json
from typing import Any, NamedTuple

from dash import html

from fixation_lab.components.replies import Attributes, Changes, Extras, Texts
from fixation_lab.components.settings import DEFAULTS, Settings
from fixation_lab.components.settings.controls import sliders_of
from fixation_lab.components.settings.games import (
    GAMES,
    MATRIX,
    GameEntry,
    headcounts,
    own_lists,
    own_settings,
)
from fixation_lab.components.settings.names import label_of
from fixation_lab.components.settings.record import plain_text
from fixation_lab.components.widgets.basic import action, attributes, labelled_box, setter, text_box
from fixation_lab.components.widgets.sliders import matrix, slider
from fixation_lab.components.words import wording
from fixation_lab.components.words.stories import story_of
from fixation_lab.components.words.templates import TextTemplate
from fixation_lab.model import Game
from fixation_lab.model.games.matrix import MatrixGame


class Preset(NamedTuple):
    title: str
    game: Game
    names: str = DEFAULTS.text("names")


_OF_THE_PAPER = {
    "dilemma": Preset("Prisoner's Dilemma", Game(3, 1, 4, 2)),
    "stag-hunt": Preset("Stag Hunt", Game(4, 1, 3, 2)),
    "snowdrift": Preset("Snowdrift", Game(3, 2, 4, 1)),
}
_OTHERS = {
    "harmony": Preset("Harmony", Game(4, 2, 3, 1)),
    "neutral": Preset("Neutral", Game(1, 1, 1, 1), "mutant~resident"),
}
PRESETS = _OF_THE_PAPER | _OTHERS


def game_controls() -> list[Any]:
    own_sliders = [slider(name, hidden=True) for name in own_settings()]
    named_game = [
        html.Div(own_sliders, className="parameters"),
        *(_examples(name, entry) for name, entry in GAMES.items() if entry.examples),
        *(_lists(name, entry) for name, entry in GAMES.items() if entry.lists),
        _resulting_matrix(),
        *(_headcount(name, each.label) for name, each in headcounts().items()),
        html.P(id="headcount-note", className="remark"),
    ]
    story = html.P(id="game-story", className="game-story")
    return [_selector(), story, matrix(), html.Div(named_game, id="named-game", hidden=True)]


def _examples(name: str, entry: GameEntry) -> html.Div:
    buttons = [
        setter(label, dict(zip(entry.sliders, map(plain_text, values), strict=True)), "preset")
        for label, values in entry.examples.items()
    ]
    return html.Div(buttons, id=f"{name}-examples", className="game-examples", hidden=True)


def _lists(name: str, entry: GameEntry) -> html.Div:
    """They must be equally long, so a change to one is sent with the others."""
    boxes = [labelled_box(each, TextTemplate(label)) for each, label in entry.lists.items()]
    return html.Div(boxes, id=f"{name}-lists", className="together", hidden=True)


def _headcount(name: str, label: str) -> html.Div:
    parts = [html.Label(label, htmlFor=f"input-{name}"), text_box(name)]
    return html.Div(parts, id=f"{name}-control", className="field headcount", hidden=True)


def _selector() -> html.Div:
    def of_presets(presets: dict[str, Preset]) -> list[html.Option]:
        return [
            _option(value, preset.title, _as_matrix(preset.game) | {"names": preset.names})
            for value, preset in presets.items()
        ]

    named = [
        _option(name, entry.title, {"game": name})
        for name, entry in GAMES.items()
        if entry is not MATRIX
    ]
    own = html.Option(MATRIX.title, value=Game.name, id=f"game-{Game.name}")
    groups = [
        html.Optgroup(of_presets(_OF_THE_PAPER), label="The paper's games"),
        html.Optgroup([*of_presets(_OTHERS), own], label="Other payoffs"),
        html.Optgroup(named, label="In their own terms"),
    ]
    parts = [
        html.Label("Game", htmlFor="game"),
        html.Select(groups, id="game"),
        action("Reset", "reset", "plain"),
    ]
    return html.Div(parts, className="field presets")


def _option(value: str, title: str, changes: Changes) -> html.Option:
    named = attributes(data_set=json.dumps(changes))
    return html.Option(title, value=value, id=f"game-{value}", className="preset plain", **named)


def _resulting_matrix() -> html.Div:
    heads = [html.Th(id=f"result-column-{kind}", scope="col") for kind in "cd"]
    rows = [
        html.Tr(
            [
                html.Th(id=f"result-row-{kind}", scope="row"),
                *(html.Td(id=f"result-{name}") for name in names),
            ]
        )
        for kind, names in (("c", "RS"), ("d", "TP"))
    ]
    table = [
        html.Caption("Payoffs to the row", className="unseen"),
        html.Tbody([html.Tr([html.Td(), *heads]), *rows]),
    ]
    edit = html.Button("Edit these payoffs", id="edit-matrix", className="plain")
    return html.Div([html.Table(table), edit], id="result", className="result")


def _as_matrix(game: Game) -> Changes:
    return {"game": Game.name, **{name: plain_text(getattr(game, name)) for name in MATRIX.sliders}}


def _going_on_by_matrix(settings: Settings) -> Changes:
    """The same curve from four payoffs, with all that the named game brought along."""
    game, entry = settings.scenario.game, settings.scenario.entry
    if not isinstance(game, MatrixGame):
        return {"game": Game.name}
    kept = {name: settings.text(name) or None for name in (*entry.suggests, *game.decides)}
    return _as_matrix(game.matrix) | kept


def game_state(settings: Settings) -> Extras:
    """For settings that are effective."""
    game, entry = settings.scenario.game, settings.scenario.entry
    chosen = next((value for value, preset in PRESETS.items() if preset.game == game), game.name)
    by_matrix = json.dumps(_going_on_by_matrix(settings))
    named: dict[str, Attributes] = {
        **{f"game-{value}": {"selected": value == chosen} for value in (*PRESETS, *GAMES)},
        **{f"{name}-slider": {"hidden": name not in entry.sliders} for name in own_settings()},
        **{
            f"{name}-examples": {"hidden": each is not entry}
            for name, each in GAMES.items()
            if each.examples
        },
        **{
            f"{each.model.name}-lists": {"hidden": each is not entry}
            for each in own_lists().values()
        },
        **{f"{name}-control": {"hidden": name not in entry.aliases} for name in headcounts()},
        "payoff-matrix": {"hidden": entry is not MATRIX},
        "named-game": {"hidden": entry is MATRIX},
        "result": {"hidden": not isinstance(game, MatrixGame)},
        "edit-matrix": {"data-set": by_matrix},
    }
    named[f"game-{Game.name}"]["data-set"] = by_matrix
    size = {"N-meaning": sliders_of(settings.scenario)["N"].meaning}
    words = {"game-story": story_of(game.kind)} if isinstance(game, Game) else _words(settings)
    return {"attributes": named, "text": size | words}


def _words(settings: Settings) -> Texts:
    game, entry = settings.scenario.game, settings.scenario.entry
    words = {"game-story": wording.joined("\n".join(entry.story), entry.typing)}
    words["headcount-note"] = wording.broken_individual(settings.scenario)
    for name, (symbol, meaning, _) in entry.sliders.items():
        words |= {f"{name}-symbol": symbol, f"{name}-meaning": meaning}
    if isinstance(game, MatrixGame):
        payoffs, meeting = game.matrix, "with" if game.is_fitness else "against"
        words |= {f"result-{name}": wording.setting(getattr(payoffs, name)) for name in "RSTP"}
        for kind, label in zip("cd", map(label_of, settings.display.names), strict=False):
            words |= {f"result-row-{kind}": label, f"result-column-{kind}": f"{meeting} {label}"}
    return words
