"""The numbers of a step that is about a network."""

import math
from collections.abc import Callable

from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.networks import process_of, start_of
from fixation_lab.components.words import wording
from fixation_lab.model import Game, critical_ratio
from fixation_lab.model.networks.process import size_of

CHANCES = ("well_mixed",)
AMOUNTS = ("generations_if_won_well_mixed", "critical_ratio", "mean_degree")


def log_on_network(name: str, settings: Settings) -> float:
    """NaN for a quantity that only a well-mixed population has."""
    process, start = process_of(settings), start_of(settings)
    k, log_N = size_of(start), math.log(process.N)

    def log_drift() -> float:
        """It is k/N only from a start at random."""
        neutral = settings.changed({"game": Game(1, 1, 1, 1), "payoffs": "averaged"})
        if isinstance(start, int):
            return math.log(k) - log_N if k else -math.inf
        return process_of(neutral).from_start(start).chance

    def log_critical_ratio() -> float:
        ratio = critical_ratio(process.network)
        return math.log(ratio) if 0 < ratio < math.inf else math.nan

    formulas: dict[str, Callable[[], float]] = {
        "exact": lambda: process.from_start(start).chance,
        "drift": log_drift,
        "ratio": lambda: process.from_start(start).chance - log_drift(),
        "steps": lambda: process.from_start(start).time,
        "generations": lambda: process.from_start(start).time - log_N,
        "years": lambda: process.from_start(start).time - wording.LOG_YEAR,
        "steps_if_won": lambda: process.from_start(start).time_c,
        "generations_if_won": lambda: process.from_start(start).time_c - log_N,
        "well_mixed": lambda: float(process.well_mixed().log_fixation()[k]),
        "generations_if_won_well_mixed": lambda: (
            float(process.well_mixed().times().log_time_c[k]) - log_N
        ),
        "critical_ratio": log_critical_ratio,
        "mean_degree": lambda: math.log(process.network.mean_degree),
    }
    return formulas[name]() if name in formulas else math.nan
