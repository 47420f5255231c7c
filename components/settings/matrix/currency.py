"""Payoffs that a spreadsheet shows as money: $3.00, -£1 or 3,00 €."""

import re
import unicodedata

from fixation_lab.components.settings.matrix.grid import quoted, refusal


def without_currency(text: str) -> tuple[str, str]:
    """Less the currency sign beside its numbers; and that sign, if there is one."""
    signs = re.escape("".join({c for c in text if unicodedata.category(c) == "Sc"}))
    if not signs:
        return text, ""
    sign = rf"\\?([{signs}])"  # TeX escapes its dollars
    # Neither form takes away all that stands between two numbers.
    after = rf"(?<=[0-9])[ \u00a0\u202f]?{sign}(?![-+−–(.0-9])"
    before = rf"(?<![^\W_])(?<!\.)([A-Z]{{0,2}}){sign}[ \u00a0]*(?=[-+−–(.0-9])"
    money = re.compile(f"{after}|{before}")
    found = sorted({"".join(parts) for parts in money.findall(text)})
    if len(found) > 1:
        raise refusal(f"it mixes {quoted(found[0])} and {quoted(found[1])}. Use one currency")
    return money.sub("", text), "".join(found)
