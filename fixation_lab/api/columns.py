"""A table by its columns. NaN and infinities stand for an empty cell."""

import sys
from typing import Any

import numpy as np

from fixation_lab.model.numerics.logspace import FloatArray, IntArray, from_log, to_log10

Columns = dict[str, list[Any]]


def with_logarithms(logs: dict[str, FloatArray]) -> Columns:
    """A value that is too small for a double is left empty, and its logarithm tells it."""
    values, powers = {}, {}
    for name, each in logs.items():
        value = from_log(each)
        too_small = (value < sys.float_info.min) & (each > -np.inf)
        values[name] = np.where(too_small, np.nan, value).tolist()
        powers[f"log10_{name}"] = to_log10(each).tolist()
    return values | powers


def by_k(k: IntArray, logs: dict[str, FloatArray]) -> Columns:
    return {"k": k.tolist(), **with_logarithms({name: each[k] for name, each in logs.items()})}
