"""The product of two matrices that are held as logarithms, with every entry right.

Rows, columns and the inner index are scaled so that an ordinary product can do the work. Where an
entry comes out too small to trust, the product is cut in two, and each half gets its own scales.
A single entry is always within reach of its own scale, so the cutting ends.
"""

import numpy as np

from fixation_lab.model.numerics.logspace import BoolArray, FloatArray, IntArray

# Factors lie within exp(±_REACH), so that no product of two overflows or loses digits.
_REACH = 345.0
# Each dropped term is below exp(-2 _REACH) of the scale, which a sum this large cannot feel.
_TRUSTED = np.exp(40.0)
_FEW_TERMS = 4096
_NEGLIGIBLE = 40.0
_TOLERANCE = 1e-8  # of a logarithm, or of its size where that is above 1
_ROUNDINGS = 9  # of the largest logarithm that went into it


def unless_blurred(logs: FloatArray, largest: FloatArray) -> FloatArray:
    """NaN where the rounding of the `largest` logarithm on the way could show."""
    error = _ROUNDINGS * np.finfo(logs.dtype).eps * largest
    return np.where(error > _TOLERANCE * np.maximum(np.abs(logs), 1), np.nan, logs)


def log_total(logs: FloatArray) -> FloatArray:
    """Log of the sum along the last axis, which is kept."""
    if logs.size < 200:
        return np.asarray(np.logaddexp.reduce(logs, axis=-1, keepdims=True))
    peak = _peak(logs, -1)
    with np.errstate(divide="ignore"):
        return np.asarray(np.log(_factors(logs - peak).sum(axis=-1, keepdims=True)) + peak - _REACH)


def log_product(left: FloatArray, right: FloatArray) -> FloatArray:
    rows, inner, columns = *left.shape[-2:], right.shape[-1]
    if min(rows, columns) == 1 or rows * inner * columns <= _FEW_TERMS / left[..., 0, 0].size:
        return _term_by_term(left, right)
    logs, doubtful = _scaled_product(left, right)
    if not doubtful.any():
        return logs
    # Only the rectangle round the doubtful entries is done again.
    doubtful = np.asarray(doubtful.reshape(-1, rows, columns).any(axis=0))
    down, across = (np.flatnonzero(doubtful.any(axis=axis)) for axis in (1, 0))
    for part in _halves(down):
        for other in _halves(across):
            if doubtful[part, other].any():
                logs[..., part, other] = log_product(left[..., part, :], right[..., other])
    return logs


def unordered_log_product(left: FloatArray, right: FloatArray) -> FloatArray:
    """For matrices whose neighbouring entries are not alike, so that cutting would not help."""
    rows, inner, columns = *left.shape[-2:], right.shape[-1]
    if min(rows, inner, columns) <= 2 or rows * inner * columns <= _FEW_TERMS:
        return _term_by_term(left, right)
    logs, doubtful = _scaled_product(left, right)
    by_column = np.ascontiguousarray(right.swapaxes(-1, -2))
    for *chain, row in np.argwhere(doubtful.any(axis=-1)).tolist():
        at = (*chain, row)
        wanted = np.flatnonzero(doubtful[at])
        terms = by_column[at[:-1]][wanted]
        terms += left[at]
        logs[at][wanted] = _total_of_leading(terms)
    return logs


def _term_by_term(left: FloatArray, right: FloatArray) -> FloatArray:
    return log_total(left[..., :, None, :] + right.swapaxes(-1, -2)[..., None, :, :])[..., 0]


def _total_of_leading(terms: FloatArray) -> FloatArray:
    """Of each row. Few of its terms are near enough to the largest to need an exponential."""
    peaks = terms.max(axis=-1)
    leading = np.flatnonzero(terms >= peaks[:, None] - _NEGLIGIBLE)
    rows = leading // terms.shape[-1]
    factors = np.exp(terms.take(leading) - peaks[rows], dtype=float)
    return np.asarray(peaks + np.log(np.bincount(rows, factors)))


def _halves(places: IntArray) -> list[slice]:
    first, end = int(places[0]), int(places[-1]) + 1
    middle = (first + end) // 2
    return [slice(first, middle), slice(middle, end)]


def _scaled_product(left: FloatArray, right: FloatArray) -> tuple[FloatArray, BoolArray]:
    """The logarithms, and which of them cannot be trusted."""
    # Weight moves between the two factors until both peak at the same inner index.
    from_right = _peak(right - _peak(right, -2), -1).swapaxes(-1, -2)
    shift = (from_right - _peak(left - _peak(left, -1), -2)) / 2
    left, right = left + shift, right - shift.swapaxes(-1, -2)
    of_rows, of_columns = _peak(left, -1), _peak(right, -2)
    sums = _factors(left - of_rows) @ _factors(right - of_columns)
    doubtful = sums < _TRUSTED
    if doubtful.any() and min(left.min(), right.min()) == -np.inf:
        # A sum with no terms at all is truly 0.
        doubtful &= np.isfinite(left).astype(np.float32) @ np.isfinite(right).astype(np.float32) > 0
    with np.errstate(divide="ignore"):
        logs = np.log(sums, out=sums).astype(left.dtype, copy=False)
    logs += of_rows - _REACH
    logs += of_columns - _REACH
    return logs, doubtful


def _peak(logs: FloatArray, axis: int) -> FloatArray:
    peak = logs.max(axis=axis, keepdims=True)
    return np.where(peak > -np.inf, peak, 0)


def _factors(logs: FloatArray) -> FloatArray:
    """exp(_REACH) times numbers of at most 1, in place of their logarithms. The tiny become 0."""
    logs = logs.astype(float, copy=False)  # long doubles have done their work in the scaling
    dropped = logs < -2 * _REACH
    logs += _REACH
    np.exp(np.maximum(logs, -_REACH, out=logs), out=logs)
    logs[dropped] = 0
    return logs
