"""The game that a question is about, as a phone and the projector show it."""

from collections.abc import Sequence
from typing import TypedDict

from fixation_lab.components.graphs.network_layout import thumbnail
from fixation_lab.components.replies import AskedGame
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.games import MATRIX
from fixation_lab.components.settings.names import label_of
from fixation_lab.components.settings.networks import choice_of, has_network
from fixation_lab.components.settings.strategies import Strategies, names_of
from fixation_lab.components.words import networks as network_words
from fixation_lab.components.words import polls as words
from fixation_lab.components.words import wording
from fixation_lab.model.games.matrix import MatrixGame


class _Table(TypedDict):
    caption: str
    columns: list[str]
    rows: list[str]
    payoffs: list[list[str]]


def game_asked_about(settings: Settings) -> AskedGame:
    settings = settings.effective()
    scenario, entry = settings.scenario, settings.scenario.entry
    own = [
        f"{slider.symbol} = {wording.setting(scenario.get(name))}"
        for name, slider in entry.sliders.items()
        if entry is not MATRIX
    ]
    table = _payoffs(settings)
    game: AskedGame = {
        "story": " ".join(entry.story),
        "caption": table["caption"],
        "columns": table["columns"],
        "rows": table["rows"],
        "payoffs": table["payoffs"],
        "facts": [
            *own,
            *wording.game_lists(settings),
            f"N = {scenario.N:,}",
            *wording.selection(scenario),
        ],
        "settings": wording.caption(settings),
    }
    if has_network(settings):
        game["facts"].append(network_words.label(choice_of(settings)))
        game["settings"], game["network"] = network_words.caption(settings), thumbnail(settings)
    return game


def _payoffs(settings: Settings) -> _Table:
    scenario, game = settings.scenario, settings.scenario.game
    if len(matrix := settings.group(Strategies).matrix) > 2:
        return _matrix(scenario, names_of(settings), matrix)
    names = settings.display.names[:2]
    if isinstance(game, MatrixGame):
        pairs = game.matrix
        return _matrix(scenario, names, [(pairs.R, pairs.S), (pairs.T, pairs.P)])
    # A game in groups has no matrix, so it is shown at a few mixes of the population.
    mixes = sorted({1, scenario.N // 2, scenario.N - 1})
    earned = game.payoffs(*scenario.interactions)
    return {
        "caption": words.earnings_by_mix(settings),
        "columns": [f"{count:,}" for count in mixes],
        "rows": list(map(label_of, names)),
        "payoffs": [[wording.rounded(float(row[count])) for count in mixes] for row in earned],
    }


def _matrix(scenario: Scenario, names: Sequence[str], payoffs: Sequence[Sequence[float]]) -> _Table:
    labels = list(map(label_of, names))
    return {
        "caption": words.earnings_in_pairs(scenario),
        "columns": labels,
        "rows": labels,
        "payoffs": [list(map(wording.setting, row)) for row in payoffs],
    }
