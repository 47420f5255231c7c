"""What is played, and by how many model players."""

import json
import secrets
from typing import NamedTuple

from fixation_lab.components.polls.asking import picture_in
from fixation_lab.components.polls.question import PLAY, Question
from fixation_lab.components.replies import AskedGame
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.names import Names, label_of, name_of
from fixation_lab.components.settings.networks import has_network
from fixation_lab.components.settings.numbers import read_number
from fixation_lab.components.words import play as words
from fixation_lab.components.words import sentence, wording
from fixation_lab.model import Game, MatrixGame, SettingError
from fixation_lab.model.limits import RANGES, Range

MOST_MODEL_PLAYERS = 200
USUAL_MODEL_BETA = 0.5
MODEL_MU = 0.05  # so that model players alone never stand still


class Setup(NamedTuple):
    """These names are part of a class's stored form."""

    title: str
    payoffs: list[float]  # R, S, T and P
    names: list[str]  # as in the setting
    model_players: int
    model_beta: str  # as text, since it may be infinite
    seed: int

    @staticmethod
    def from_text(text: str) -> "Setup":
        return Setup(**json.loads(text))

    def as_text(self) -> str:
        return json.dumps(self._asdict(), ensure_ascii=False)

    @property
    def game(self) -> Game:
        return Game(*self.payoffs)

    @property
    def types(self) -> Names:
        return Names(*map(name_of, self.names))


def read_setup(link: str, model_players: str, model_beta: str) -> tuple[Setup, Question]:
    """With the question that each of its rounds asks."""
    settings = picture_in(link)
    game = settings.scenario.game
    if link.strip().partition("?")[0].rpartition("/")[2] or has_network(settings):
        raise SettingError("ask", "To play, ask must be a link to a game, like ?R=3&S=0&T=5&P=1.")
    if not isinstance(game, MatrixGame):
        raise SettingError("ask", "A class plays in pairs, and this game is played in groups.")
    count = read_number("model_players", model_players, Range(0, MOST_MODEL_PLAYERS, whole=True))
    beta = read_number("model_beta", model_beta, RANGES["beta"])
    pairs, names = game.matrix, list(settings.display.names[:2])
    title = settings.scenario.entry.title
    if isinstance(game, Game):
        title = sentence.game_kind(game.kind, settings.names)
    payoffs = [pairs.R, pairs.S, pairs.T, pairs.P]
    setup = Setup(title, payoffs, names, int(count), str(beta), secrets.randbits(63))
    labels = tuple(map(label_of, names))
    return setup, Question(PLAY, words.RULES, _shown(setup, settings), "", "", labels)


def _shown(setup: Setup, settings: Settings) -> AskedGame:
    labels, cells = list(map(label_of, setup.names)), list(map(wording.setting, setup.payoffs))
    scenario = settings.scenario
    return {
        "story": "" if scenario.game.is_fitness else " ".join(scenario.entry.story),
        "caption": "What a row earns against a column",
        "columns": labels,
        "rows": labels,
        "payoffs": [cells[:2], cells[2:]],
        "facts": [],
        "settings": f"{' against '.join(labels)}: {', '.join(wording.game_settings(scenario))}",
    }
