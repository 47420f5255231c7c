"""The formulas in force, as Markdown with LaTeX."""

import math

from fixation_lab.components.settings import Scenario
from fixation_lab.components.settings.names import Names
from fixation_lab.components.words import wording
from fixation_lab.components.words.rules import RULE_WORDS, why_no_closed_form
from fixation_lab.components.words.terms import plain
from fixation_lab.model.games.groups import GroupGame
from fixation_lab.model.games.matrix import MatrixGame


def _tex(value: float) -> str:
    digits, _, power = f"{value:.10g}".partition("e")
    return (
        r"\infty"
        if value == math.inf
        else digits + (rf"\times10^{{{int(power)}}}" if power else "")
    )


def _u_v(scenario: Scenario, game: MatrixGame) -> tuple[float, float]:
    u, v = game.u_v(*scenario.interactions)
    return float(u), float(v)


def _gap_in_short(scenario: Scenario) -> str:
    if not isinstance(scenario.game, MatrixGame):
        return "the payoff gap"
    u, v = _u_v(scenario, scenario.game)
    gap, factor = wording.rounded(2 * v), wording.rounded(abs(2 * u))
    if u:
        gap += f" {'−' if u < 0 else '+'} {'' if factor == '1' else factor}j"
    return f"the payoff gap, {gap}"


def in_short(scenario: Scenario, names: Names) -> str:
    """In plain text, which needs no typesetting."""
    return (
        f"Among j {names.c.many}, the payoff of one {names.c.one} minus that of one {names.d.one} "
        f"is {_gap_in_short(scenario)}.\n{_chance_in_short(scenario, names)}"
    )


def _chance_in_short(scenario: Scenario, names: Names) -> str:
    if scenario.steps_a_generation == 1:
        return (
            f"Each offspring is one of the {names.c.many} with a chance p: their share of the "
            "summed fitness. So their number in the next generation is binomial.\n"
            "The chance from k is the mean of the chances from wherever one generation leads. "
            "These equations, one for each k, are solved together."
        )
    return (
        f"The {RULE_WORDS[scenario.rule].name} rule turns the payoffs into the chances T⁺ and T⁻ "
        f"that a step adds or removes one {names.c.one}.\n"
        "Start from g(0) = 1, and multiply by T⁻/T⁺ at each mix i to get g(i). The chance from k "
        "is the sum from g(0) to g(k − 1), over the sum from g(0) to g(N − 1)."
    )


def _gap(scenario: Scenario) -> list[str]:
    if isinstance(scenario.game, GroupGame):
        return [
            r"Among $j$ of type C, one earns $\Delta_j=\pi_C-\pi_D$ more than a D. Each payoff "
            rf"$\pi$ is the mean over groups of $n={scenario.game.group}$, where $\Pi(m)$ is "
            "earned in a group with $m$ of type C:",
            r"$$\pi_C=\sum_{m=0}^{n-1}\frac{\binom{j-1}{m}\binom{N-j}{n-1-m}}{\binom{N-1}{n-1}}"
            r"\,\Pi_C(m+1)$$",
            r"$$\pi_D=\sum_{m=0}^{n-1}\frac{\binom{j}{m}\binom{N-j-1}{n-1-m}}{\binom{N-1}{n-1}}"
            r"\,\Pi_D(m)$$",
        ]
    if not isinstance(scenario.game, MatrixGame):
        return [r"Among $j$ of type C, one earns $\Delta_j=\pi_C-\pi_D$ more than a D."]
    u, v = _u_v(scenario, scenario.game)
    partners = "N" if scenario.self_play else "(N-1)"
    below = f"2{partners}" if scenario.payoffs == "averaged" else "2"
    return [
        rf"With {scenario.payoffs} payoffs $\pi$, among $j$ of type C, "
        r"one earns $\Delta_j=2uj+2v$ more than a D:",
        rf"$$u=\frac{{R-S-T+P}}{{{below}}}={_tex(u)}$$",
        rf"$$v=\frac{{{'SN-PN' if scenario.self_play else '-R+SN-PN+P'}}}{{{below}}}={_tex(v)}$$",
    ]


def formulas(scenario: Scenario) -> str:
    """The types are C and D here, since users' names must not be read as Markdown."""
    scenario, rule = scenario.effective(), scenario.update_rule
    step = RULE_WORDS[rule.name].formula.substitute(
        pool="N-1" if scenario.pairs == "distinct" else "N"
    )
    symbol = scenario.symbol.replace("β", r"\beta")
    under = rf"Under the {RULE_WORDS[rule.name].name} rule at ${symbol}={_tex(scenario.intensity)}$"
    rest = _in_generations if scenario.steps_a_generation == 1 else _in_single_steps
    lines = [*_gap(scenario), *rest(scenario, under, step)]
    return "\n\n".join(line.replace("$$", "\n$$\n").strip() for line in lines)


def _in_generations(scenario: Scenario, under: str, offspring: str) -> list[str]:
    lines = [
        f"{under}, each of the $N$ offspring is a C with probability",
        f"$$p_j={offspring}$$",
        r"The exact chance that $k$ of type C take over solves, with $\phi_0=0$ and $\phi_N=1$,",
        r"$$\phi_k=\sum_{i=0}^{N}\binom{N}{i}p_k^i(1-p_k)^{N-i}\,\phi_i$$",
    ]
    if not isinstance(scenario.game, MatrixGame):
        return [*lines, plain(why_no_closed_form(scenario.process(0)))]
    return [
        *lines,
        f"{RULE_WORDS[scenario.rule].form.capitalised} is the paper's erf form at "
        r"$\beta=2w/f_0$, where $f_0>0$ is the fitness of a D among D:",
        r"$$\phi_k\approx\frac{\int_0^k e^{-\beta(uj^2+2vj)}\,dj}"
        r"{\int_0^N e^{-\beta(uj^2+2vj)}\,dj}$$",
        r"For a constant advantage $s$ that is $(1-e^{-2sk})/(1-e^{-2sN})$.",
    ]


def _in_single_steps(scenario: Scenario, under: str, step: str) -> list[str]:
    lines = [
        f"{under}, one step adds a C with probability",
        f"$$T^+_j={step}$$",
        "and $T^-_j$ is the same with the types swapped.",
    ]
    if scenario.noise:
        process = scenario.process()
        lines.append(
            "Under noise the last factor is averaged over a Gaussian gap of standard deviation "
            rf"$s={_tex(process.gap_deviation)}$, and the closed form uses $\beta'="
            rf"\beta/\sqrt{{1+\pi\beta^2s^2/8}}={_tex(float(process.rescaled().intensity))}$."
        )
    return [
        *lines,
        "The exact chance that $k$ of type C take over is",
        r"$$\phi_k=\frac{\sum_{i=0}^{k-1}g_i}{\sum_{i=0}^{N-1}g_i},"
        r"\quad g_0=1,\quad g_i=\prod_{j=1}^{i}\frac{T^-_j}{T^+_j}$$",
        *_closed_form(scenario),
    ]


def _closed_form(scenario: Scenario) -> list[str]:
    neutral = scenario.process(0)  # which every rule defines
    if neutral.lacks_closed_form or not isinstance(scenario.game, MatrixGame):
        return [plain(why_no_closed_form(neutral))]
    u, v = _u_v(scenario, scenario.game)
    if scenario.beta == math.inf and not scenario.noise:
        return [r"At $\beta=\infty$ the closed form is undefined."]
    if scenario.beta == 0 or u == v == 0:
        return [r"Without selection this is $\phi_k=k/N$."]
    if u == 0:
        return [
            "Since $u=0$, the sums have a closed form with no approximation:",
            rf"$$\phi_k=\frac{{e^{{-2\beta({_tex(v)})k}}-1}}{{e^{{-2\beta({_tex(v)})N}}-1}}$$",
        ]
    erf = rf"\operatorname{{{'erf' if u > 0 else 'erfi'}}}"
    return [
        f"Integrals in place of the sums give the closed form for $u{'>' if u > 0 else '<'}0$:",
        rf"$$\phi_k\approx\frac{{{erf}\xi_k-{erf}\xi_0}}{{{erf}\xi_N-{erf}\xi_0}}$$",
        rf"$$\xi_k=\sqrt{{\beta/{_tex(abs(u))}}}\,({_tex(u)}\,k{'' if v < 0 else '+'}{_tex(v)})$$",
    ]
