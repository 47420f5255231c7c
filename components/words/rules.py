"""What the pages say of each update rule. A new rule needs one entry here."""

import math
from string import Template
from typing import NamedTuple

import numpy as np

from fixation_lab.components.words.terms import ERF_FORM, KIMURAS_FORMULA
from fixation_lab.model.numerics.logspace import FloatArray
from fixation_lab.model.rules.closed_forms import NoClosedForm, closed_form_error
from fixation_lab.model.rules.process import Process

_VISIBLE_GAP = 3  # in percentage points


class FormWords(NamedTuple):
    """What the closed form beside a rule's exact curve is called."""

    short: str  # on a button
    label: str  # in a legend
    plain_label: str  # beside the curve, for a newcomer
    phrase: str  # inside a sentence
    credit: str  # a sentence that says whose it is
    warning: str = ""  # for where it is far from the exact curve, by a {gap}

    @property
    def capitalised(self) -> str:
        return self.phrase[0].upper() + self.phrase[1:]


_ERF_FORM = FormWords(
    "erf",
    "erf form",
    "Paper's formula",
    "the erf form",
    f"The paper's formula is the {ERF_FORM} of Traulsen, Nowak and Pacheco (2006).",
)
_KIMURA = FormWords(
    "Kimura",
    "Kimura's formula",
    "Kimura's formula",
    "Kimura's formula",
    f"{KIMURAS_FORMULA} is an approximation for weak selection.",
    "Selection is too strong for Kimura's formula: it is off by up to {gap} percentage points.",
)


class RuleWords(NamedTuple):
    name: str  # as in "the Fermi rule"
    motto: str  # follows the name in the menu
    in_a_line: str  # what one step does
    told: str  # one step, with its {chance} and the other slots that Watch fills
    formula: Template  # T+ in TeX. The second draw of a step is among $pool.
    form: FormWords = _ERF_FORM
    apart: str = ""  # why its chances differ from the others' even under weak selection

    @property
    def title(self) -> str:
        return f"{self.name}: {self.motto}"


_LOOKS_AT = "The ringed {learner} (payoff {own}) looks at one {model} (payoff {other})."
_BREEDS = (
    "One {model} (payoff {other}) is picked to breed, with a chance of {chance}. "
    "Its offspring replaces the ringed {learner}."
)
_MEETING = r"\frac{j}{N}\,\frac{N-j}{$pool}\,"
_BIRTH = r"\frac{jf_C}{jf_C+(N-j)f_D}\,\frac{N-j}{$pool}"

RULE_WORDS = {
    "fermi": RuleWords(
        "Fermi",
        "copy the successful",
        "One player may copy another, the more likely the more that other earns.",
        _LOOKS_AT + " The Fermi probability of copying is {chance}.",
        Template(_MEETING + r"\frac{1}{1+e^{-\beta\Delta_j}}"),
    ),
    "moran": RuleWords(
        "Moran",
        "the fit breed",
        "A parent is drawn by fitness 1 − w + w × payoff. Its offspring replaces anyone.",
        _BREEDS,
        Template(_BIRTH + r",\quad f=1-w+w\pi"),
    ),
    "moran-exp": RuleWords(
        "Exponential Moran",
        "the fit breed",
        "A parent is drawn by fitness exp(β × payoff). Its offspring replaces anyone.",
        _BREEDS,
        Template(_BIRTH + r",\quad f=e^{\beta\pi}"),
    ),
    "local": RuleWords(
        "Local update",
        "copy, linearly",
        "One player may copy another, with a chance that is linear in their payoff gap.",
        _LOOKS_AT + " Its chance of copying is {chance}.",
        Template(_MEETING + r"\frac12\Bigl(1+w\,\frac{\Delta_j}{\text{span}}\Bigr)"),
    ),
    "death-birth": RuleWords(
        "Death–birth",
        "fill a vacancy",
        "Anyone dies. The rest compete for the place by fitness 1 − w + w × payoff.",
        "The ringed {learner} dies. The offspring of one {model} (payoff {other}) "
        "wins its place, with a chance of {chance}.",
        Template(r"\frac{N-j}{N}\,\frac{jf_C}{jf_C+(N-j-1)f_D},\quad f=1-w+w\pi"),
    ),
    "wright-fisher": RuleWords(
        "Wright–Fisher",
        "whole generations",
        "All are replaced at once. Each offspring draws its parent by fitness 1 − w + w × payoff.",
        "Each of {N} offspring drew a parent. With {before} among the parents, the chance of "
        "drawing one of those was {chance}. The new generation has {after}.",
        Template(r"\frac{jf_C}{jf_C+(N-j)f_D},\quad f=1-w+w\pi"),
        _KIMURA,
        "Among many, a slightly better mutant has twice Moran's chance under Wright–Fisher, whose "
        "numbers of offspring vary half as much.",
    ),
}


def why_no_closed_form(process: Process) -> str:
    """Empty if there is one."""
    words = RULE_WORDS[process.name]
    form = words.form.capitalised
    return {
        None: "",
        NoClosedForm.RULE: f"The paper's {ERF_FORM} does not hold for this rule ({words.name}).",
        NoClosedForm.GAME: f"{form} holds only for games of four payoffs.",
        NoClosedForm.INFINITE: f"At β = ∞ the {ERF_FORM} is undefined.",
        NoClosedForm.BASELINE: f"{form} is undefined here: it divides by the fitness of the "
        "second type among its own kind, which must be well above 0.",
        NoClosedForm.UNCHECKED: f"{form} cannot stand alone here: it holds for weak selection, "
        "and two of these fitnesses differ by more than a fifth.",
    }[process.lacks_closed_form]


def warning_on_closed_form(rule: str, log_closed: FloatArray, log_exact: FloatArray) -> str:
    """Nothing while the two curves are close, or one of them is missing."""
    errors = np.abs(closed_form_error(log_closed, log_exact))
    gap = 100 * np.nanmax(errors, initial=0)
    return RULE_WORDS[rule].form.warning.format(gap=math.ceil(gap)) if gap > _VISIBLE_GAP else ""


def past_the_limit(rule: type[Process]) -> str:
    name = RULE_WORDS[rule.name].name
    return f"Under the {name} rule, exact answers need N of at most {rule.largest_exact:,}."
