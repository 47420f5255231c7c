"""A seed in a shared link or a script gives what it gave at the release."""

import json
import re

import numpy as np
import pytest
from numpy.lib import NumpyVersion

from tests.lesson_text import STORED
from tests.seeded_results import CASES

RELEASED = json.loads((STORED / "seeded-results.json").read_text(encoding="utf-8"))
# NumPy 2.5 corrected its binomial sampler. run.py takes it where the pin has no wheel.
CORRECTED = json.loads((STORED / "seeded-results-numpy-2.5.json").read_text(encoding="utf-8"))
FIRST_CORRECTED = "2.5.0"


@pytest.mark.parametrize("case", RELEASED)
def test_a_seed_keeps_its_result(case):
    wanted = RELEASED | CORRECTED if NumpyVersion(np.__version__) >= FIRST_CORRECTED else RELEASED
    assert CASES[case]() == pytest.approx(wanted[case], abs=1e-6, rel=0)


def test_the_pinned_numpy_gives_the_released_results():
    requirements = (STORED.parents[1] / "requirements.txt").read_text(encoding="utf-8")
    pinned = re.search(r"(?m)^numpy==([\w.]+)", requirements)[1]
    assert NumpyVersion(pinned) < FIRST_CORRECTED, "shared Wright–Fisher links would change"
