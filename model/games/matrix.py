"""The 2x2 game: C earns R against C and S against D; D earns T against C and P against D."""

from abc import abstractmethod
from dataclasses import dataclass
from fractions import Fraction

from fixation_lab.model.games.base import BaseGame, parameter
from fixation_lab.model.games.pairwise import PairwisePayoffs, WholeMatrix
from fixation_lab.model.games.payoff_functions import Equilibrium
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.limits import RANGES
from fixation_lab.model.numerics.exact import decimal_ratio, over_one_denominator

_KINDS = {
    # Keyed by the signs of R - T and S - P: does cooperating pay against C, and against D?
    (1, 1): "Harmony",
    (1, -1): "Stag Hunt",
    (-1, 1): "Snowdrift",
    (-1, -1): "Prisoner's Dilemma",
    (0, 0): "Neutral",
    (1, 0): "Weak dominance of C",
    (0, 1): "Weak dominance of C",
    (-1, 0): "Weak dominance of D",
    (0, -1): "Weak dominance of D",
}


@dataclass(frozen=True)
class MatrixGame(BaseGame):
    """Any game that comes down to four payoffs."""

    @abstractmethod
    def exact_payoffs(self) -> tuple[Fraction | int, ...]:
        """R, S, T and P."""

    @cached_property
    def whole(self) -> WholeMatrix:
        return _whole([payoff.as_integer_ratio() for payoff in self.exact_payoffs()])

    @property
    def matrix(self) -> "Game":
        """The four payoffs, as the nearest doubles."""
        return Game(*map(float, self.exact_payoffs()))

    def payoff_functions(self, N: int, payoffs: str, self_play: bool) -> PairwisePayoffs:
        payoffs = self.decides.get("payoffs", payoffs)
        self_play = self.decides.get("self_play", self_play)
        return PairwisePayoffs(self.whole, N, payoffs, self_play)

    @property
    def kind(self) -> str:
        """The classic name where the payoffs earn it, or else the name of the dynamics."""
        R, S, T, P, *_ = self.whole
        if R == S != T == P:
            return "Constant fitness"
        name = _KINDS[_sign(R - T), _sign(S - P)]
        if name == "Prisoner's Dilemma" and R <= P:
            return "Deadlock"
        if name == "Stag Hunt" and not (R > P and T > S):
            return "Coordination"
        if name == "Snowdrift" and not (R > P and T > S):
            return "Coexistence"
        return name

    @property
    def x_star(self) -> float | None:
        """The interior equilibrium of an infinite population, if there is one."""
        R, S, T, P, *_ = self.whole
        return (S - P) / (T + S - R - P) if (S - P) * (T - R) > 0 else None

    def u_v(
        self, N: int, payoffs: str = "accumulated", self_play: bool = False
    ) -> tuple[Fraction, Fraction]:
        """The paper's u and v: with j cooperators the payoff gap is 2uj + 2v."""
        functions = self.payoff_functions(N, payoffs, self_play)
        (slope, intercept, _), below = functions.whole_gap, 2 * functions.denominator
        return Fraction(slope, below), Fraction(intercept, below)

    def equilibrium(self, N: int, self_play: bool = False) -> Equilibrium | None:
        """k* = -v/u, where both types earn the same, if it lies strictly between 0 and N."""
        slope, intercept, _ = self.payoff_functions(N, "accumulated", self_play).whole_gap
        if intercept * (slope * N + intercept) >= 0:
            return None
        return Equilibrium(-intercept / slope, stable=slope < 0)


@dataclass(frozen=True)
class Game(MatrixGame):
    """Given by its payoffs. The default is the paper's Snowdrift game."""

    name = "matrix"

    R: float = parameter(3, RANGES["R"])
    S: float = parameter(2, RANGES["S"])
    T: float = parameter(4, RANGES["T"])
    P: float = parameter(1, RANGES["P"])

    def exact_payoffs(self) -> tuple[Fraction, ...]:
        return tuple(Fraction(payoff, self.whole.denominator) for payoff in self.whole[:4])

    @cached_property
    def whole(self) -> WholeMatrix:
        return _whole([decimal_ratio(payoff) for payoff in (self.R, self.S, self.T, self.P)])


def _whole(ratios: list[tuple[int, int]]) -> WholeMatrix:
    (R, S, T, P), denominator = over_one_denominator(ratios)
    return WholeMatrix(R, S, T, P, denominator)


def _sign(value: int) -> int:
    return min(max(value, -1), 1)
