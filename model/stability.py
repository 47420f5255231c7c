"""A textbook's verdicts on two strategies, and the one that depends on the population's size."""

import math
from fractions import Fraction
from typing import NamedTuple

from fixation_lab.model.games.matrix import MatrixGame
from fixation_lab.model.games.pairwise import PairwisePayoffs
from fixation_lab.model.limits import SettingError
from fixation_lab.model.rules import make_process
from fixation_lab.model.rules.process import Process

_ROUNDING = 1e-11  # of the logarithm of a chance near 1/N
_VERY_WEAK = 1e-6


class Invasion(NamedTuple):
    """One mutant among N - 1 residents."""

    mutant_payoff: Fraction
    resident_payoff: Fraction
    log_chance: float
    against_drift: int  # the sign of its chance less 1/N


class Verdict(NamedTuple):
    """On one strategy as the resident. The payoffs are R, S, T and P as that strategy sees them."""

    R: Fraction
    S: Fraction
    T: Fraction
    P: Fraction
    invasion: Invasion | None = None  # there is none without a population

    @property
    def nash(self) -> bool:
        return self.R >= self.T

    @property
    def strict_nash(self) -> bool:
        return self.R > self.T

    @property
    def ess(self) -> bool:
        return self.strict_nash or (self.nash and self.S > self.P)

    @property
    def risk_dominant(self) -> bool:
        return self.strict_nash and self.P > self.S and self.R + self.S > self.T + self.P

    @property
    def ess_n(self) -> bool:
        """Stable among N (Nowak, Sasaki, Taylor and Fudenberg, 2004)."""
        if self.invasion is None:
            raise ValueError("Stability among N needs a population. Use `verdicts`.")
        mutant, resident, _, against_drift = self.invasion
        return mutant < resident and against_drift < 0


class _Swapped(NamedTuple):
    game: MatrixGame

    def payoff_functions(self, N: int, payoffs: str, self_play: bool) -> PairwisePayoffs:
        return self.game.payoff_functions(N, payoffs, self_play).swapped()


def verdicts(process: Process) -> tuple[Verdict, Verdict]:
    """On the cooperators, and on the defectors."""
    game, level = process.game, process.intensity
    if not isinstance(game, MatrixGame):
        raise SettingError("game", "The verdicts compare four payoffs, and this game has none.")
    # One less the cooperators' chance would lose the digits of a defector's.
    options = {"noise": process.noise, **process.conventions}
    swapped = make_process(process.name, _Swapped(game), process.N, beta=level, w=level, **options)
    of_c, of_d = verdicts_of_matrix(game)
    return of_c._replace(invasion=_invasion(swapped)), of_d._replace(invasion=_invasion(process))


def verdicts_of_matrix(game: MatrixGame) -> tuple[Verdict, Verdict]:
    """Those for an infinite population, which need no rule."""
    R, S, T, P = map(Fraction, game.exact_payoffs())
    return Verdict(R, S, T, P), Verdict(P, T, S, R)


def _invasion(process: Process) -> Invasion:
    log_chance = float(process.log_fixation()[1])
    lead: float = log_chance + math.log(process.N)
    if abs(lead) < _ROUNDING:
        lead = _lead_under_weak_selection(process)
    return Invasion(*process.payoff_functions.exact_payoffs(1), log_chance, (lead > 0) - (lead < 0))


def _lead_under_weak_selection(process: Process) -> int:
    """Its sign is that of the first order in the intensity. Under stronger selection, a tie."""
    if not 0 < process.intensity < _VERY_WEAK or not process.weak_slope:
        return 0
    gap, N = process.payoff_functions.whole_gap, process.N
    return int(sum((N - j) * gap.at(j) for j in range(1, N)))
