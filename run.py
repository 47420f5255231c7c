"""Set up a private environment in .venv, then run the dashboard, the tests or the benchmarks.

python run.py [flags of app.py]
python run.py test [--quick | --all] [arguments for pytest]
python run.py bench [names of benchmarks]
"""

import os
import platform
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
ENVIRONMENT_SETTINGS = ENVIRONMENT / "pyvenv.cfg"
PYTHON = str(ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
PIP = (PYTHON, "-m", "pip", "install", "--quiet")
# What only --all needs, by the mark of its tests: the programs, and Debian's packages for them.
TEST_PROGRAMS = {
    "nginx": (["nginx"], ["nginx-light"]),
    # npm is in .venv. The Dockerfile is replayed as another user, who needs the system's Python.
    "npm": ([], ["python3-venv"]),
    "redis": (["redis-server"], ["redis-server"]),
    "firefox": (["firefox-esr"], ["firefox-esr"]),
    "webkit": (["WebKitWebDriver", "Xvfb"], ["webkit2gtk-driver", "xvfb"]),
}


def succeeds(*command: str) -> bool:
    return subprocess.run(command, cwd=ROOT, check=False).returncode == 0


def succeeds_quietly(*command: str) -> bool:
    try:
        return subprocess.run(command, cwd=ROOT, check=False, capture_output=True).returncode == 0
    except OSError:
        return False


def install(requirements: str) -> None:
    """Does nothing, and so needs no network, while the requirements are unchanged."""
    files = [ROOT / "requirements.txt", *sorted(ROOT.glob("*/requirements*.txt"))]
    wanted = "".join(file.read_text(encoding="utf-8") for file in files)
    stamp = ENVIRONMENT / f"installed-{requirements.replace('/', '-')}"
    is_sound = environment_is_sound()
    if is_sound and stamp.exists() and stamp.read_text(encoding="utf-8") == wanted:
        return
    if not is_sound:
        make_environment()
    print(f"Installing {requirements} into .venv. This happens once.", flush=True)
    if not (
        succeeds_quietly(PYTHON, "-c", "import pip")
        or succeeds_quietly(PYTHON, "-m", "ensurepip", "--default-pip")
    ):
        sys.exit("Python cannot make an environment. On Debian or Ubuntu, install python3-venv.")
    # Without a wheel, pip would try to compile NumPy.
    wheels_only = ("--only-binary", ",".join(map(_name, _pins("requirements.txt"))))
    if not (succeeds(*PIP, *wheels_only, "-r", requirements) or relax(requirements, wheels_only)):
        sys.exit("The installation failed. The cause is above.")
    stamp.write_text(wanted, encoding="utf-8")


def environment_is_sound() -> bool:
    """Its Python still starts, and is of the version that its packages were made for."""
    if not ENVIRONMENT_SETTINGS.exists():
        return False
    made_for = re.search(rb"(?m)^version\w* = (\d+)\.(\d+)", ENVIRONMENT_SETTINGS.read_bytes())
    if not made_for:
        return False
    check = f"import sys; sys.exit(sys.version_info[:2] != {tuple(map(int, made_for.groups()))})"
    return succeeds_quietly(PYTHON, "-c", check)


def make_environment() -> None:
    is_stale = ENVIRONMENT_SETTINGS.exists()
    if is_stale:
        print("The Python that made .venv has changed or gone, so .venv is made anew.", flush=True)
    try:
        venv.create(ENVIRONMENT, clear=is_stale, symlinks=os.name != "nt")
    except (OSError, ValueError) as error:
        sys.exit(f"Cannot make .venv ({error}). Delete it, and try again.")


def relax(requirements: str, wheels_only: tuple[str, str]) -> bool:
    """Install again, with other versions for only those pins that cannot be had."""
    print(
        f"Looking for pins that have no wheel for Python {platform.python_version()}.", flush=True
    )
    pins, trial = _pins(requirements), (*PIP, *wheels_only, "--dry-run", "--no-deps")
    lacking = [pin for pin in pins if not succeeds_quietly(*trial, pin)]
    if not lacking:
        return False
    names = ", ".join(map(_name, lacking))
    print(f"Trying the newest that pyproject.toml allows for: {names}.", flush=True)
    relaxed = [_unpinned(pin) if pin in lacking else pin for pin in pins]
    return succeeds(*PIP, "--prefer-binary", *_ranges(), *relaxed)


def _pins(requirements: str) -> list[str]:
    return [line.split(" #")[0].strip() for line in _lines_of(ROOT / requirements) if "==" in line]


def _name(pin: str) -> str:
    return pin.partition("==")[0]


def _lines_of(file: Path) -> list[str]:
    """With those of the files that it includes."""
    lines = file.read_text(encoding="utf-8").splitlines()
    included = [file.parent / line.split()[1] for line in lines if line.startswith("-r ")]
    return lines + [line for other in included for line in _lines_of(other)]


def _unpinned(pin: str) -> str:
    return re.sub(r"==[^; ]+", "", pin)


def _ranges() -> list[str]:
    import tomllib  # only now, so that an older Python gets its message

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return list(project["dependencies"])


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
        or shutil.which("chromium-headless-shell")
        or install_with_apt("chromium-headless-shell", "fonts-liberation")
        or shutil.which("chromium")
        or succeeds(PYTHON, "-m", "playwright", "install", "chromium")
    ):
        sys.exit("No browser could be installed. Set CHROMIUM to the path of Chromium or Chrome.")


def tests_left_out(runs_all: bool) -> list[str]:
    """The marks of the tests that are not asked for, or that this machine cannot run."""
    if sys.platform != "linux":
        return ["linux", *TEST_PROGRAMS]
    if not runs_all:
        return list(TEST_PROGRAMS)
    os.environ["PATH"] += f"{os.pathsep}/usr/sbin"
    missing = [
        mark for mark, (names, _) in TEST_PROGRAMS.items() if not all(map(shutil.which, names))
    ]
    packages = [name for mark in (*missing, "npm") for name in TEST_PROGRAMS[mark][1]]
    has_venv = succeeds_quietly("/usr/bin/python3", "-c", "import ensurepip")
    if (missing or not has_venv) and install_with_apt(*packages):
        return []
    return [] if os.environ.get("CI") else missing


def run_quick_tests(arguments: list[str]) -> bool:
    install("tests/requirements.txt")
    print("Left out: the tests that start a browser or a server.", flush=True)
    skipped = [f"--ignore=tests/{folder}" for folder in ("browser", "hosting", "live")]
    return succeeds(PYTHON, "-m", "pytest", "-n", "2", *skipped, *arguments)


def run_tests(arguments: list[str]) -> bool:
    if "--quick" in arguments:
        return run_quick_tests([each for each in arguments if each != "--quick"])
    runs_all = "--all" in arguments or bool(os.environ.get("CI"))
    install("tests/requirements-all.txt" if runs_all else "tests/requirements.txt")
    install_browser()
    left_out = tests_left_out(runs_all)
    selection = ["-m", f"not ({' or '.join(left_out)})"] if left_out else []
    others = [each for each in arguments if each != "--all"]
    passed = succeeds(PYTHON, "-m", "pytest", "-n", "2", *selection, *others)
    if left_out:
        cure = "They cannot be installed here." if runs_all else "On Linux, --all runs them too."
        print(f"Left out: the tests with {', '.join(left_out)}. {cure}")
    return passed


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file runs before anything is installed)
        sys.exit("Fixation Lab needs Python 3.11 or newer.")
    if arguments[:1] == ["test"]:
        return 0 if run_tests(arguments[1:]) else 1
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
