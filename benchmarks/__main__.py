"""Runs the benchmarks that are named, or all of them, and prints what each measures."""

import argparse
import os
import platform

from benchmarks import (
    class_load,
    dragging,
    first_visit,
    games_and_generations,
    live_class,
    model,
    networks,
    own_course,
    playing,
    protections,
    serving,
    simplex,
)

BENCHMARKS = {
    "exact": model.exact_curve,
    "growth": model.growth,
    "simulation": model.simulation,
    "rules": model.rules,
    "invasions": model.invasions,
    "map": model.map_of_games,
    "groups": games_and_generations.collective_risk,
    "wright-fisher": games_and_generations.wright_fisher,
    "network-exact": networks.exact_solve,
    "network-runs": networks.simulation,
    "simplex": simplex.stationary,
    "callback": serving.slider_callback,
    "starving": serving.curves_under_simulations,
    "protections": protections.each_switched_off,
    "drag": dragging.redraws,
    "drag-short": dragging.redraws_of_each_graph,
    "drag-networks": networks.drags,
    "drag-simplex": simplex.drags,
    "first": first_visit.first_curve,
    "class": class_load.classes,
    "link": own_course.drag_by_link,
    "homework": own_course.homework_summary,
    "live": live_class.live_class,
    "play": playing.twenty_rounds,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python run.py bench", description=__doc__)
    parser.add_argument("names", nargs="*", help=", ".join(BENCHMARKS))
    names = parser.parse_args().names or list(BENCHMARKS)
    if unknown := set(names) - BENCHMARKS.keys():
        parser.error(f"there is no {', '.join(unknown)}. Choose from {', '.join(BENCHMARKS)}.")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    for name in names:
        print(f"\n{name}")
        for line in BENCHMARKS[name]():
            print(f"  {line}", flush=True)


if __name__ == "__main__":
    main()
