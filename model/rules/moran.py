"""The frequency-dependent Moran process: birth in proportion to f = 1 - w + w * payoff."""

from fixation_lab.model.numerics.logspace import FloatArray, log_quotient
from fixation_lab.model.rules.breeding import BirthThenDeath
from fixation_lab.model.rules.shortcut import Shortcut
from fixation_lab.model.rules.step_rule import RationalStep
from fixation_lab.model.rules.weighted import Weighted


class Moran(Weighted, BirthThenDeath):
    """A fitness of zero is legal. A negative one, or none above zero, is not."""

    name = "moran"
    has_linear_fitness = True

    def log_advantage(self, j: FloatArray) -> FloatArray:
        return log_quotient(*self.weights(j))

    def rational_step(self, j: int) -> RationalStep:
        of_c, of_d = self.exact_fitnesses(j)
        mixed = j * (self.N - j) / (j * of_c + (self.N - j) * of_d) / (self.N - self.excluded)
        return RationalStep(of_c, of_d, mixed * of_c, mixed * of_d)

    def offered_shortcut(self) -> Shortcut:
        of_c, of_d = self.weights(self.interior)
        return Shortcut(log_quotient(of_d, of_c))
