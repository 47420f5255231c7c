"""Many 2x2 games at once, for the map and for the pairs of a larger matrix."""

import numpy as np
from numpy.typing import ArrayLike

from fixation_lab.model.games.pairwise import PairwisePayoffs, WholeMatrix
from fixation_lab.model.limits import checked
from fixation_lab.model.numerics.exact import decimal_ratio, over_one_denominator
from fixation_lab.model.numerics.logspace import FloatArray
from fixation_lab.model.renamed import RenamedOfGames


class GameGrid(RenamedOfGames):
    """Many games at once. The payoffs broadcast, and k becomes the last axis of every result."""

    def __init__(self, R: ArrayLike, S: ArrayLike, T: ArrayLike, P: ArrayLike) -> None:
        arrays = [np.atleast_1d(np.asarray(payoff, dtype=float)) for payoff in (R, S, T, P)]
        wholes, denominator = over_one_denominator(
            [
                decimal_ratio(checked(name, payoff))
                for name, array in zip("RSTP", arrays, strict=True)
                for payoff in array.ravel().tolist()
            ]
        )
        ends = np.cumsum([array.size for array in arrays])
        parts = np.split(np.array(wholes, dtype=object), ends[:-1])
        R, S, T, P = (part.reshape(array.shape) for part, array in zip(parts, arrays, strict=True))
        self.whole = WholeMatrix(R, S, T, P, denominator)

    def payoff_functions(self, N: int, payoffs: str, self_play: bool) -> PairwisePayoffs:
        return PairwisePayoffs(self.whole, N, payoffs, self_play)


class PairGrid(GameGrid):
    """The games of each resident (a row) and mutant (a column) of one larger matrix."""

    def __init__(self, matrix: FloatArray) -> None:
        own = matrix.diagonal()
        super().__init__(own, matrix.T, matrix, own[:, None])
        # All pairs live in one population under one rule, so they share one span.
        self.whole = self.whole._replace(shared_span=self.whole.T.max() - self.whole.T.min())
