"""Which of up to 100,001 points to draw."""

import numpy as np

from fixation_lab.model.numerics.logspace import FloatArray, IntArray

DRAWN_WHOLE = 150


def downsampled(N: int, *curves: FloatArray) -> IntArray:
    """An even spread, both ends in detail, and every place where a curve moves fast."""
    if N <= DRAWN_WHOLE:
        return np.arange(N + 1)
    ends = np.concatenate([np.arange(4), 4 ** np.arange(1, 9)])
    picks = [np.arange(41) * N // 40, ends, N - ends]
    # Levels crowd towards 0 and 1, so that the shoulders of a step stay round.
    levels = (1 - np.cos(np.linspace(0.01, np.pi - 0.01, 29))) / 2
    for curve in curves:
        travelled = np.cumsum(np.abs(np.diff(np.where(np.isfinite(curve), curve, 0))))
        crossings = np.searchsorted(travelled, levels * travelled[-1])
        picks += [crossings, crossings + 1]
    return np.unique(np.clip(np.concatenate(picks), 0, N))
