"""Two ways to hold numbers that are never negative: as plain doubles, or as their logarithms.

Neither offers subtraction. Matrices lie on the last two axes.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fixation_lab.model.numerics.log_product import log_product, log_total, unordered_log_product
from fixation_lab.model.numerics.logspace import FloatArray

_Operation = Callable[[FloatArray, FloatArray], FloatArray]


class Arithmetic(NamedTuple):
    zero: float
    one: float
    plus: np.ufunc
    times: np.ufunc
    over: np.ufunc
    product: _Operation  # of two matrices
    row_totals: Callable[[FloatArray], FloatArray]  # as a column
    tries_lapack: bool = False  # on one chain in plain doubles, where it is known to be safe


def _row_totals(matrix: FloatArray) -> FloatArray:
    return np.asarray(np.add.reduce(matrix, axis=-1, keepdims=True))


PLAIN = Arithmetic(0, 1, np.add, np.multiply, np.divide, np.matmul, _row_totals)
PLAIN_WITH_LAPACK = PLAIN._replace(tries_lapack=True)
LOGARITHMS = Arithmetic(-np.inf, 0, np.logaddexp, np.add, np.subtract, log_product, log_total)
UNORDERED_LOGARITHMS = LOGARITHMS._replace(product=unordered_log_product)
