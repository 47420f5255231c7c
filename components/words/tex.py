"""A table of our own plain texts, and users' names, as TeX."""

import re
from collections.abc import Sequence

_RAISED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_SIGNS = {
    **{sign: f"\\{sign}" for sign in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "\u00a0": "~",
    "–": "--",
    **{sign: f"${sign}$" for sign in "<>|"},
    **{"−": "$-$", "×": r"$\times$", "÷": r"$\div$", "∞": r"$\infty$", "≈": r"$\approx$"},
    **{"≥": r"$\geq$", "≤": r"$\leq$", "β": r"$\beta$"},
}
_PARTS = re.compile(r"(?<![\w/])(\d+)/(\d+)(?![\w/])|([⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+)|(.)")


def _part(match: re.Match[str]) -> str:
    above, below, raised, sign = match.groups()
    if above:
        return rf"$\frac{{{above}}}{{{below}}}$"
    return f"$^{{{raised.translate(_RAISED)}}}$" if raised else _SIGNS.get(sign, sign)


def tex(text: str) -> str:
    # Two formulas that touch are joined, since $$ would begin a displayed one.
    return re.sub(r"(?<!\\)\$\$", "", _PARTS.sub(_part, text))


def tabular(rows: Sequence[Sequence[str]], below: str, align: str) -> str:
    """It needs no package."""
    head, *body = (" & ".join(map(tex, row)) + r" \\[3pt]" for row in rows)
    start = rf"\begin{{tabular}}{{{align * len(rows[0])}}}"
    return "\n".join([start, head, r"\hline", *body, r"\end{tabular}", "", tex(below)])
