"""The Python for the graphs of Explore, Figure 1, Games and Invasions."""

import math
from collections.abc import Iterator

from fixation_lab.components.callbacks.snippets import phrases
from fixation_lab.components.callbacks.snippets.shown import Shown
from fixation_lab.components.graphs import figure_1, plane
from fixation_lab.components.settings.strategies import invasions_of
from fixation_lab.components.words.rules import RULE_WORDS
from fixation_lab.model import NoSingleAnswerError, UndefinedProcessError
from fixation_lab.model.limits import RANGES

_MAPS = {"chance": "log_fixation", "time": "log_time", "error": "erf_error"}


def fixation(shown: Shown) -> Iterator[str]:
    scenario = shown.scenario
    yield f"# {shown.chances_are()} Each curve is indexed by k."
    if shown.traces("exact"):
        yield f"exact = {shown.chance('process')}"
        yield f'print("From k = {scenario.start}", exact[{scenario.start}])'
        yield 'print("Exact", exact)'
    if shown.traces("erf"):
        yield f'print("{_form(shown)}", {shown.chance("process", "erf_fixation")})'
    if shown.traces("moran"):
        yield f"moran = {phrases.process(scenario._replace(rule='moran', noise=0))}"
        yield f'print("Moran", {shown.chance("moran")})'
    for number, pin in shown.settings.display.pinned.items():
        try:
            pinned = pin.process()
        except UndefinedProcessError:
            yield f"# Pin {number} has no curve, because its rule is undefined for its payoffs."
            continue
        if pinned.is_within_reach or not pinned.lacks_closed_form:
            method = "fixation" if pinned.is_within_reach else "erf_fixation"
            yield f"pin = {phrases.process(pin, phrases.game(pin.game))}"
            yield f'print("Pin {number}", {shown.chance("pin", method)})'
        else:
            yield f"# Pin {number} has no curve, because its N is too large for its rule."
    for runs in shown.simulated:
        yield f"simulated = {shown.simulation('process', 'simulate', runs)}"
        yield 'print("Simulated wins", simulated.k, simulated.fixed, simulated.frequency)'


def ratio(shown: Shown) -> Iterator[str]:
    for kind, method in (("exact", "fixation"), ("erf", "erf_fixation")):
        if shown.traces(kind):
            yield f'print("Over drift, from k = 1", process.{method}()[1:] / process.drift()[1:])'
            return


def _form(shown: Shown) -> str:
    return RULE_WORDS[shown.scenario.rule].form.label


def error(shown: Shown) -> Iterator[str]:
    yield f'print("{_form(shown)} - exact", process.erf_error())'


def panel(name: str, shown: Shown) -> Iterator[str]:
    curves = figure_1.panel_curves(name, shown.settings)
    yield f"game = {phrases.game(curves[0].game)}"
    for place, curve in enumerate(curves):
        yield f"curve = {phrases.process(curve)}"
        yield 'print("erf form", curve.erf_fixation(), "exact", curve.fixation())'
        if shown.simulated:
            runs = shown.simulation("curve", "simulate", shown.simulated[place])
            yield f'print("Simulated", {runs}.frequency)'
    if shown.traces("moran"):
        yield f'print("Moran", {phrases.process(curves[0]._replace(rule="moran"))}.fixation())'


def plane_of_games(shown: Shown) -> Iterator[str]:
    scenario, display = shown.scenario, shown.settings.display
    colour = shown.settings.group(plane.MapSettings).map
    for name, axis in zip("ST", plane.axes(scenario, colour), strict=True):
        yield f"{name} = np.linspace({axis[0]}, {axis[-1]}, {len(axis)}).round(9)"
    yield "R, P = game.matrix.R, game.matrix.P"
    yield (
        f"values = game_map({_MAPS[colour]!r}, R=R, S=S, T=T, P=P, "
        f"N={scenario.N}, k={scenario.start},\n"
        f"                  rule={scenario.rule!r}, {phrases.selection(scenario)})"
    )
    yield "# A row for each S, and a column for each T."
    over_drift = f"(values - np.log({scenario.start} / {scenario.N})) / np.log(10)"
    yield {
        "chance": f'print("log10 of the chance over drift", {over_drift})',
        "time": f'print("log10 of the {display.unit}", {shown.power_of_ten("values")})',
        "error": 'print("Largest error", values)',
    }[colour]


def against_intensity(shown: Shown) -> Iterator[str]:
    start = f"[:, {shown.scenario.start}]"
    yield shown.along("exact", "levels")
    yield f"sweep = {phrases.process(shown.scenario, intensity='levels')}"
    yield f"# {shown.chances_are()}"
    yield f'print("Exact", {shown.chance("sweep", at=start)})'
    if shown.traces("erf"):
        yield f'print("{_form(shown)}", {shown.chance("sweep", "erf_fixation", start)})'


def against_size(shown: Shown) -> Iterator[str]:
    k, N = shown.scenario.start, shown.scenario.N
    yield f"# {shown.chances_are()}"
    for kind, name, start in (("exact", "Same k", k), ("share", "Same share", f"N * {k} // {N}")):
        yield shown.along(kind, "sizes")
        chance = shown.chance(phrases.process(shown.scenario, N="N"), at=f"[{start}]")
        yield f'print("{name}", [{chance} for N in sizes])'


def error_against_size(shown: Shown) -> Iterator[str]:
    scenario = shown.scenario
    most = phrases.number(RANGES["beta"].high)
    scaled = f"min({phrases.number(scenario.intensity)} * ({scenario.N} / N) ** 2, {most})"
    yield shown.along("error", "sizes")
    for name, intensity in (("beta fixed", ""), ("beta N^2 fixed", scaled)):
        yield f"grown = [{phrases.process(scenario, N='N', intensity=intensity)} for N in sizes]"
        yield f'print("{name}", [abs(each.erf_error()).max() for each in grown])'


def rules_chance(shown: Shown) -> Iterator[str]:
    yield from _matched(shown)
    yield f"    print(name, {shown.chance('matched')})  # {shown.chances_are()}"


def rules_time(shown: Shown) -> Iterator[str]:
    yield from _matched(shown)
    waits = shown.time("matched.times()", pace="matched.steps_a_generation(matched.N)")
    yield f"    print(name, {waits})  # {shown.times_are()}"


def _matched(shown: Shown) -> Iterator[str]:
    scenario = shown.scenario
    other = f"RULES[name](game, {scenario.N}, level{phrases.conventions(scenario)})"
    yield f"for name in {[trace['meta']['rule'] for trace in shown.traces('rule')]}:"
    yield "    level = matching_intensity(RULES[name], process)[0]"
    yield f"    matched = process if name == process.name else {other}"


def invasions(shown: Shown) -> Iterator[str]:
    yield f"invasions = {_invasions(shown)}"
    yield "# A row for each resident, a column for each mutant."
    yield 'print("Chances", invasions.fixation())'
    try:
        invasions_of(shown.settings).log_shares()
    except NoSingleAnswerError:
        yield "# The shares of the time depend on the start, so there is no single answer."
    else:
        yield 'print("Shares of the time", invasions.shares())'


def shares(shown: Shown) -> Iterator[str]:
    line = shown.traces("share")[0]
    known = [x for x, y in zip(line["x"], line["y"], strict=True) if not math.isnan(y)]
    yield phrases.listed("levels", known)
    yield f"sweep = [{_invasions(shown, 'level')} for level in levels]"
    yield f"shares = np.transpose([{shown.chance('each', 'shares')} for each in sweep])"
    yield 'print("Shares of the time, a row for each strategy", shares)'


def _invasions(shown: Shown, intensity: str = "") -> str:
    scenario = shown.scenario
    selection = phrases.selection(scenario, intensity)
    return f"Invasions(matrix, N={scenario.N}, rule={scenario.rule!r}, {selection})"
