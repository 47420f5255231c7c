"""The model's tests need only NumPy, SciPy and the libraries that test mathematics."""

import subprocess
import sys

from benchmarks.harness import ROOT

# A module that is None cannot be imported.
WITHOUT_THE_REST = """
import os, sys, pytest
os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
for name in "benchmarks chardet dash flask orjson playwright plotly werkzeug".split():
    sys.modules[name] = None
sys.exit(pytest.main(["-p", "xdist.plugin", "tests/model", "-k", "release or reference"]))
"""


def test_they_are_collected_and_run_without_the_web():
    run = subprocess.run([sys.executable, "-c", WITHOUT_THE_REST], cwd=ROOT, capture_output=True)
    assert (run.returncode, b" passed" in run.stdout) == (0, True), run.stdout.decode()
