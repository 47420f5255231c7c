"""Why a setting that was given has no effect, and what would use it.

An answer, such as a graph or a route, says what it reads: settings by name, and the marks
below. The game and the rule may still leave some of those without effect.
"""

import re
from collections.abc import Callable, Iterator
from difflib import get_close_matches

from fixation_lab.components.settings import PROCESS, Settings
from fixation_lab.components.settings.families import FAMILIES, OWN
from fixation_lab.components.settings.games import GAMES, GameEntry
from fixation_lab.components.settings.networks import NetworkSettings
from fixation_lab.components.settings.parser import Pairs, setting_name
from fixation_lab.components.settings.record import plain_text
from fixation_lab.components.settings.registry import RECORDS, setting_names
from fixation_lab.model import RULES, DeathBirth, LocalUpdate, WrightFisher

Reads = frozenset[str]

MORAN_CURVE = "the Moran curve"  # under any rule, and whatever `moran` says
EVERY_RULE = "every rule"
OWN_PAYOFFS = "the payoffs themselves"  # and not only what a rule makes of them


def named(names: str, *marks: str) -> Reads:
    return frozenset((*names.split(), *marks))


PROCESS_WITHOUT_GAME = frozenset(PROCESS) - {"game", "pairs"}
CHANCES = PROCESS_WITHOUT_GAME | {"game"}
DURATIONS = CHANCES | {"pairs"}
MUTATION = named("mu mu_c mu_d mutation")
MUTATION_IF_ON = MUTATION | {"mutate"}
SIMULATION_IF_ON = named("simulate runs seed")
STRATEGIES = PROCESS_WITHOUT_GAME | named("matrix names rounds cost")
WHICH_NETWORK = named("N network degree network_seed edges")
NETWORK = CHANCES | WHICH_NETWORK | named("k invaders")

_TRACKING = re.compile(
    r"(utm|mtm|pk|mc|hsa|gad)_\w*|\w*clid|[gw]braid|igsh(id)?|mkt_tok|srsltid|ref|si|_\w*"
)


def given_settings(pairs: Pairs, game: GameEntry) -> list[str]:
    """By their own names, whichever way they were spelled."""
    spelled = filter(None, (setting_name(spelling, game) for spelling, _ in pairs))
    names = (game.aliases[each].setting if each in game.aliases else each for each in spelled)
    return list(dict.fromkeys(names))


def is_read(name: str, reads: Reads) -> bool:
    return (name if name in RECORDS else "game") in reads


def no_effect(name: str, reason: str) -> str:
    return f"{name} had no effect: {reason}"


def why_unused(name: str, settings: Settings, reads: Reads) -> str:
    """For a setting that the answer reads. Empty if it is used."""
    return next(filter(None, (cause(name, settings, reads) for cause in _CAUSES)), "")


def _fixed_by_the_game(name: str, settings: Settings, reads: Reads) -> str:
    game = settings.scenario.game
    if name not in game.decides or game.decides[name] == settings.get(name):
        return ""
    fixed = f"{name}={plain_text(game.decides[name])}"
    return f"game={game.name} always has {fixed}. With game=matrix you can choose it."


def _other_intensity(name: str, settings: Settings, reads: Reads) -> str:
    scenario = settings.scenario
    taken = scenario.update_rule.intensity_name
    if name not in ("beta", "w") or name == taken:
        return ""
    if name == "w" and _has_moran_curve(settings, reads):
        return ""
    users = " or ".join(rule for rule, each in RULES.items() if each.intensity_name == name)
    return f"rule={scenario.rule} takes {taken}. It is used under rule={users}."


def _has_moran_curve(settings: Settings, reads: Reads) -> bool:
    return MORAN_CURVE in reads or ("moran" in reads and settings.display.moran)


def _same_under_the_rule(name: str, settings: Settings, reads: Reads) -> str:
    scenario = settings.scenario
    rule = scenario.update_rule
    is_the_same = {
        "pairs": rule in (DeathBirth, WrightFisher),
        "payoffs": rule is LocalUpdate
        and not (OWN_PAYOFFS in reads or _has_moran_curve(settings, reads)),
        "mutation": rule is WrightFisher,
    }
    if EVERY_RULE in reads or not is_the_same.get(name):
        return ""
    return f"rule={scenario.rule} comes out the same either way. rule=moran would use it."


def _switched_off(name: str, settings: Settings, reads: Reads) -> str:
    if name in MUTATION and "mutate" in reads and not settings.scenario.mutate:
        return "it acts here only with mutate=1. The stationary distribution always uses it."
    if name in ("runs", "seed") and "simulate" in reads and not settings.place.simulate:
        return "it is used only with simulate=1."
    return ""


def _replaced(name: str, settings: Settings, reads: Reads) -> str:
    scenario = settings.scenario
    if name == "mu" and "mu_c" in reads and None not in (scenario.mu_c, scenario.mu_d):
        return "it only stands in for mu_c or mu_d, and both are given."
    if name in ("rounds", "cost") and settings.get("matrix"):
        return "it belongs to the repeated dilemma, which is played when no matrix is given."
    return ""


def _other_network(name: str, settings: Settings, reads: Reads) -> str:
    given = settings.group(NetworkSettings)
    if name == "edges" and given.family != OWN:
        return "it is used with network=own, or with no network at all."
    if name in ("degree", "network_seed"):
        random = [each for each, family in FAMILIES.items() if family.is_random]
        if given.family not in random:
            return f"it is used with network={' or '.join(random)}."
    if "edges" in reads and name == "N" and given.family == OWN:
        return "the edges say how many nodes there are."
    if "invaders" in reads and name == "k" and given.invaders:
        return "invaders says where the population starts."
    return ""


_CAUSES: tuple[Callable[[str, Settings, Reads], str], ...] = (
    _fixed_by_the_game,
    _other_intensity,
    _switched_off,
    _same_under_the_rule,
    _replaced,
    _other_network,
)


def unknown_names(pairs: Pairs, game: GameEntry) -> Iterator[str]:
    """The spellings that name no setting in this game, apart from those of trackers."""
    for spelling in dict.fromkeys(spelling.strip() for spelling, _ in pairs):
        if not (setting_name(spelling, game) or _TRACKING.fullmatch(spelling.lower())):
            yield spelling


def what_was_meant(spelling: str, game: GameEntry) -> str:
    """For an unknown name: the games that have it, or the name that is like it. Else nothing."""
    if owners := [name for name, entry in GAMES.items() if setting_name(spelling, entry)]:
        return no_effect(spelling, f"it is a setting of game={' or '.join(owners)}.")
    known = {name.lower(): name for name in (*setting_names(), *game.own_names)}
    alike = get_close_matches(spelling[:40].lower(), [name for name in known if name[2:]], 1, 0.75)
    return f"{no_such_setting(spelling)} Did you mean {known[alike[0]]}?" if alike else ""


def no_such_setting(spelling: str) -> str:
    shown = "".join(c if c.isprintable() else " " for c in spelling[:40])
    return no_effect(f"“{shown}”", "there is no setting of that name.")
