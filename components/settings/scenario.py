"""What is computed: a game, a population, and how to simulate it."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Annotated, Any, NamedTuple

from numpy.typing import ArrayLike

from fixation_lab.components.settings import scales
from fixation_lab.components.settings.games import GAMES, GameEntry
from fixation_lab.components.settings.readers import flag, model_number, one_of
from fixation_lab.components.settings.record import Affects, Reader, Setting, Slider, plain_text
from fixation_lab.components.settings.registry import RECORDS, setting_group, write_value
from fixation_lab.components.settings.starts import Start, count_of, read_start, write_start
from fixation_lab.model import (
    RULES,
    Equilibrium,
    Game,
    MatrixGame,
    Moran,
    Process,
    SettingError,
    Stationary,
    make_process,
)
from fixation_lab.model.chains.mutating import MutatingChain
from fixation_lab.model.events import NO_MUTATION, Mutation
from fixation_lab.model.games.base import BaseGame
from fixation_lab.model.limits import CHOICES, check_some_mutation


@lru_cache(maxsize=64)
def _game(name: str, *values: Any) -> BaseGame:
    """One request asks for the same game many times, and each costs exact arithmetic."""
    return GAMES[name].model(*values)


def _read_game(name: str, text: str) -> BaseGame:
    return _game(one_of(GAMES)(name, text))


def _of_process(read: Reader, slider: Slider | None = None) -> Setting:
    return Setting(read, Affects.PROCESS, slider=slider)


_GAME = Setting(_read_game, Affects.PROCESS, write=lambda game: game.name)
_N = Slider("N", "population size", scales.SIZES)
_BETA = Slider("β", "intensity of selection", scales.INTENSITIES)
_W = Slider("w", "Moran intensity of selection", scales.evenly(0, 1, 0.01, marked_every=0.5))
_NOISE = Slider("σ", "payoff noise (standard deviation)", scales.evenly(0, 10, 0.1, 2))
_K = Slider("k", "initial {c.many}", scales.starts(20))
_MU = Slider("μ", "mutation probability", scales.RATES)


@setting_group
class Scenario(NamedTuple):
    """The game's parameters are settings too, while that game is chosen."""

    game: Annotated[BaseGame, _GAME] = Game()
    N: Annotated[int, _of_process(model_number, _N)] = 20
    beta: Annotated[float, _of_process(model_number, _BETA)] = 0.05
    payoffs: Annotated[str, _of_process(one_of(CHOICES["payoffs"]))] = "accumulated"
    noise: Annotated[float, _of_process(model_number, _NOISE)] = 0
    k: Annotated[Start, Setting(read_start, slider=_K, write=write_start)] = None
    w: Annotated[float, _of_process(model_number, _W)] = 1
    runs: Annotated[int, Setting(model_number, Affects.NO_DRAWING)] = 10_000
    seed: Annotated[int | None, Setting(model_number, Affects.NO_DRAWING)] = None
    mu: Annotated[float, Setting(model_number, slider=_MU)] = 0.01
    rule: Annotated[str, _of_process(one_of(RULES))] = "fermi"
    pairs: Annotated[str, _of_process(one_of(CHOICES["pairs"]))] = "independent"
    self_play: Annotated[bool, _of_process(flag)] = False
    mutation: Annotated[str, Setting(one_of(CHOICES["mutation"]))] = "exploration"
    mu_c: Annotated[float | None, Setting(model_number)] = None
    mu_d: Annotated[float | None, Setting(model_number)] = None
    mutate: Annotated[bool, Setting(flag)] = False

    @property
    def entry(self) -> GameEntry:
        return GAMES[self.game.name]

    @property
    def start(self) -> int:
        return count_of(self.k, self.N)

    @property
    def update_rule(self) -> type[Process]:
        return RULES[self.rule]

    @property
    def steps_a_generation(self) -> int:
        return self.update_rule.steps_a_generation(self.N)

    @property
    def intensity(self) -> float:
        """Whichever of beta and w the rule uses."""
        return float(getattr(self, self.update_rule.intensity_name))

    @property
    def symbol(self) -> str:
        return self.update_rule.intensity_name.replace("beta", "β")

    @property
    def conventions(self) -> dict[str, Any]:
        return {"payoffs": self.payoffs, "pairs": self.pairs, "self_play": self.self_play}

    @property
    def mutation_rates(self) -> tuple[float, float]:
        """To the first type, and to the second."""
        to_c, to_d = (self.mu if rate is None else rate for rate in (self.mu_c, self.mu_d))
        return to_c, to_d

    @property
    def process_settings(self) -> tuple[str, ...]:
        """The names of all that its curves depend on."""
        return (*self.game.parameters(), *PROCESS)

    @property
    def interactions(self) -> tuple[int, str, bool]:
        """Who plays whom, as a game's methods take it."""
        return self.N, self.payoffs, self.self_play

    def get(self, name: str) -> Any:
        return getattr(self if name in RECORDS else self.game, name)

    def text(self, name: str) -> str:
        return write_value(name, self.get(name))

    def changed(self, changes: Mapping[str, Any]) -> "Scenario":
        """Raises `SettingError` for values that are allowed, but not together."""
        fields = {name: value for name, value in changes.items() if name in RECORDS}
        game = fields.get("game", self.game)
        if own := {name: value for name, value in changes.items() if name not in RECORDS}:
            values = {name: getattr(game, name) for name in game.parameters()} | own
            fields["game"] = _game(game.name, *values.values())
        result = self._replace(**fields)
        result.game.check_population(result.N)
        check_some_mutation(result.mu_c, result.mu_d)
        if not result.suits(result.update_rule):
            suitable = " or ".join(name for name, rule in RULES.items() if result.suits(rule))
            raise SettingError(
                "rule",
                f"rule must be {suitable} in this game, which gives fitnesses. "
                f"Under {result.rule} they would count as payoffs.",
            )
        return result

    def suits(self, rule: type[Process]) -> bool:
        return rule.has_linear_fitness or not self.game.is_fitness

    def process(self, intensity: ArrayLike | None = None) -> Process:
        """At the intensity in force, or else at this one or these."""
        level = self.intensity if intensity is None else intensity
        return make_process(
            self.rule, self.game, self.N, beta=level, w=level, noise=self.noise, **self.conventions
        )

    def matrix_equilibrium(self, game: MatrixGame) -> Equilibrium | None:
        """The paper's k*, which may also lie between an end and the nearest mix."""
        return game.equilibrium(self.N, self.self_play)

    def moran_process(self) -> Moran:
        return Moran(self.game, self.N, self.w, **self.conventions)

    @property
    def mutation_along_the_way(self) -> Mutation:
        """What acts on a watched run, and on the distribution over time."""
        if not self.mutate:
            return NO_MUTATION
        return Mutation(*self.mutation_rates, is_at_birth=self.mutation == "birth")

    def mutating_chain(self) -> MutatingChain:
        """It mutates only if `mutate` is on."""
        to_c, to_d, _ = self.mutation_along_the_way
        return self.process().with_mutation(to_c, to_d, self.mutation)

    def stationary(self) -> Stationary:
        rates = {"mu_c": self.mu_c, "mu_d": self.mu_d}
        return self.process().stationary(self.mu, **rates, mutation=self.mutation)

    def unavailable(self) -> dict[str, str]:
        """The settings that the rule or the game cannot use, and why."""
        rule, reasons = self.update_rule, {}
        if not rule.takes_noise:
            reasons["noise"] = "Noise is off: this update rule is defined for exact payoffs only."
        if not rule.has_births:
            reasons["mutation"] = "Mutation at birth is off: this update rule has no births."
        return reasons | {name: _REFUSED_BY_GAME[name] for name in self.game.refuses}

    def effective(self) -> "Scenario":
        """As it is computed: with what the game decides, and without what is unavailable."""
        off = {name: self._field_defaults[name] for name in self.unavailable()}
        return self._replace(**off, **self.game.decides)

    def refuse_unavailable(self) -> None:
        for name, reason in self.unavailable().items():
            if getattr(self, name) != (plain := self._field_defaults[name]):
                cause = "game" if name in self.game.refuses else "rule"
                needed = f"{name} must be {plain_text(plain)} under {cause} = {self.text(cause)}."
                raise SettingError(name, f"{needed} {reason}")


_REFUSED_BY_GAME = {
    "noise": "Noise is off: this game has mean payoffs only.",
    "self_play": "Playing oneself is off: in this game each player takes one seat.",
}
PROCESS = tuple(name for name in Scenario._fields if RECORDS[name].affects is Affects.PROCESS)
