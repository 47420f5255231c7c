"""The Wright-Fisher process: each of N offspring draws its parent by f = 1 - w + w * payoff."""

import numpy as np

from fixation_lab.model.chains.binomial import BinomialChain
from fixation_lab.model.chains.stationary import Stationary
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.numerics.logspace import FloatArray, log_quotient, with_ends
from fixation_lab.model.rules.closed_forms import ClosedForm, NoClosedForm
from fixation_lab.model.rules.weighted import Weighted

# Past this, beta times a gap would overflow in the closed form.
_STEEPEST = 1e20


class WrightFisher(Weighted, BinomialChain):
    """A step is a generation. Nobody is paired, and only offspring can mutate.

    So `pairs` and `mutation` have no effect.
    """

    name = "wright-fisher"
    has_births = has_linear_fitness = True

    @cached_property
    def log_transition_ratio(self) -> FloatArray:
        return log_quotient(*self.weights(self.interior))

    @cached_property
    def log_odds(self) -> FloatArray:
        return np.asarray(
            self.log_transition_ratio + np.log(self.interior / (self.N - self.interior))
        )

    def log_fixation(self) -> FloatArray:
        return self.where_defined(super().log_fixation())

    def gradient(self) -> FloatArray:
        # As a plain difference it would be all rounding error under very weak selection.
        j = self.interior
        return with_ends(j * (self.N - j) / self.N * self._pull_and_spread(j)[0], 0, 0)

    def rates(self, j: FloatArray) -> tuple[FloatArray, FloatArray]:
        pull, spread = self._pull_and_spread(np.clip(j, 1, self.N - 1))
        return (spread + pull) / 2, (spread - pull) / 2

    def _pull_and_spread(self, j: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The mean of a generation's change in x, and N times its variance, over x (1 - x)."""
        of_c, of_d = self.weights(j)
        mean = (j * of_c + (self.N - j) * of_d) / self.N
        lead = np.where(self.undefined, 0, np.asarray(self.w)[..., None] * self.gap(j))
        return lead / mean, (of_c / mean) * (of_d / mean)

    @property
    def selection_prefactor(self) -> float:
        return 1

    def long_run(self, mu_c: float, mu_d: float, mutation: str) -> Stationary:
        return self.balance(mu_c, mu_d)

    def closed_form(self) -> ClosedForm | NoClosedForm:
        """Kimura's: the paper's erf form at beta = 2w / f_0, with f_0 a D's fitness among D."""
        if not (line := self.payoff_functions.line):
            return NoClosedForm.GAME
        of_c, of_d = (curve(np.array([0.0, 1, self.N - 1, self.N])) for curve in self._curves)
        baseline, w = of_d[..., 0], np.asarray(self.w)
        if np.any(baseline * _STEEPEST <= w * (1e-200 + np.abs(line(self.interior)).max(axis=-1))):
            return NoClosedForm.BASELINE
        fitnesses = np.concatenate(np.broadcast_arrays(of_c[..., 1:], of_d[..., :-1]), axis=-1)
        is_strong = np.any(np.ptp(fitnesses, axis=-1) > baseline / 5 * (1 + 1e-12))
        if is_strong and not self.is_within_reach:
            return NoClosedForm.UNCHECKED
        return ClosedForm(line, 2 * w / baseline)
