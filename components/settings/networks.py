"""The network in force: its settings, and the model of the game on it."""

import re
from collections.abc import Hashable
from functools import lru_cache
from typing import Annotated, NamedTuple

from fixation_lab.components.settings import DEFAULTS, Scenario, Settings
from fixation_lab.components.settings.edges import read_edges, write_edges
from fixation_lab.components.settings.families import FAMILIES, OWN, member
from fixation_lab.components.settings.numbers import read_number, refusal
from fixation_lab.components.settings.parser import Pairs, read_settings, setting_name
from fixation_lab.components.settings.pins import MOST_PINS
from fixation_lab.components.settings.readers import one_of, whole
from fixation_lab.components.settings.record import Scope, Setting
from fixation_lab.components.settings.registry import read_value, setting_group
from fixation_lab.model import Network, OnNetwork, SettingError
from fixation_lab.model.limits import Range
from fixation_lab.model.networks import threshold
from fixation_lab.model.networks.process import MOST_FREE_NODES, Start, exact_work
from fixation_lab.model.networks.simulator import MOST_NODES

_DEGREE, _SEED = 4, 0
_SLOWEST_SELECTION = 8  # how much dearer a solve can be in logarithms, as a rule


class Choice(NamedTuple):
    """All that says which network it is."""

    family: str
    N: int
    degree: int = _DEGREE
    seed: int = _SEED
    edges: Network | None = None

    @property
    def network(self) -> Network:
        return self.edges or member(self.family, self.N, self.degree, self.seed)

    @property
    def is_random(self) -> bool:
        return not self.edges and FAMILIES[self.family].is_random

    def as_pin(self) -> str:
        """Such as star:10, regular:12:4:0 or own:0-1_1-2. Names are left out."""
        if self.edges:
            unnamed = [(one, other, {"weight": weight}) for one, other, weight in self.edges.edges]
            return f"{OWN}:{write_edges(Network(unnamed))}"
        return ":".join(map(str, self[: 4 if self.is_random else 2]))


NetworkPins = tuple[Choice | None, ...]  # a removed pin leaves a gap, as among other pins


def _read_pins(name: str, text: str) -> NetworkPins:
    if len(texts := text.strip().rstrip("~").split("~")) > MOST_PINS:
        raise SettingError(name, f"There can be {MOST_PINS} pins. Remove one to add another.")
    try:
        return tuple(_read_pin(each) if each else None for each in texts) if any(texts) else ()
    except SettingError as error:
        raise SettingError(name, f"In {name}, {error}") from None


def _read_pin(text: str) -> Choice:
    family, _, rest = text.partition(":")
    if (family := read_value("network", family)) == OWN:
        return Choice(OWN, (edges := read_edges(rest).network).N, edges=edges)
    if len(numbers := rest.split(":")) != (3 if FAMILIES[family].is_random else 1):
        raise refusal("a pin", text, "is not of that form", "like star:10 or regular:12:4:0")
    pin = Choice(family, *map(read_value, ("N", "degree", "network_seed"), numbers))
    return pin._replace(N=pin.network.N)  # which refuses a size that the family has not


def _write_pins(pins: NetworkPins) -> str:
    return "~".join(pin.as_pin() if pin else "" for pin in pins)


def _whole_numbers(name: str, text: str, highest: int) -> tuple[int, ...]:
    parts = filter(None, re.split(r"[\s_,;]+", text))
    return tuple(int(read_number(name, part, Range(0, highest, whole=True))) for part in parts)


_EDGES = Setting(
    lambda _, text: read_edges(text).network,
    scope=Scope.PAGE,
    write=lambda network: write_edges(network) if network else "",
)
_INVADERS = Setting(
    lambda name, text: tuple(sorted(set(_whole_numbers(name, text, 10**15)))), scope=Scope.PAGE
)
_PLACES = Setting(lambda name, text: _whole_numbers(name, text, 100), scope=Scope.PAGE)


@setting_group
class NetworkSettings(NamedTuple):
    """Without `network`, it is one's own if there are `edges`, and otherwise a star."""

    network: Annotated[str, Setting(one_of((*FAMILIES, OWN)), scope=Scope.PAGE)] = ""
    degree: Annotated[int, Setting(whole(2, 40), scope=Scope.PAGE)] = _DEGREE
    network_seed: Annotated[int, Setting(whole(0, 2**32 - 1), scope=Scope.PAGE)] = _SEED
    edges: Annotated[Network | None, _EDGES] = None
    places: Annotated[tuple[int, ...], _PLACES] = ()  # x and y of each own node, in percent
    invaders: Annotated[tuple[int, ...], _INVADERS] = ()  # by `node_numbers`
    network_pins: Annotated[
        NetworkPins, Setting(_read_pins, scope=Scope.PAGE, write=_write_pins)
    ] = ()

    @property
    def family(self) -> str:
        return self.network or (OWN if self.edges else "star")

    @property
    def pinned(self) -> dict[int, Choice]:
        """By their numbers, from 1."""
        return {number: pin for number, pin in enumerate(self.network_pins, start=1) if pin}


def has_network(settings: Settings) -> bool:
    """Whether a lesson's step, or a question, is about a network."""
    given = settings.group(NetworkSettings)
    return bool(given.network or given.edges)


def read_with_network(
    pairs: Pairs, base: Settings = DEFAULTS
) -> tuple[Settings, list[SettingError]]:
    """As `read_settings`, but a network of one's own sets N."""
    pairs = list(pairs)
    of_network = [pair for pair in pairs if setting_name(pair[0]) in ("network", "edges")]
    given = read_settings(of_network, base)[0].group(NetworkSettings)
    if given.family == OWN and given.edges:
        pairs = [pair for pair in pairs if setting_name(pair[0]) != "N"]
        pairs.append(("N", str(given.edges.N)))
    return read_settings(pairs, base)


def choice_of(settings: Settings) -> Choice:
    given = settings.group(NetworkSettings)
    if given.family != OWN:
        drawn = (given.degree, given.network_seed) if FAMILIES[given.family].is_random else ()
        return Choice(given.family, settings.scenario.N, *drawn)
    if not given.edges:
        raise SettingError("edges", "network=own needs edges, such as 0-1_1-2.")
    return Choice(OWN, given.edges.N, edges=given.edges)


def node_numbers(network: Network) -> list[int] | range:
    """What links call each node: its own number, or if the nodes have names, its place."""
    if isinstance(network.nodes, range):
        return network.nodes
    return [node if isinstance(node, int) else at for at, node in enumerate(network.nodes)]


def start_of(settings: Settings) -> Start:
    """The chosen nodes, or else a number to place at random, which is 1 unless k is given."""
    scenario, invaders = settings.scenario, settings.group(NetworkSettings).invaders
    if not invaders:
        return 1 if scenario.k is None else scenario.start
    network = choice_of(settings).network
    numbers = node_numbers(network)
    if missing := [number for number in invaders if number not in numbers]:
        raise SettingError("invaders", f"In invaders, this network has no node {missing[0]}.")
    chosen: tuple[Hashable, ...] = tuple(network.nodes[numbers.index(each)] for each in invaders)
    return chosen


def on_network(scenario: Scenario, network: Network) -> OnNetwork:
    if scenario.noise:
        raise SettingError("noise", "noise must be 0, because payoffs on a network are exact.")
    return OnNetwork(
        scenario.game,
        network,
        scenario.rule,
        beta=scenario.beta,
        w=scenario.w,
        payoffs=scenario.payoffs,
        self_play=scenario.self_play,
    )


_remembered = lru_cache(maxsize=4)(on_network)  # both graphs and their sentences ask


def process_of(settings: Settings) -> OnNetwork:
    scenario = settings.scenario._replace(k=None, seed=None, runs=1)
    return _remembered(scenario, choice_of(settings).network)


def network_work(settings: Settings) -> int:
    """Of one exact answer. Where the settings make no network, the refusal costs nothing."""
    try:
        network = choice_of(settings).network
        drawing = 100 * min(network.N, MOST_NODES)
        return exact_work(network, start_of(settings)) + drawing
    except SettingError:
        return 0


def planned_network_work(settings: Settings) -> int:
    """At the most, for all of a step's numbers. It builds no network, which is work too."""
    N, family = settings.scenario.N, settings.group(NetworkSettings).family
    if N <= MOST_FREE_NODES and family not in ("star", "complete"):
        return _SLOWEST_SELECTION * (5 * N**2 << N)
    if family != OWN and not FAMILIES[family].needs_edges:
        return 1000 * N
    return (
        200 * N * settings.group(NetworkSettings).degree + min(N, threshold.MOST_NODES) ** 4 // 1800
    )
