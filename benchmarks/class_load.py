"""A class on one gunicorn server: the page's requests are recorded, and Locust replays them."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean, median, quantiles

import psutil

from benchmarks.harness import ROOT, Server, free_port, gunicorn_command, serving
from benchmarks.recording import PLACES, record

# The number of students, and for how many seconds they all work.
CLASSES = ((500, 120), (700, 120), (1000, 120))
ARRIVALS_A_SECOND = 10
Results = dict[str, list[float]]  # the seconds that each kind of request took


def _megabytes(server: Server) -> float:
    master = psutil.Process(server.process.pid)
    family = (master, *master.children(recursive=True))
    return float(sum(each.memory_full_info().pss for each in family) / 1e6)


def _replayed(
    server: Server, recording: Path, students: int, seconds: int, move_seconds: float
) -> tuple[Results, list[float]]:
    """With the server's memory along the way."""
    options = {
        "--locustfile": ROOT / "benchmarks/student.py",
        "--host": server.url[:-1],
        "--users": students,
        "--spawn-rate": ARRIVALS_A_SECOND,
        "--run-time": seconds + students // ARRIVALS_A_SECOND,
    }
    flags = [f"{flag}={value}" for flag, value in options.items()]
    results = recording.with_suffix(".results")
    pace = {"MOVE_SECONDS": move_seconds, "MOVES_A_SIMULATION": 30}
    given = {"RECORDING": recording, "RESULTS": results, **pace}
    with subprocess.Popen(
        [sys.executable, "-m", "locust", "--headless", "--only-summary", "-L", "ERROR", *flags],
        env=os.environ | {name: str(value) for name, value in given.items()},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    ) as locust:
        memory = []
        while locust.poll() is None:
            memory.append(_megabytes(server))
            time.sleep(5)
    if locust.returncode:
        raise RuntimeError(f"Locust ended with {locust.returncode}.")
    return json.loads(results.read_text()), memory


def _slow(seconds: list[float]) -> float:
    return quantiles(seconds, n=20)[-1]


def _waits(seconds: list[float]) -> str:
    if len(seconds) < 2:
        return ""
    return f", after a median of {median(seconds):.1f} s; 95th percentile {_slow(seconds):.1f} s"


def classes(
    sizes: Sequence[tuple[int, int]] = CLASSES, idle_seconds: int = 40, kept: Path | None = None
) -> Iterator[str]:
    port, largest = free_port(), 0
    with serving(gunicorn_command(port), port) as server, tempfile.TemporaryDirectory() as folder:
        recording = kept or Path(folder, "recording.json")
        if not recording.exists():
            recording.write_text(json.dumps([record(server, place) for place in PLACES]))
        for each in json.loads(recording.read_text()):
            yield f"a move on /{each['place']}: {mean(map(len, each['moves'])):.1f} requests"
        idle = _slow(_replayed(server, recording, 1, idle_seconds, 0.2)[0]["view"])
        yield f"idle server: 95th percentile for a curve {idle * 1e3:.1f} ms"
        for students, seconds in sizes:
            results, memory = _replayed(server, recording, students, seconds, 10)
            failed, resent, simulations, begun, previewed = (
                results.pop(kind, [])
                for kind in ("failed", "resent", "simulation", "begun", "previewed")
            )
            requests, ratio = sum(map(len, results.values())), _slow(results["view"]) / idle
            quarters = (f"{memory[len(memory) * n // 4 - 1]:.0f}" for n in (1, 2, 3, 4))
            yield (
                f"{students} students for {seconds} s: {requests:,} requests, "
                f"{len(failed)} failed, {len(resent)} sent again, "
                f"{len(results.get('busy', []))} told to wait; 95th "
                f"percentile {ratio:.1f} times idle; MB after each quarter: {', '.join(quarters)}"
            )
            yield f"  {len(simulations)} of {len(begun)} simulations ended{_waits(simulations)}"
            yield f"  {mean(previewed):.0%} of the requests during a drag got a preview"
            if failed or ratio > 10:
                break
            largest = students
    yield f"the largest class that holds: {largest or f'below {sizes[0][0]}'}"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.class_load", description=__doc__)
    parser.add_argument("students", type=int, nargs="+", help="sizes of class, rising")
    parser.add_argument("--seconds", type=int, default=120, help="once all have arrived")
    parser.add_argument("--idle-seconds", type=int, default=40)
    parser.add_argument("--recording", type=Path, help="a file to keep it in, for the next run")
    options = parser.parse_args()
    sizes = [(students, options.seconds) for students in options.students]
    for line in classes(sizes, options.idle_seconds, options.recording):
        print(line, flush=True)


if __name__ == "__main__":
    main()
