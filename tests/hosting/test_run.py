"""run.py, copied into a toy project that installs from a folder of wheels."""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pip
import pytest

from benchmarks.harness import ROOT


def write_wheel(folder, name, version):
    with zipfile.ZipFile(folder / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
        info = f"{name}-{version}.dist-info"
        wheel.writestr(f"{name}.py", f"version = {version}")
        wheel.writestr(
            f"{info}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}"
        )
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true")
        wheel.writestr(f"{info}/RECORD", "")


@pytest.fixture
def run(tmp_path):
    for name, version in [("toy", 1), ("toy", 2), ("rare", 2), ("rare", 3)]:
        write_wheel(tmp_path, name, version)
    (tmp_path / "requirements.txt").write_text("toy==1\nrare==2\n")
    (tmp_path / "pyproject.toml").write_text('[project]\ndependencies = ["toy", "rare>=1,<3"]\n')
    (tmp_path / "app.py").write_text("import toy, rare; print(toy.version, rare.version)")
    shutil.copy(ROOT / "run.py", tmp_path)
    offline = os.environ | {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(tmp_path)}

    (lent := tmp_path / "lent").mkdir()
    shutil.copytree(Path(pip.__file__).parent, lent / "pip")

    def output(lends_pip=True):
        """To install pip takes longer than all else."""
        env = offline | ({"PYTHONPATH": str(lent)} if lends_pip else {})
        command = [sys.executable, "run.py"]
        result = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
        assert result.returncode == 0, result.stderr
        return result.stdout

    return output


def test_only_a_pin_without_a_wheel_falls_back_to_its_range(run, tmp_path):
    (tmp_path / "requirements.txt").write_text("toy==1\nrare==1\n")
    assert run().endswith("Trying the newest that pyproject.toml allows for: rare.\n1 2\n")
    assert run() == "1 2\n"


@pytest.mark.linux
def test_the_environment_is_made_anew_when_its_python_has_gone_or_changed(run, tmp_path):
    environment = tmp_path / ".venv"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", environment], check=True)
    for link in (environment / "bin").glob("python*"):
        link.unlink()
        link.symlink_to(tmp_path / "removed")
    assert re.fullmatch(r".* made anew\.\nInstalling .*\n1 2\n", run(lends_pip=False))

    # After an upgrade, the same link leads to a Python that looks for its packages elsewhere.
    settings = environment / "pyvenv.cfg"
    settings.write_text(re.sub(r"version = \S+", "version = 3.10.0", settings.read_text()))
    next(environment.glob("lib/python3*")).rename(environment / "lib/python3.10")
    assert re.fullmatch(r".* made anew\.\nInstalling .*\n1 2\n", run())
    assert run() == "1 2\n"
