"""The columns of the verdicts, of the working and of a sweep."""

import numpy as np

from fixation_lab.api.columns import Columns, with_logarithms
from fixation_lab.components.graphs.any_parameter import sweep_of
from fixation_lab.components.graphs.verdict import VERDICTS
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.names import label_of
from fixation_lab.model import Worked, verdicts


def stability(settings: Settings) -> Columns:
    both = verdicts(settings.scenario.process())
    names = list(map(label_of, settings.display.names[:2]))
    return {
        "strategy": names,
        **{name: [getattr(each, name) for each in both] for name in VERDICTS},
    }


def worked(settings: Settings) -> Columns:
    rows = Worked(settings.scenario.process()).rows
    weight = "fitness" if settings.scenario.update_rule.has_births else "copying"
    fields = {name: name for name in ("up", "down", "ratio", "product")}
    fields |= {f"{weight}_c": "weight_c", f"{weight}_d": "weight_d"}
    logs = {name: np.array([getattr(row, at).log for row in rows]) for name, at in fields.items()}
    return {
        "j": [row.j for row in rows],
        "payoff_c": [float(row.payoff_c) for row in rows],
        "payoff_d": [float(row.payoff_d) for row in rows],
        **with_logarithms(logs),
    }


def sweep(settings: Settings, values: list[float]) -> tuple[Columns, str]:
    """And a note on any values that have no answer."""
    found = sweep_of(settings, values, "exact", "time", "time_c")
    cells = [value if value < np.inf else "inf" for value in values]
    return {"value": cells, **with_logarithms(found.logs)}, found.remark
