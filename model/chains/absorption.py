"""Chances and mean times of a chain that can jump from any j to any other, by elimination.

Plain doubles are tried first. Where underflow could have touched an answer, all is done again in
logarithms, which carry any chance and any time.
"""

from typing import NamedTuple

import numpy as np

from fixation_lab.model.numerics.arithmetic import LOGARITHMS, PLAIN, Arithmetic
from fixation_lab.model.numerics.elimination import eliminated
from fixation_lab.model.numerics.logspace import BoolArray, FloatArray

# Smaller chances of one step count as 0 in plain doubles. The processor is slow on their products.
_LOG_DROPPED = -345.0
_LOG_MARGIN = 40.0


class Absorption(NamedTuple):
    """Logarithms for k = 1..N-1. A time given what cannot happen is NaN."""

    win: FloatArray
    loss: FloatArray
    time: FloatArray
    time_c: FloatArray
    time_d: FloatArray


def absorption(log_steps: FloatArray) -> Absorption:
    """`log_steps` has a row for each j = 1..N-1, and a column for each j = 0..N."""
    many = log_steps.reshape(-1, *log_steps.shape[-2:])
    with np.errstate(all="ignore"):  # what went wrong here is found out below
        logs = np.log(solved(in_plain_doubles(many), PLAIN))
        doubtful = ~are_trusted(logs)
    if doubtful.any():
        logs[doubtful] = solved(many if doubtful.all() else many[doubtful], LOGARITHMS)
    win, loss, time, while_winning, while_losing = logs.transpose(2, 0, 1).reshape(
        5, *log_steps.shape[:-1]
    )
    with np.errstate(invalid="ignore"):
        # Each chance is taken against the other, so that one next to 1 keeps its digits.
        chances = -np.logaddexp(0, loss - win), -np.logaddexp(0, win - loss)
        return Absorption(*chances, time, while_winning - win, while_losing - loss)


def are_trusted(logs: FloatArray) -> BoolArray:
    """What a step drops adds up over the time, and once more in the time given an end."""
    time = logs[..., 2:3]
    longest = time.max(axis=1, keepdims=True)
    magnified = np.maximum(time - logs[..., :2], time + longest - logs[..., 3:])
    return np.asarray(magnified.max(axis=(1, 2)) + _LOG_DROPPED < -_LOG_MARGIN)


def in_plain_doubles(logs: FloatArray) -> FloatArray:
    return np.exp(logs, out=np.zeros_like(logs), where=logs > _LOG_DROPPED)


def solved(steps: FloatArray, math: Arithmetic) -> FloatArray:
    """Five columns: the two chances, the time, and the time counted only in wins and in losses."""
    ends = steps[..., [-1, 0]]
    system = eliminated(steps[..., 1:-1], math.row_totals(ends), math)
    first = system.solve(np.concatenate([ends, np.full_like(ends[..., :1], math.one)], axis=-1))
    return np.concatenate([first, system.solve(first[..., :2])], axis=-1)


def log_visits(log_moves: FloatArray, log_exits: FloatArray, log_starts: FloatArray) -> FloatArray:
    """Log of the mean visits to each state before an exit. Some are nearly always tiny."""
    system = eliminated(log_moves, log_exits[:, None], LOGARITHMS)
    return system.visits(log_starts[None]).ravel()
