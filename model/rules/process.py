"""A population that plays a game under an update rule. Each rule is a subclass, listed in RULES."""

from abc import abstractmethod
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fixation_lab.model.chains.base import BaseChain
from fixation_lab.model.chains.stationary import Stationary
from fixation_lab.model.games.base import Playable
from fixation_lab.model.games.payoff_functions import Equilibrium
from fixation_lab.model.limits import RANGES, check_some_mutation, checked, chosen
from fixation_lab.model.numerics.logspace import BoolArray, FloatArray, from_log
from fixation_lab.model.rules.closed_forms import ClosedForm, NoClosedForm, closed_form_error
from fixation_lab.model.rules.deprecated import DeprecatedNames


class Process(BaseChain, DeprecatedNames):
    """With a `GameGrid`, or an array of intensities, the exact quantities come for all at once.

    `pairs="distinct"` keeps an individual from being drawn twice in one step, and `self_play`
    counts a game against oneself.
    """

    name: ClassVar[str]  # in links
    intensity_name: ClassVar[str] = "w"
    has_births: ClassVar[bool] = False
    has_linear_fitness: ClassVar[bool] = False  # it breeds by 1 - w + w * payoff
    takes_noise: ClassVar[bool] = False

    noise = gap_deviation = 0.0
    undefined: BoolArray = np.array([False])  # among many games or intensities, for which ones

    def __init__(
        self,
        game: Playable,
        N: int,
        intensity: ArrayLike,
        payoffs: str = "accumulated",
        *,
        pairs: str = "independent",
        self_play: bool = False,
    ) -> None:
        super().__init__(N)
        self.game, self.payoffs, self.self_play = game, payoffs, bool(self_play)
        self.pairs = chosen("pairs", pairs)
        self.payoff_functions = game.payoff_functions(self.N, payoffs, self.self_play)
        self.gap = self.payoff_functions.gap
        self.intensity = _checked_each(self.intensity_name, intensity)

    @property
    @abstractmethod
    def log_transition_ratio(self) -> FloatArray:
        """For j = 1..N-1, the log of the factor by which selection favours cooperators."""

    @abstractmethod
    def rates(self, j: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Gains and losses of x = j/N in a generation, over x (1 - x), for any real j."""

    @property
    def weak_slope(self) -> float:
        """Under weak selection, the log transition ratio is this times intensity times gap."""
        return 1

    @property
    def selection_prefactor(self) -> float:
        """Under weak selection, a generation moves x by this times x (1 - x) log(T+/T-)."""
        # Without selection T+ and T- are both x (1 - x) times this.
        return float(self.at(0).rates(np.ones(1))[0][0])

    @property
    def strength(self) -> float:
        """The beta at which the Fermi rule has this one's T+/T-, under weak selection."""
        return self.weak_slope * float(self.rescaled().intensity)

    def largest_intensity(self) -> float:
        """The largest finite one that is allowed, and at which no fitness is negative."""
        return RANGES[self.intensity_name].high

    def at(self, intensity: ArrayLike) -> Self:
        """The same without noise, at another intensity."""
        return type(self)(self.game, self.N, intensity, **self.conventions)

    @property
    def conventions(self) -> dict[str, Any]:
        return {"payoffs": self.payoffs, "pairs": self.pairs, "self_play": self.self_play}

    def rescaled(self) -> Self:
        """The noise-free process that acts most like this one."""
        return self

    def where_defined(self, values: FloatArray) -> FloatArray:
        return np.where(self.undefined, np.nan, values) if self.undefined.any() else values

    def equilibria(self) -> list[Equilibrium]:
        """Where the type that earns more changes, from the lowest k up."""
        return self.payoff_functions.equilibria()

    def stable_ends(self) -> tuple[bool, bool]:
        """Whether selection holds a population at k = 0, and at k = N."""
        return self.payoff_functions.stable_ends()

    def log_relative_fitness(self) -> float | None:
        """Log of the cooperators' advantage r where that is the same at every mix, or None."""
        log_ratio = self.log_transition_ratio
        return (
            float(log_ratio[0])
            if self.payoff_functions.is_level() and np.all(log_ratio == log_ratio[0])
            else None
        )

    def stationary(
        self,
        mu: float = 0.01,
        *,
        mu_c: float | None = None,
        mu_d: float | None = None,
        mutation: str = "exploration",
    ) -> Stationary:
        """`mu_c` makes cooperators and `mu_d` defectors. Each defaults to `mu`; one may be 0."""
        mu = checked("mu", mu)
        to_c, to_d = (
            mu if rate is None else checked(name, rate)
            for name, rate in (("mu_c", mu_c), ("mu_d", mu_d))
        )
        check_some_mutation(to_c, to_d)
        return self.long_run(to_c, to_d, chosen("mutation", mutation))

    @abstractmethod
    def long_run(self, mu_c: float, mu_d: float, mutation: str) -> Stationary:
        """`stationary`, once its arguments are checked."""

    def precise_log_invasion(self) -> NDArray[Any]:
        """Log of one cooperator's chance, as decimals where the rule knows more digits."""
        return self.log_fixation()[..., 1]

    def closed_form(self) -> ClosedForm | NoClosedForm:
        return NoClosedForm.RULE

    @property
    def lacks_closed_form(self) -> NoClosedForm | None:
        form = self.closed_form()
        if isinstance(form, NoClosedForm):
            return form
        return NoClosedForm.INFINITE if np.isinf(form.beta).any() else None

    def log_erf_fixation(self) -> FloatArray:
        """Log of the closed form, and NaN where there is none."""
        form = self.closed_form()
        if isinstance(form, NoClosedForm):
            return np.full((*self.log_transition_ratio.shape[:-1], self.N + 1), np.nan)
        return self.where_defined(form.logs(self.N))

    def log_best_fixation(self) -> FloatArray:
        """The exact curve or, where that is out of reach, the closed form if there is one."""
        if self.is_within_reach or self.lacks_closed_form:
            return self.log_fixation()
        return self.log_erf_fixation()

    def erf_fixation(self) -> FloatArray:
        return from_log(self.log_erf_fixation())

    def erf_error(self) -> FloatArray:
        """The closed form less the exact curve."""
        return closed_form_error(self.log_erf_fixation(), self.log_fixation())


def _checked_each(name: str, values: Any) -> float | FloatArray:
    if isinstance(values, float | int) or np.ndim(values) == 0:
        return checked(name, values)
    return np.reshape([checked(name, each) for each in np.ravel(values).tolist()], np.shape(values))
