"""Which states of a large chain lead where. A row of `targets` lists where a state's moves go."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components

from fixation_lab.model.numerics.logspace import BoolArray, IntArray


def _backwards(targets: IntArray, is_possible: BoolArray) -> csr_array:
    arrows = np.array([targets[is_possible], np.nonzero(is_possible)[0]], dtype=np.int32)
    return csr_array((np.ones(arrows.shape[1]), arrows), shape=(len(targets), len(targets)))


def reaching(targets: IntArray, is_possible: BoolArray, goal: int) -> BoolArray:
    """The states from which some moves lead to the goal."""
    found, backwards = np.zeros(len(targets), dtype=bool), _backwards(targets, is_possible)
    found[breadth_first_order(backwards, int(goal), return_predecessors=False)] = True
    return found


def closed_sets(targets: IntArray, is_possible: BoolArray) -> list[IntArray]:
    """The sets of states that reach each other and nothing else."""
    count, labels = connected_components(_backwards(targets, is_possible), connection="strong")
    leaves = (is_possible & (labels[targets] != labels[:, None])).any(axis=1)
    return [np.flatnonzero(labels == at) for at in np.setdiff1d(np.arange(count), labels[leaves])]
