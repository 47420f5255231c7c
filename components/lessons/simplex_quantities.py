"""The numbers of a step that is about three strategies at once."""

from collections.abc import Iterable

from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.trio import mix_of, simplex_of, simplex_work

GRAPHS = ("simplex", "winner")  # these take the place of the main graph
WINS = ("win_1", "win_2", "win_3")
MEAN_SHARES = ("mean_share_1", "mean_share_2", "mean_share_3")
CHANCES = (*WINS, *MEAN_SHARES, "time_at_corners")


def log_on_simplex(name: str, settings: Settings) -> float:
    simplex, scenario = simplex_of(settings), settings.scenario
    if name in WINS:
        return float(simplex.log_fixation()[simplex.index(mix_of(settings)), WINS.index(name)])
    logs = simplex.log_stationary(scenario.mu, scenario.mutation)
    if name in MEAN_SHARES:
        return float(simplex.log_mean_shares(logs)[MEAN_SHARES.index(name)])
    return simplex.log_time_at_corners(logs)


def work_named_in(texts: Iterable[str], settings: Settings) -> int:
    text = " ".join(texts).lower()
    return sum(name in text for name in CHANCES) * simplex_work(settings)
