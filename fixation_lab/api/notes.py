"""What each data route reads, and its notes on the given settings that had no effect."""

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.settings import Settings, effects
from fixation_lab.components.settings.address import read_address, unread_parts
from fixation_lab.components.settings.effects import CHANCES, DURATIONS, Reads, named
from fixation_lab.components.settings.networks import read_with_network
from fixation_lab.components.settings.parser import Pairs, read_settings, setting_name, without_game
from fixation_lab.components.settings.registry import ROUTE_OPTIONS, read_value
from fixation_lab.components.settings.starts import rounding_note
from fixation_lab.components.words import wording

_READS: dict[str, Reads] = {
    "fixation": CHANCES | named("k", effects.MORAN_CURVE),
    "simulation": CHANCES | named("k runs seed"),
    "times": DURATIONS | named("k"),
    "stationary": DURATIONS | effects.MUTATION | named("k"),
    "distribution": DURATIONS | effects.MUTATION_IF_ON | named("k steps"),
    "stability": CHANCES | named("names"),
    "worked": DURATIONS | {effects.OWN_PAYOFFS},
    "sweep": DURATIONS | named("k sweep values"),
    "invasions": effects.STRATEGIES,
    "abundance": effects.STRATEGIES,
    "simplex": effects.STRATEGIES | named("trio mu mutation pairs"),
    "simplex-fixation": effects.STRATEGIES | named("trio"),
    "network": effects.NETWORK,
    "network-nodes": effects.NETWORK - named("k invaders"),
    "network-simulation": effects.NETWORK | named("runs seed"),
    "network-threshold": effects.WHICH_NETWORK,
}
READS_AS_SHOWN = CHANCES | named("axis across erf moran neutral pins")
_MOST_USERS = 3
_MOST_UNKNOWN = 20


def reads_by_route() -> dict[str, Reads]:
    return _READS | {f"graph/{name}": graph.all_reads for name, graph in GRAPHS.items()}


def route_notes(query: str, reads: Reads, *, is_csv: bool) -> list[str]:
    """For a query that has been accepted."""
    own = ROUTE_OPTIONS if reads in (_READS["fixation"], READS_AS_SHOWN) else ("format",)
    pairs = [pair for pair in read_address(query) if pair[0].lower() not in own]
    has_game = "game" in reads
    read = read_with_network if "edges" in reads else read_settings
    settings, _ = read(pairs if has_game else without_game(pairs))
    game = read_settings(pairs)[0].scenario.entry
    misread = [str(each) for each in unread_parts(query) if each.setting == "spelling"]
    notes = [
        *misread,
        *(
            _unused(name, settings, reads | named("decimal" if is_csv else ""))
            for name in effects.given_settings(pairs, game)
        ),
        *(
            effects.what_was_meant(name, game) or effects.no_such_setting(name)
            for name in list(effects.unknown_names(pairs, game))[:_MOST_UNKNOWN]
            if not any(f"link's {name} " in remark for remark in misread)
        ),
        *(_roundings(pairs, settings) if "k" in reads else []),
        wording.broken_individual(settings.scenario),
    ]
    return list(filter(None, notes))


def _unused(name: str, settings: Settings, reads: Reads) -> str:
    if effects.is_read(name, reads):
        reason = effects.why_unused(name, settings, reads)
        return reason and effects.no_effect(name, reason)
    if name == "decimal":
        return effects.no_effect(name, "it is used only with format=csv.")
    users = [route for route, each in reads_by_route().items() if effects.is_read(name, each)]
    listed = ", ".join(users[:_MOST_USERS]) + (" and others" if users[_MOST_USERS:] else "")
    return effects.no_effect(
        name, f"this route does not read it. It is used by {listed or 'the pages'}."
    )


def _roundings(pairs: Pairs, settings: Settings) -> list[str]:
    scenario = settings.scenario
    starts = (read_value("k", text or "") for name, text in pairs if setting_name(name) == "k")
    return [rounding_note(start, scenario.N) for start in dict.fromkeys(starts)]
