"""Names that earlier releases offered. They keep their released values, and warn when used."""

from collections.abc import Callable
from typing import Any

from fixation_lab.model.games.pairwise import PairwisePayoffs, WholeMatrix
from fixation_lab.model.numerics.exact import WholeLine
from fixation_lab.model.numerics.line import Line
from fixation_lab.model.renamed import HasRenamed, warn_deprecated
from fixation_lab.model.rules.closed_forms import NoClosedForm

_LOOKS_AT = "The ringed {learner} (payoff {own}) looks at one {model} (payoff {other}). "
_BREEDS = (
    "One {model} (payoff {other}) is picked to breed, with a chance of {chance}. "
    "Its offspring replaces the ringed {learner}."
)
_MEETING = r"\frac{j}{N}\,\frac{N-j}{N-a}\,"
_BIRTH = r"\frac{jf_C}{jf_C+(N-j)f_D}\,\frac{N-j}{N-a}"
_TEXT_NAMES = ("title", "in_a_line", "told", "formula")
_TEXTS = {
    "fermi": (
        "Fermi: copy the successful",
        "One player may copy another, the more likely the more that other earns.",
        _LOOKS_AT + "The Fermi probability of copying is {chance}.",
        _MEETING + r"\frac{1}{1+e^{-\beta(2uj+2v)}}",
    ),
    "moran": (
        "Moran: the fit breed",
        "A parent is drawn by fitness 1 − w + w × payoff. Its offspring replaces anyone.",
        _BREEDS,
        _BIRTH + r",\quad f=1-w+w\pi",
    ),
    "moran-exp": (
        "Exponential Moran: the fit breed",
        "A parent is drawn by fitness exp(β × payoff). Its offspring replaces anyone.",
        _BREEDS,
        _BIRTH + r",\quad f=e^{\beta\pi}",
    ),
    "local": (
        "Local update: copy, linearly",
        "One player may copy another, with a chance that is linear in their payoff gap.",
        _LOOKS_AT + "Its chance of copying is {chance}.",
        _MEETING + r"\frac12\Bigl(1+w\,\frac{2uj+2v}{\text{span}}\Bigr)",
    ),
    "death-birth": (
        "Death–birth: fill a vacancy",
        "Anyone dies. The rest compete for the place by fitness 1 − w + w × payoff.",
        "The ringed {learner} dies. The offspring of one {model} (payoff {other}) "
        "wins its place, with a chance of {chance}.",
        r"\frac{N-j}{N}\,\frac{jf_C}{jf_C+(N-j-1)f_D},\quad f=1-w+w\pi",
    ),
    # It came later, but an older program meets it in a loop over RULES.
    "wright-fisher": (
        "Wright–Fisher: whole generations",
        "All are replaced at once. Each offspring draws its parent by fitness 1 − w + w × payoff.",
        "An offspring draws one {model} (payoff {other}) as its parent, with a chance of {chance}.",
        r"\frac{jf_C}{jf_C+(N-j)f_D},\quad f=1-w+w\pi",
    ),
}


class _Attribute:
    """`read` takes the instance, or the class if `on_class`. Unlike a property, it can be set."""

    def __init__(
        self, read: Callable[[Any], Any], instead: str = "", *, on_class: bool = False
    ) -> None:
        self._read, self._instead, self._on_class = read, instead, on_class

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, instance: object, owner: type) -> Any:
        if instance is None and not self._on_class:
            return self
        warn_deprecated(self._name, self._instead)
        return self._read(owner if self._on_class else instance)


def _text(rule: type, name: str) -> str:
    for own in map(vars, rule.__mro__):
        if isinstance(own.get(name), str):
            return str(own[name])
        if own.get("name") in _TEXTS:
            return _TEXTS[own["name"]][_TEXT_NAMES.index(name)]
    raise AttributeError(f"{rule.__name__} has no {name}")


def _deprecated_text(name: str) -> _Attribute:
    return _Attribute(lambda rule: _text(rule, name), on_class=True)


def _short_title(rule: type) -> str:
    return _text(rule, "title").partition(":")[0]


def _why_no_closed_form(process: Any) -> str:
    if process.lacks_closed_form is NoClosedForm.RULE:
        return f"The paper's erf form does not hold for this rule ({_short_title(type(process))})."
    if process.lacks_closed_form is NoClosedForm.INFINITE:
        return "At β = ∞ the erf form is undefined."
    return "The closed form does not hold for this game." if process.lacks_closed_form else ""


class DeprecatedNames(HasRenamed):
    title, in_a_line, told, formula = map(_deprecated_text, _TEXT_NAMES)
    why_no_closed_form = _Attribute(_why_no_closed_form, "lacks_closed_form")
    divisor = _Attribute(
        lambda rule: rule.payoff_functions.denominator // rule.game.whole.denominator
    )

    earnings = _Attribute(lambda rule: rule.payoff_functions, "payoff_functions")

    @property
    def log_tilt(self) -> Any:
        return self._renamed("log_tilt")

    @property
    def pull_of_a_tilt(self) -> Any:
        return self._renamed("pull_of_a_tilt")

    @classmethod
    def short_title(cls) -> str:
        warn_deprecated("short_title")
        return _short_title(cls)


class DeprecatedStory(HasRenamed):
    def story(self, crowd: Any, steps: int, rng: Any) -> Any:
        return self._renamed("story")(crowd, steps, rng)


class DeprecatedWeightLines(HasRenamed):
    def weight_lines(self, w_above: int, w_below: int) -> Any:
        return self._renamed("weight_lines")(w_above, w_below)


def _whole_line(name: str, pick: Callable[[PairwisePayoffs], WholeLine]) -> Callable[..., Any]:
    def slope_and_intercept(self: WholeMatrix, N: int, self_play: bool = False) -> Any:
        warn_deprecated(f"whole.{name}", "the game's payoff_functions")
        return pick(PairwisePayoffs(self, N, "accumulated", self_play))[:2]

    return slope_and_intercept


def _gap_line(self: WholeMatrix, N: int, divisor: int) -> Line:
    warn_deprecated("whole.gap_line", "the game's payoff_functions")
    gap = PairwisePayoffs(self, N, "accumulated", False).whole_gap
    return gap.rounded(self.denominator * divisor)


# A named tuple takes no second base class.
for _name, _method in {
    "cooperator": _whole_line("cooperator", lambda functions: functions.whole_payoffs()[0]),
    "defector": _whole_line("defector", lambda functions: functions.whole_payoffs()[1]),
    "gap": _whole_line("gap", lambda functions: functions.whole_gap),
    "gap_line": _gap_line,
}.items():
    setattr(WholeMatrix, _name, _method)
