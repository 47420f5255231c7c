"""The data routes about a game on a network, and the one that reads a pasted network."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from flask import Flask, Response, request

from fixation_lab.api.answers import answer, csv_decimal, query_pairs, reported_settings
from fixation_lab.api.columns import Columns, with_logarithms
from fixation_lab.api.json_bodies import json_response
from fixation_lab.api.tables import network_nodes, simulation_columns
from fixation_lab.components.graphs.network import well_mixed_from
from fixation_lab.components.lessons.decoding import decode
from fixation_lab.components.lessons.mistakes import LessonError
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.edges import read_edges, readings, write_edges
from fixation_lab.components.settings.networks import (
    NetworkSettings,
    choice_of,
    process_of,
    read_with_network,
    start_of,
)
from fixation_lab.components.settings.parser import setting_name
from fixation_lab.components.settings.starts import count_of, read_start
from fixation_lab.components.words import networks as words
from fixation_lab.components.workload import WORK_LIMIT, check_simulation
from fixation_lab.load import LoadController
from fixation_lab.model import NoExactMethodError, SettingError, critical_ratio
from fixation_lab.model.limits import Range
from fixation_lab.model.networks.process import Start, exact_work, has_exact_answer, size_of
from fixation_lab.model.networks.threshold import threshold_work
from fixation_lab.model.simulation import draw_seed

_WORK_A_BYTE = 80
_MOST_STARTS = 101
Table = tuple[Columns, list[str]]  # with its notes


def install(server: Flask, prefix: str, load: LoadController) -> None:
    routes: dict[str, Callable[[LoadController, Settings], Table]] = {
        "network": _chances,
        "network-nodes": _nodes,
        "network-simulation": _simulation,
        "network-threshold": _threshold,
    }
    for name, table in routes.items():
        server.add_url_rule(f"{prefix}api/v1/{name}", name, partial(_data, load, name, table))
    reader = partial(_readings, load)
    server.add_url_rule(f"{prefix}api/v1/edges", "read-edges", reader, methods=["POST"])


def network_settings(*, has_one_start: bool = True) -> tuple[Settings, list[str]]:
    """Those of the request, and the notes on how its edges were read."""
    pairs = [pair for pair in query_pairs() if has_one_start or setting_name(pair[0]) != "k"]
    settings, errors = read_with_network(pairs)
    if errors:
        raise errors[0]
    settings.scenario.refuse_unavailable()
    texts = [text for name, text in pairs if setting_name(name) == "edges"]
    return settings.effective(), [note for text in texts[:1] for note in read_edges(text).notes]


def _data(
    load: LoadController, name: str, table: Callable[[LoadController, Settings], Table]
) -> Response:
    settings, notes = network_settings(has_one_start=False)
    choice, decimal = choice_of(settings), csv_decimal(settings)
    used = ["N", *(("degree", "network_seed") if choice.is_random else ())]
    if name != "network-threshold":
        used += (each for each in settings.scenario.process_settings if each != "pairs")
    if name == "network-simulation":
        seed = settings.scenario.seed
        settings, used = (
            settings.changed({"seed": draw_seed() if seed is None else seed}),
            [*used, "runs", "seed"],
        )
    columns, remarks = table(load, settings)
    own = {"edges": settings.text("edges")} if choice.edges else {}
    reported = reported_settings(settings, used) | {"network": choice.family, **own}
    return answer(name, reported, columns, decimal, [*notes, *remarks])


def _starts(settings: Settings) -> list[Start]:
    N, texts = (
        settings.scenario.N,
        [text for name, text in query_pairs() if setting_name(name) == "k"],
    )
    if settings.group(NetworkSettings).invaders:
        return [start_of(settings)]
    if len(texts) > _MOST_STARTS:
        raise SettingError("k", f"On a network, k may be given up to {_MOST_STARTS} times.")
    return [count_of(read_start("k", text, Range(0, N, whole=True)), N) for text in texts] or [1]


def _chances(load: LoadController, settings: Settings) -> Table:
    process, starts = process_of(settings), _starts(settings)
    if not all(has_exact_answer(process.network, start) for start in starts):
        raise NoExactMethodError
    k = list(map(size_of, starts))
    with load.heavy_work.admit(sum(exact_work(process.network, start) for start in starts)):
        chance, time, time_c = np.array([process.from_start(start) for start in starts]).T
        mixed = [well_mixed_from(process, each) for each in k]
    logs = {"exact": chance, "time": time, "time_c": time_c}
    logs["well_mixed"] = np.array([each.chance if each else np.nan for each in mixed])
    notes = [
        words.BLURRED if np.any(np.isnan(time_c) & (chance != -np.inf)) else "",
        "" if all(mixed) else words.MIXED_IS_UNDEFINED,
        words.CAUGHT if np.inf in time else "",
    ]
    return {"k": k, **with_logarithms(logs)}, list(filter(None, notes))


def _nodes(load: LoadController, settings: Settings) -> Table:
    process = process_of(settings)
    with load.heavy_work.admit(exact_work(process.network)):
        is_blurred = np.isnan(process.log_node_fixation()).any()
        return network_nodes(settings), [words.BLURRED] if is_blurred else []


def _simulation(load: LoadController, settings: Settings) -> Table:
    process, starts, scenario = process_of(settings), _starts(settings), settings.scenario
    simulator, k = process.simulator(), list(map(size_of, starts))

    def work(runs: int) -> int:
        return sum(simulator.work(each, runs) for each in k) // len(k)

    check_simulation(work, scenario.N, scenario.runs, len(k))
    invaders = () if isinstance(starts[0], int) else starts[0]
    with load.heavy_work.admit(WORK_LIMIT):
        result = process.simulate(
            scenario.runs, scenario.seed, k, invaders=invaders, work_limit=WORK_LIMIT
        )
    return simulation_columns(result), []


def _threshold(load: LoadController, settings: Settings) -> Table:
    network = choice_of(settings).network
    with load.heavy_work.admit(threshold_work(network)):
        ratio = critical_ratio(network)
    columns: Columns = {"critical_ratio": [ratio], "mean_degree": [network.mean_degree]}
    return columns, [] if 0 < ratio < math.inf else [words.NO_RATIO_IS_ENOUGH]


def _readings(load: LoadController) -> Response:
    """How the body would be read, for the paste box to show before it is applied."""
    data, doubts = request.get_data(), list[str]()
    with load.heavy_work.admit(_WORK_A_BYTE * len(data)):
        try:
            text = decode(data, lambda _, doubt: doubts.append(f"The file's text: {doubt}"))
        except LessonError as error:
            raise SettingError("edges", f"The file cannot be read: {error.mistakes[0]}") from None
        found = [
            {
                "edges": write_edges(each.network),
                "kind": each.kind,
                "counts": words.counts(each.network),
                "notes": [*doubts, *each.notes],
            }
            for each in readings(text)
        ]
    return json_response({"readings": found, "text": text})
