"""Matrices of many strategies, with names as long as real ones."""

from urllib.parse import urlencode

NAMES = [
    "Always cooperate",
    "Always defect",
    "Generous tit for tat",
    "Win-stay, lose-shift",
    "Suspicious tit for tat",
    "Grim trigger",
    "Tit for two tats",
    "Zero-determinant extort",
    *(f"Strategy number {number}" for number in range(9, 31)),
]


def cells_of(count):
    """No two are alike."""
    hundredths = [[(row * count + at) * 371 % 997 for at in range(count)] for row in range(count)]
    return [[f"{each / 100:g}" for each in row] for row in hundredths]


def invasions_of(count):
    matrix = "~".join("_".join(row) for row in cells_of(count))
    return "invasions?" + urlencode({"names": "~".join(NAMES[:count]), "matrix": matrix})
