"""The names of earlier releases keep their values, and warn at the caller's line."""

import json
import math
import warnings

import numpy as np
import pytest

from fixation_lab.model import RULES, Fermi, Game, Moran, PublicGoods, Rule
from tests.lesson_text import STORED

GAME = Game(3.5, 2, 4, 1)
RELEASED = json.loads((STORED / "rule-attributes-6e60f0e.json").read_text(encoding="utf-8"))
ON_CLASSES = ("title", "in_a_line", "told", "formula", "short_title()")


def read(thing, attribute):
    with pytest.warns(DeprecationWarning, match=attribute.partition("(")[0]) as heard:
        value = eval(f"thing.{attribute}", {"thing": thing})
    assert [each.filename for each in heard] == ["<string>"]
    return json.loads(json.dumps(value))


@pytest.mark.parametrize("rule", RELEASED)
def test_a_rule_has_its_released_attributes(rule):
    process = RULES[rule](GAME, 6, 0.5, "averaged")
    assert {name: read(process, name) for name in RELEASED[rule]} == RELEASED[rule]
    for name in ON_CLASSES:
        assert read(RULES[rule], name) == RELEASED[rule][name]


@pytest.mark.parametrize("rule", RULES)
def test_an_old_loop_over_the_rules_survives_a_new_rule(rule):
    assert all(read(RULES[rule], name) for name in ON_CLASSES)
    told = read(RULES[rule], "told").format(learner="", own=1, model="", other=2, chance="37%")
    assert "37%" in told


def test_the_reason_for_no_closed_form_follows_the_settings():
    at_infinity = read(Fermi(GAME, 6, math.inf), "why_no_closed_form")
    assert at_infinity == "At β = ∞ the erf form is undefined."
    assert "this game" in read(Fermi(PublicGoods(), 6, 1), "why_no_closed_form")


def test_a_rule_of_ones_own_keeps_its_own_words():
    class Ours(Moran):
        name, title = "ours", "Ours: as we like it"

    assert (Ours.title, read(Ours, "short_title()")) == ("Ours: as we like it", "Ours")
    assert "(Ours)" in read(Ours(GAME, 6), "why_no_closed_form")
    assert read(Ours, "formula") == RELEASED["moran"]["formula"]
    with warnings.catch_warnings(action="ignore"):
        assert not hasattr(Rule, "title")


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_rule_that_overrides_weight_lines_breeds_by_them():
    class HalfAsStrong(Moran):
        def weight_lines(self, w_above, w_below):
            return super().weight_lines(w_above, 2 * w_below)

    assert np.array_equal(HalfAsStrong(GAME, 6, 1).fixation(), Moran(GAME, 6, 0.5).fixation())


def test_the_whole_payoffs_have_their_released_lines():
    whole = GAME.whole  # 7, 4, 8 and 2, over 2
    assert (read(whole, "cooperator(6)"), read(whole, "cooperator(6, True)")) == ([3, 17], [3, 24])
    assert (read(whole, "defector(6)"), read(whole, "defector(6, True)")) == ([6, 10], [6, 12])
    assert (read(whole, "gap(6)"), whole.span) == ([-3, 7], 6)
    assert read(whole, "gap_line(6, 5)") == [-0.3, 2.5, -0.05]


def test_a_renamed_member_answers_under_its_old_name():
    process = Moran(GAME, 6, 0.5)
    with pytest.warns(DeprecationWarning, match="Use ") as heard:
        old = [process.log_tilt, process.pull_of_a_tilt, process.earnings.N]
    assert [each.filename for each in heard] == [__file__] * 3
    assert (old[0].tolist(), *old[1:]) == ((-process.log_ratio).tolist(), 1, 6)
    assert read(GAME, "earnings(6, 'averaged', False).N") == 6


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_subclass_that_defines_an_old_name_is_obeyed():
    class Ours(Rule):
        log_steps = Fermi.log_steps

        def story(self, crowd, steps, rng):
            yield "ours"

    class Doubled(Game):
        def earnings(self, N, payoffs, self_play):
            return super().earnings(2 * N, payoffs, self_play)

    class Slower(Moran):
        @property
        def pull_of_a_tilt(self):
            return super().pull_of_a_tilt / 2

    assert list(Ours(GAME, 6, 0.5).sample_events(None, 1, None)) == ["ours"]
    assert Doubled().payoff_functions(6, "averaged", False).N == 12
    assert Slower(GAME, 6).selection_prefactor == 0.5
