"""Reads the numbers in a sentence back, and holds them against true values."""

import re
from collections import defaultdict

import mpmath as mp

_RAISED = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_DIGITS = r"−?[0-9](?:[0-9,]*[0-9])?(?:\.[0-9]+)?"
_PLAIN = rf"(?:10\^\([^)]+\)|(?:{_DIGITS}\xa0×\xa0)?10[{_RAISED}]+|-?{_DIGITS}%?)"
NUMBER = rf"(?:over 99\.9%|∞|(?:about 1\xa0in\xa0)?{_PLAIN})"
# Whether the running test has met each wording that it looked for. conftest.py demands that it has.
LOOKED_FOR = defaultdict(bool)
MACHINE_FORM = re.compile(r"[0-9]e[-+]?[0-9]")


def numbers(template, sentence):
    """The texts that stand where the template has #, or None if the sentence lacks it."""
    pattern = re.sub("(step|generation)s", r"\1s?", re.escape(template))  # there may be just one
    found = re.search(pattern.replace(r"\#", f"({NUMBER})"), sentence)
    LOOKED_FOR[template] |= bool(found)
    return found and found.groups()


def says(phrase, sentence):
    """For a phrase that decides whether a check is made."""
    LOOKED_FOR[phrase] |= phrase in sentence
    return phrase in sentence


def value_of(text):
    if text.startswith("about"):
        return 1 / value_of(text.removeprefix("about 1\xa0in\xa0"))
    if text.startswith("10^"):
        return mp.power(10, value_of(text[4:-1]))
    text = re.sub(f"(^|\xa0×\xa0)10(?=[{_RAISED}])", lambda sign: "e" if sign[1] else "1e", text)
    digits = text.translate(str.maketrans(_RAISED + "−", "-0123456789-", ",")).replace("∞", "inf")
    return mp.mpf(digits[:-1]) / 100 if text.endswith("%") else mp.mpf(digits)


def assert_says(text, truth, certain=None):
    """To the digits shown. `certain` is whether a chance is exactly 1."""
    if certain is not None:
        assert (text == "100%") == certain, (text, truth)
    if text == "over 99.9%":
        assert truth > 0.999
    elif truth in (0, mp.inf) or value_of(text) in (0, mp.inf):
        assert value_of(text) == truth
    elif text.startswith("about") and truth > 0.1:
        assert abs(1 / value_of(text) - 1 / truth) < 0.56
    else:
        # Past 1e11 powers of ten only the exponent's first digits are given.
        slack = abs(mp.log(truth)) * (1e-5 if "^" in text else 1e-9)
        slack += 0.051 if text.startswith("about") else 0.0051
        assert abs(mp.log(value_of(text) / truth)) <= slack, (text, truth)
