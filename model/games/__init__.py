"""What each type earns among j cooperators. Every game is listed here, by its name in links."""

from fixation_lab.model.games.base import BaseGame
from fixation_lab.model.games.collective_risk import CollectiveRisk
from fixation_lab.model.games.constant import ConstantFitness
from fixation_lab.model.games.diploid import Diploid
from fixation_lab.model.games.donation import Donation
from fixation_lab.model.games.group_table import GroupTable
from fixation_lab.model.games.hawk_dove import HawkDove
from fixation_lab.model.games.matrix import Game
from fixation_lab.model.games.public_goods import PublicGoods

_LISTED: list[type[BaseGame]] = [
    Game,
    ConstantFitness,
    Diploid,
    Donation,
    HawkDove,
    PublicGoods,
    CollectiveRisk,
    GroupTable,
]
GAMES = {game.name: game for game in _LISTED}
