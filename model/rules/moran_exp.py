"""The Moran process with fitness exp(beta * payoff). It has Fermi's chances, but not its times."""

from fixation_lab.model.numerics.logspace import FloatArray
from fixation_lab.model.rules.breeding import BirthThenDeath
from fixation_lab.model.rules.exponential import ExponentialRule, ExponentialShortcut, scaled_gap


class ExponentialMoran(ExponentialRule, BirthThenDeath):
    name = "moran-exp"

    def log_advantage(self, j: FloatArray) -> FloatArray:
        return scaled_gap(self.beta, self.gap(j))

    def offered_shortcut(self) -> ExponentialShortcut:
        return ExponentialShortcut(self.payoff_functions, self.beta)
