"""A question that the teacher types during a class."""

from fixation_lab.components.lessons.position import MOST_CHOICES
from fixation_lab.components.polls.asking import picture_in
from fixation_lab.components.polls.game import game_asked_about
from fixation_lab.components.polls.question import Question
from fixation_lab.components.replies import AskedGame
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.numbers import read_number
from fixation_lab.components.settings.text import printable
from fixation_lab.model import SettingError
from fixation_lab.model.limits import Range

LONGEST_TEXT, LONGEST_CHOICE = 1_000, 200


def typed_question(text: str, choices: object, answer: str, picture: str) -> Question:
    """Without `answer` no choice is right. With the link to a `picture`, phones show its game."""
    if not (isinstance(choices, list) and all(type(each) in (str, int, float) for each in choices)):
        raise SettingError("choices", "choices must be a list of texts.")
    if not 2 <= len(choices) <= MOST_CHOICES:
        raise SettingError("choices", f"Give 2 to {MOST_CHOICES} choices, not {len(choices):,}.")
    listed = tuple(
        _cleaned(str(each), "choices", f"Choice {number}", LONGEST_CHOICE, " ")
        for number, each in enumerate(choices, start=1)
    )
    if twice := [each for each in listed if listed.count(each) > 1]:
        raise SettingError("choices", f"The choices must differ, and “{twice[0]}” comes twice.")
    settings = picture_in(picture) if picture else None
    return Question(
        "choice",
        _cleaned(text, "text", "The question", LONGEST_TEXT, "\n\n"),
        _game_with_start(settings) if settings else None,
        f"./?{settings.query()}" if settings else "",
        "",
        listed,
        int(read_number("answer", answer, Range(1, len(listed), whole=True))) if answer else 0,
        ("",) * len(listed),
        is_own=True,
    )


def _game_with_start(settings: Settings) -> AskedGame:
    """The words of a lesson's question give the start, and those of a typed one may not."""
    game = game_asked_about(settings)
    return {**game, "facts": [f"k = {settings.scenario.start:,}", *game["facts"]]}


def _cleaned(text: str, name: str, what: str, longest: int, line_break: str) -> str:
    if len(text) > longest:
        raise SettingError(name, f"{what} has {len(text):,} characters, and may have {longest:,}.")
    lines = (" ".join(printable(line).split()) for line in text.splitlines())
    if cleaned := line_break.join(filter(None, lines)):
        return cleaned
    raise SettingError(name, f"{what} is empty.")
