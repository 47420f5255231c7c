"""A class's decisions, from the columns of its CSV."""

import csv
import os
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from fixation_lab.model.limits import SettingError
from fixation_lab.model.numerics.logspace import BoolArray, FloatArray, IntArray

COLUMNS = ("strategy", "payoff", "other_strategy", "other_payoff", "choice")


class Decisions(NamedTuple):
    """Counted by what was seen. Where both had one strategy, the gap plays no part and is 0."""

    strategy: FloatArray
    differs: BoolArray
    gap: FloatArray
    made: IntArray
    switched: IntArray

    def of_both_strategies(self) -> "Decisions":
        return _counted(np.zeros_like(self.strategy), *self[1:])


def _counted(
    strategy: FloatArray, differs: BoolArray, gap: FloatArray, made: IntArray, switched: IntArray
) -> Decisions:
    seen, at = np.unique(np.column_stack([strategy, differs, gap]), axis=0, return_inverse=True)
    sums = (np.bincount(at.ravel(), each, len(seen)).astype(int) for each in (made, switched))
    return Decisions(seen[:, 0], seen[:, 1] > 0, seen[:, 2], *sums)


def read_decisions(source: Any) -> Decisions:
    """From a CSV file's path, or columns by name. A row with an empty cell is no decision."""
    columns = _columns_in(Path(source)) if isinstance(source, str | os.PathLike) else source
    cells = [_numbers(columns, name) for name in COLUMNS]
    if len({each.shape for each in cells}) > 1:
        raise SettingError("decisions", "The columns of the decisions must be equally long.")
    table = np.array(cells)
    strategy, payoff, other, other_payoff, choice = table = table[:, ~np.isnan(table).any(axis=0)]
    if not (np.isin([strategy, other, choice], (1, 2)).all() and np.isfinite(table).all()):
        raise SettingError(
            "decisions", "A strategy or a choice must be 1 or 2, and a payoff finite."
        )
    differs = strategy != other
    # Rounded, so that 0.3 - 0.1 and 0.4 - 0.2 are one gap.
    gap = np.array([float(f"{each:.12g}") for each in np.where(differs, other_payoff - payoff, 0)])
    return _counted(strategy, differs, gap, np.ones(len(gap), dtype=int), (choice != strategy) * 1)


def _numbers(columns: Any, name: str) -> FloatArray:
    try:
        return np.asarray(columns[name], dtype=float).ravel()
    except (KeyError, IndexError, TypeError):
        needed = f"The decisions lack the column {name}. They need {', '.join(COLUMNS)}."
        raise SettingError("decisions", needed) from None
    except ValueError as fault:
        raise SettingError("decisions", f"The column {name} must hold numbers: {fault}") from None


def _columns_in(path: Path) -> dict[str, list[str]]:
    """As it was downloaded, or as a spreadsheet or R saves it again."""
    lines = path.read_text(encoding="utf-8-sig", errors="replace").splitlines() or [""]
    reader = csv.DictReader(lines, delimiter=max(",;\t", key=lines[0].count), restval="")
    rows = list(reader)
    return {
        name.strip().lower(): [_as_python_reads(row[name].strip()) for row in rows]
        for name in reader.fieldnames or ()
    }


def _as_python_reads(cell: str) -> str:
    return "nan" if cell in ("", "NA") else cell.replace(",", ".")
