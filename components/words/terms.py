"""The terms that explain themselves. A sentence marks one by taking it from here."""

from collections.abc import Iterator

# On Explore, these also open the graph of what each type earns.
LEADS = ("earn more", "earn the same", "are fitter", "have the same fitness")
TERMS = {
    "fixation": "One type has taken over the whole population. Without mutation, that is final.",
    "drift": "Change by luck alone, with no selection. Then k among N take over with chance k/N.",
    "k*": "The number of the first type at which both types earn the same. A stable k* pulls the "
    "population in, and an unstable one pushes it away.",
    "erf form": "The paper's formula for the curve. It swaps the exact sums for integrals, which "
    "give the error function, erf. It is usually very close.",
    "Kimura's formula": "The chance of fixation when a population is treated as a smooth "
    "diffusion. It is close while selection is weak, and gives one good mutant about 2s.",
    "Moran process": "The textbook model: individuals breed in proportion to fitness, and each "
    "offspring replaces someone.",
    **dict.fromkeys(LEADS, "How well a type does depends on whom it meets, and so on the mix."),
}
_MARK = "\N{INVISIBLE SEPARATOR}"  # no name of a type can hold it


def _marked(term: str) -> str:
    if term not in TERMS:
        raise KeyError(term)
    return f"{_MARK}{term}{_MARK}"


FIXATION = _marked("fixation")
DRIFT = _marked("drift")
K_STAR = _marked("k*")
ERF_FORM = _marked("erf form")
KIMURAS_FORMULA = _marked("Kimura's formula")
MORAN_PROCESS = _marked("Moran process")
EARN_MORE, EARN_THE_SAME, ARE_FITTER, HAVE_THE_SAME_FITNESS = map(_marked, LEADS)


def plain(text: str) -> str:
    return text.replace(_MARK, "")


def places(text: str) -> Iterator[tuple[int, int]]:
    """Where each marked term first begins and ends, in the plain text."""
    start, pieces = 0, text.split(_MARK)
    for number, piece in enumerate(pieces):
        if number % 2 and piece not in pieces[1:number:2]:
            yield start, start + len(piece)
        start += len(piece)
