"""Three strategies in words."""

import math
from collections.abc import Sequence

import numpy as np

from fixation_lab.components.words import wording
from fixation_lab.model import NoSingleAnswerError, Simplex
from fixation_lab.model.numerics.logspace import FloatArray, IntArray, from_log
from fixation_lab.model.simplex.rest_points import STABLE, UNSTABLE

BLURRED = (
    "Where the triangle is blank, selection holds a mix for so long that rounding would blur "
    "which way out is likelier."
)


def _by_name(logs: FloatArray, names: Sequence[str]) -> str:
    is_alone = np.isfinite(logs).sum() == 1
    chances = (wording.chance(log, is_alone and log == 0) for log in logs.tolist())
    return wording.listed([f"{each} for {name}" for name, each in zip(names, chances, strict=True)])


def long_run(simplex: Simplex, logs: FloatArray, mutation: str, names: Sequence[str]) -> str:
    means = _by_name(simplex.log_mean_shares(logs), names)
    shares = f"With {mutation}, the mean shares are {means}."
    try:
        rare = f"Rare mutation would give {_by_name(simplex.rare_mutation.log_shares(), names)}."
    except NoSingleAnswerError:
        rare = "Under rare mutation they would depend on the start."
    alone = wording.chance(simplex.log_time_at_corners(logs))
    return f"{shares} {rare} The share of the time with one strategy alone is {alone}."


def coexistence(simplex: Simplex, names: Sequence[str]) -> str:
    pairs = [f"{names[a]} and {names[b]}" for a, b in simplex.rare_mutation.coexisting()]
    if not pairs:
        return ""
    who = "; so do ".join([f"{pairs[0]} coexist", *pairs[1:]])
    return f"{who}. The time at such a mix counts here, and not under rare mutation."


def inside(simplex: Simplex, names: Sequence[str]) -> str:
    """What an infinite population does among all three."""
    for shares, stability in simplex.rest_points():
        if min(shares):
            verdict = {STABLE: "is stable", UNSTABLE: "is unstable"}.get(stability, "is borderline")
            return f"The rest point inside {verdict}: {_by_name(np.log(shares), names)}."
    return ""


def state(counts: IntArray, names: Sequence[str]) -> str:
    return wording.listed(
        [f"{n:,}\u00a0×\u00a0{name}" for name, n in zip(names, counts.tolist(), strict=True)]
    )


def winning(logs: FloatArray, start: IntArray, names: Sequence[str]) -> str:
    opening = f"From {state(start, names)}"
    if np.isnan(logs).any():
        return f"{opening}, rounding would blur the chances of winning."
    if np.isneginf(logs).all():
        return f"{opening}, nobody wins: the population is trapped at a mix for ever."
    trapped = 1 - float(from_log(logs).sum())
    rest = "Otherwise it is trapped at a mix for ever." if trapped > 1e-9 else ""
    return wording.joined(f"{opening}, the chances of winning are {_by_name(logs, names)}.", rest)


def one_run(path: IntArray, names: Sequence[str]) -> str:
    N, steps = int(path[0].sum()), len(path) - 1
    time = wording.generations(math.log(steps / N) if steps else -math.inf)
    if path[-1].max() < N:
        return f"In this run nobody had won after {time}."
    return f"In this run {names[int(path[-1].argmax())]} won, after {time}."
