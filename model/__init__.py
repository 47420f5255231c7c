"""The mathematics of Traulsen, Nowak and Pacheco (2006), on NumPy and SciPy alone.

>>> process = Fermi(Game(R=3, S=2, T=4, P=1), N=20, beta=0.05)
>>> round(float(process.fixation()[10]), 5)
0.15492
"""

from fixation_lab.model.chains.birth_death import Chain
from fixation_lab.model.chains.course import Course
from fixation_lab.model.chains.stationary import Stationary
from fixation_lab.model.chains.times import Times
from fixation_lab.model.diffusion import deterministic_path, diffusion_paths, replicator_path
from fixation_lab.model.game_map import game_map
from fixation_lab.model.games import GAMES
from fixation_lab.model.games.base import BaseGame
from fixation_lab.model.games.collective_risk import CollectiveRisk
from fixation_lab.model.games.constant import ConstantFitness
from fixation_lab.model.games.diploid import Diploid
from fixation_lab.model.games.donation import Donation
from fixation_lab.model.games.grid import GameGrid
from fixation_lab.model.games.group_table import GroupTable
from fixation_lab.model.games.groups import GroupGame
from fixation_lab.model.games.hawk_dove import HawkDove
from fixation_lab.model.games.matrix import Game, MatrixGame
from fixation_lab.model.games.payoff_functions import Equilibrium
from fixation_lab.model.games.public_goods import PublicGoods
from fixation_lab.model.imitation.fit import fit_imitation
from fixation_lab.model.invasions import Invasions, NoSingleAnswerError
from fixation_lab.model.limits import OutOfReachError, SettingError
from fixation_lab.model.matching import matching_intensity
from fixation_lab.model.networks.network import Network
from fixation_lab.model.networks.process import NoExactMethodError, OnNetwork
from fixation_lab.model.networks.threshold import critical_ratio
from fixation_lab.model.rules import RULES, make_process
from fixation_lab.model.rules.closed_forms import NoClosedForm
from fixation_lab.model.rules.death_birth import DeathBirth
from fixation_lab.model.rules.fermi import Fermi
from fixation_lab.model.rules.local_update import LocalUpdate
from fixation_lab.model.rules.moran import Moran
from fixation_lab.model.rules.moran_exp import ExponentialMoran
from fixation_lab.model.rules.process import Process
from fixation_lab.model.rules.step_rule import Rule
from fixation_lab.model.rules.undefined import UndefinedProcessError
from fixation_lab.model.rules.wright_fisher import WrightFisher
from fixation_lab.model.simplex.process import Simplex
from fixation_lab.model.simulation import SimulatedTimes, Simulation
from fixation_lab.model.simulation.walker import Walker
from fixation_lab.model.stability import verdicts
from fixation_lab.model.worked import Worked

__all__ = [
    "GAMES",
    "RULES",
    "BaseGame",
    "Chain",
    "CollectiveRisk",
    "ConstantFitness",
    "Course",
    "DeathBirth",
    "Diploid",
    "Donation",
    "Equilibrium",
    "ExponentialMoran",
    "Fermi",
    "Game",
    "GameGrid",
    "GroupGame",
    "GroupTable",
    "HawkDove",
    "Invasions",
    "LocalUpdate",
    "MatrixGame",
    "Moran",
    "Network",
    "NoClosedForm",
    "NoExactMethodError",
    "NoSingleAnswerError",
    "OnNetwork",
    "OutOfReachError",
    "Process",
    "PublicGoods",
    "Rule",
    "SettingError",
    "Simplex",
    "SimulatedTimes",
    "Simulation",
    "Stationary",
    "Times",
    "UndefinedProcessError",
    "Walker",
    "Worked",
    "WrightFisher",
    "critical_ratio",
    "deterministic_path",
    "diffusion_paths",
    "fit_imitation",
    "game_map",
    "make_process",
    "matching_intensity",
    "replicator_path",
    "verdicts",
]
