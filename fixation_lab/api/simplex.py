"""The columns of the simplex: a row for each state."""

from fixation_lab.api.columns import Columns, with_logarithms
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.trio import simplex_of
from fixation_lab.model import Simplex
from fixation_lab.model.numerics.logspace import from_log


def _states(simplex: Simplex) -> Columns:
    return dict(zip(("n1", "n2", "n3"), simplex.states.T.tolist(), strict=True))


def stationary(settings: Settings) -> Columns:
    simplex, scenario = simplex_of(settings), settings.scenario
    logs = simplex.log_stationary(scenario.mu, scenario.mutation)
    # This column must sum to 1, so it rounds to 0 where the others would be left empty.
    rounded = {"probability": from_log(logs).tolist()}
    return _states(simplex) | with_logarithms({"probability": logs}) | rounded


def fixation(settings: Settings) -> Columns:
    simplex = simplex_of(settings.changed({"pairs": "independent"}))  # which only sets the pace
    wins = dict(zip(("win1", "win2", "win3"), simplex.log_fixation().T, strict=True))
    return _states(simplex) | with_logarithms(wins)
