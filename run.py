"""Set up a private environment in .venv, then run the dashboard, the tests or the benchmarks.

python run.py [flags of app.py]
python run.py test [arguments for pytest]
python run.py bench [names of benchmarks]
"""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = str(ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))


def succeeds(*command: str) -> bool:
    return subprocess.run(command, cwd=ROOT, check=False).returncode == 0


def install(requirements: str) -> None:
    """Does nothing, and so needs no network, while the requirements are unchanged."""
    files = [ROOT / "requirements.txt", *sorted(ROOT.glob("*/requirements.txt"))]
    wanted = "".join(file.read_text(encoding="utf-8") for file in files)
    stamp = ENVIRONMENT / f"installed-{requirements.replace('/', '-')}"
    if stamp.exists() and stamp.read_text(encoding="utf-8") == wanted and Path(PYTHON).exists():
        return
    print(f"Installing {requirements} into .venv. This happens once.", flush=True)
    try:
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    except subprocess.CalledProcessError:
        sys.exit("Python cannot make an environment. On Debian or Ubuntu, install python3-venv.")
    # A checkout without symbolic links finds its subpackages only once it is installed.
    itself = [] if (ROOT / "fixation_lab/model").is_dir() else ["--editable", "."]
    if not succeeds(PYTHON, "-m", "pip", "install", "--quiet", "-r", requirements, *itself):
        sys.exit("The installation failed. The cause is above.")
    stamp.write_text(wanted, encoding="utf-8")


def install_with_apt(*packages: str) -> bool:
    """Only where that needs no password."""
    if not shutil.which("apt-get") or os.geteuid() != 0:
        return False
    apt = ("env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq")
    succeeds(*apt, "update")
    return succeeds(*apt, "install", "--yes", "--no-install-recommends", *packages)


def install_browser() -> None:
    if not (
        os.environ.get("CHROMIUM")
        or shutil.which("chromium")
        or (install_with_apt("chromium", "fonts-liberation") and shutil.which("chromium"))
        or succeeds(PYTHON, "-m", "playwright", "install", "chromium")
    ):
        sys.exit("No browser could be installed. Set CHROMIUM to the path of Chromium or Chrome.")


def hosting_selection() -> list[str]:
    """The arguments for pytest that leave out what this machine cannot run."""
    os.environ["PATH"] += f"{os.pathsep}/usr/sbin"
    if sys.platform != "linux":
        return ["-m", "not linux and not nginx"]
    # The replay of the Dockerfile runs as another user, who needs the system's own Python.
    if shutil.which("nginx") or install_with_apt("nginx-light", "python3-venv"):
        return []
    return [] if os.environ.get("CI") else ["-m", "not nginx"]


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file runs before anything is installed)
        sys.exit("Fixation Lab needs Python 3.11 or newer.")
    if arguments[:1] == ["test"]:
        install("tests/requirements.txt")
        install_browser()
        selection = hosting_selection()
        passed = succeeds(PYTHON, "-m", "pytest", "-n", "2", *selection, *arguments[1:])
        if selection:
            print(f"The hosting tests need Linux and nginx, so this ran only: {selection[1]}.")
        return 0 if passed else 1
    if arguments[:1] == ["bench"]:
        install("benchmarks/requirements.txt")
        install_browser()
        return 0 if succeeds(PYTHON, "-m", "benchmarks", *arguments[1:]) else 1
    install("requirements.txt")
    command = [PYTHON, str(ROOT / "app.py"), *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)  # so that stopping this process stops the server
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
