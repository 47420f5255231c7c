"""The pieces of Python that snippets are made of. Only these know how a game or a rule is made."""

import math
import textwrap
from collections.abc import Iterable

from fixation_lab import model
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.strategies import matrix_of
from fixation_lab.components.settings.text import printable

_WIDTH = 88


def number(value: float) -> str:
    if value == math.inf:
        return 'float("inf")'
    return repr(value if type(value) is int else float(value)).removesuffix(".0")


def listed(name: str, values: Iterable[float]) -> str:
    line = f"{name} = [{', '.join(map(number, values))}]"
    return textwrap.fill(line, _WIDTH, subsequent_indent="    ", break_on_hyphens=False)


def comment(text: str) -> str:
    """Whatever users' names are in it, they stay in the comment."""
    return textwrap.fill(printable(text), _WIDTH, initial_indent="# ", subsequent_indent="# ")


def game(played: model.BaseGame, **expressions: str) -> str:
    """By its class, or through `GAMES`. `expressions` stand in place of some parameters."""
    kind = type(played)
    is_public = getattr(model, kind.__name__, None) is kind
    maker = kind.__name__ if is_public else f"GAMES[{kind.name!r}]"
    values = {name: _argument(getattr(played, name)) for name in kind.parameters()} | expressions
    arguments = (f"{name}={value}" for name, value in values.items())
    return f"{maker}({', '.join(arguments)})"


def _argument(value: float | tuple[float, ...]) -> str:
    return f"[{', '.join(map(number, value))}]" if isinstance(value, tuple) else number(value)


def matrix(settings: Settings) -> str:
    rows = (", ".join(map(number, row)) for row in matrix_of(settings))
    return "\n".join(["[", *(f"    [{row}]," for row in rows), "]"])


def conventions(scenario: Scenario) -> str:
    """As further arguments. Those at their defaults are left out."""
    plain = Scenario().conventions
    return "".join(
        f", {name}={value!r}"
        for name, value in scenario.conventions.items()
        if value != plain[name]
    )


def selection(scenario: Scenario, intensity: str = "") -> str:
    """The arguments that follow the rule: its intensity, any noise, and the conventions."""
    noise = f", noise={number(scenario.noise)}" if scenario.noise else ""
    level = intensity or number(scenario.intensity)
    return f"{scenario.update_rule.intensity_name}={level}{noise}{conventions(scenario)}"


def process(scenario: Scenario, game: str = "game", N: str = "", intensity: str = "") -> str:
    """`game`, `N` and `intensity` are expressions to put in place of the scenario's."""
    arguments = f"{scenario.rule!r}, {game}, N={N or scenario.N}, {selection(scenario, intensity)}"
    return f"make_process({arguments})"


def process_with(scenario: Scenario, name: str, expression: str) -> str:
    """With an expression in place of one of its settings."""
    if name in scenario.game.parameters():
        return process(scenario, game(scenario.game, **{name: expression}))
    if name == "noise":
        return f"{process(scenario._replace(noise=0)).removesuffix(')')}, noise={expression})"
    return process(scenario, **{"N" if name == "N" else "intensity": expression})


def mutating_chain(scenario: Scenario) -> str:
    to_c, to_d = map(number, scenario.mutation_along_the_way[:2])
    return f"process.with_mutation(mu_c={to_c}, mu_d={to_d}, mutation={scenario.mutation!r})"
