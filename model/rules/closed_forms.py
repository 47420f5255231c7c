"""The closed form beside an exact curve, or the reason why there is none."""

from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from fixation_lab.model.numerics.closed_form import log_closed_form
from fixation_lab.model.numerics.line import Line
from fixation_lab.model.numerics.logspace import FloatArray, from_log


class NoClosedForm(Enum):
    RULE = auto()  # its T+/T- is not exp(beta gap)
    GAME = auto()  # its gap is no straight line
    INFINITE = auto()  # beta is
    BASELINE = auto()  # it divides by a defector's fitness among defectors, which is not above 0
    UNCHECKED = auto()  # no exact curve is there to check it, and selection is too strong to trust


class ClosedForm(NamedTuple):
    """The paper's erf form for this gap, at this beta or these."""

    gap: Line
    beta: float | FloatArray

    def logs(self, N: int) -> FloatArray:
        """NaN where beta is infinite."""
        beta = np.asarray(self.beta)[..., None]
        infinite = np.isinf(beta)
        return np.where(infinite, np.nan, log_closed_form(self.gap, np.where(infinite, 0, beta), N))


def closed_form_error(log_closed: FloatArray, log_exact: FloatArray) -> FloatArray:
    return from_log(log_closed) - from_log(log_exact)
