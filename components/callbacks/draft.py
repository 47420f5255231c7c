"""The editor's draft as the lesson reader finds it: its text, cards, problems, and one step."""

import base64
from typing import Any

from werkzeug.exceptions import BadRequest, Forbidden

from fixation_lab.components.callbacks.channels import Request
from fixation_lab.components.lessons import Lesson, Library, Step, links
from fixation_lab.components.lessons.cards import (
    HEAD_FIELDS,
    STEP_FIELDS,
    cards_of,
    in_card_order,
    line_spans,
)
from fixation_lab.components.lessons.decoding import decode
from fixation_lab.components.lessons.mistakes import Mistake
from fixation_lab.components.lessons.own import (
    CURVES_A_STEP,
    MOST_LINES,
    MOST_PROBLEMS,
    SWITCHED_OFF,
    OwnLessons,
    step_work,
)
from fixation_lab.components.lessons.quantities import Quantities
from fixation_lab.components.lessons.reader import Draft
from fixation_lab.components.lessons.writer import lesson_text
from fixation_lab.components.replies import Card, CheckedDraft, NamedValue, Problem
from fixation_lab.components.settings.controls import sliders_of, thumbs_of
from fixation_lab.components.settings.strategies import Strategies, matrix_of
from fixation_lab.components.settings.trio import simplex_work
from fixation_lab.components.widgets.step_preview import step_preview
from fixation_lab.components.words import editor as words
from fixation_lab.components.workload import LESSON_WORK_LIMIT
from fixation_lab.model import SettingError

_MOST_USED = ("exact", "drift", "generations", "N", "k", "beta")
_MOST_CARDS = 100
_MOST_FIELDS = 150
_WORK_A_CARD = 30_000


def answer(library: Library, request: Request) -> CheckedDraft:
    if (own := library.own) is None:
        raise Forbidden(SWITCHED_OFF)
    given, notes = request.field("lesson", dict), list[Mistake]()
    if "cards" in given:
        draft = _from_cards(own, _cards(Request(given).field("cards", list)))
    else:
        draft = own.draft(_text(library, Request(given), notes))
    steps, number = draft.lesson.steps, request.whole("step", _MOST_CARDS)
    step = steps[number - 1] if 0 < number <= len(steps) else None
    with own.admit(_work(step) if step else 0):
        numbers = _numbers(step) if step and _work(step) <= LESSON_WORK_LIMIT else []
        preview = step_preview(draft.lesson, number) if step else []
    return {
        "text": draft.lesson.text,
        "cards": cards_of(draft),
        "firstLines": [span.start for span in line_spans(draft)],
        "problems": _problems(draft._replace(doubts=[*notes, *draft.doubts])),
        "link": "" if draft.mistakes else links.link_to(draft.lesson.text),
        "numbers": numbers,
        "sliders": _sliders(step) if step else [],
        "preview": preview,
    }


def _from_cards(own: OwnLessons, cards: list[Card]) -> Draft:
    with own.admit(_WORK_A_CARD * len(cards)):
        text = lesson_text(cards)
    try:
        return own.draft(text)
    except SettingError as too_long:
        return Draft(Lesson("", "", [], text), [], [Mistake(0, str(too_long))], [], False)


def _text(library: Library, given: Request, notes: list[Mistake]) -> str:
    """From the text view, an opened file, a link, or the name of one of the site's lessons."""
    if packed := given.field("packed", str, ""):
        return links.unpack(packed)
    if given.field("name", str, ""):
        return given.choice("name", library.lessons).text
    if file := given.field("file", str, ""):
        try:
            return decode(base64.b64decode(file), lambda at, text: notes.append(Mistake(at, text)))
        except ValueError as error:  # from base64, or a LessonError
            raise SettingError("lesson", f"The file was not opened: {error}") from None
    return given.field("text", str, "")


def _cards(given: list[Any]) -> list[Card]:
    def is_card(card: Any) -> bool:
        if not (isinstance(card, dict) and card.keys() >= Card.__required_keys__):
            return False
        fields, picture, source = card["fields"], card["picture"], card["source"]
        if [type(fields), type(picture), type(source)] != [dict, dict, list]:
            return False
        are_parts = all(
            type(part) is list and list(map(type, part)) == [str] * 3 for part in source
        )
        return are_parts and all(
            type(each) is str for each in (*fields.values(), *picture.values())
        )

    if not (0 < len(given) <= _MOST_CARDS and all(map(is_card, given))):
        raise BadRequest(f"cards must be 1 to {_MOST_CARDS} cards.")
    for card in given:
        named = [name for name, _, _ in card["source"] if name]
        if len(set(named)) < len(named) or len(named) + len(card["picture"]) > _MOST_FIELDS:
            raise BadRequest(f"A card has at most {_MOST_FIELDS} fields, and each of them once.")
    for texts in (
        [each for card in given for each in (*card["fields"].values(), *card["picture"].values())],
        [part[2] for card in given for part in card["source"]],
    ):
        # Twice the limit, so that a lesson that has outgrown it can still be saved and split.
        whole = "\n".join(filter(None, texts))
        if len(whole) > 2 * links.MOST_CHARACTERS or whole.count("\n") > 2 * MOST_LINES:
            raise SettingError("lesson", links.TOO_LONG)
    return given


def _problems(draft: Draft) -> list[Problem]:
    sections, spans = in_card_order(draft), line_spans(draft)
    found: list[Problem] = []
    for each in sorted({*draft.mistakes, *draft.doubts})[:MOST_PROBLEMS]:
        card = next((at for at, span in enumerate(spans) if each.line in span), 0)
        fields = sections[card].fields.values()
        at_fault = (f.name for f in fields if any(at.number == each.line for at in f.written()))
        field = words.missing_field(each.text) or next(at_fault, "")
        found.append(
            {
                "card": card,
                "field": field if field in (*HEAD_FIELDS, *STEP_FIELDS, "") else "picture",
                "line": each.line,
                "message": each.text,
                "onCard": words.on_card(each.text),
                "isMistake": each in draft.mistakes,
            }
        )
    return found


def _has_many_strategies(step: Step) -> bool:
    return bool(step.settings.group(Strategies).matrix) or step.graph in ("invasion", "shares")


def _work(step: Step) -> int:
    pairs = len(matrix_of(step.settings)) ** 2 if _has_many_strategies(step) else 0
    on_simplex = 5 * simplex_work(step.settings) if step.is_on_simplex else 0
    return step_work(step.settings, 2 * CURVES_A_STEP + pairs) + on_simplex


def _numbers(step: Step) -> list[NamedValue]:
    try:
        values = Quantities(step.settings).existing(
            with_shares=_has_many_strategies(step), with_simplex=step.is_on_simplex
        )
    except ValueError:  # the step's problems say why
        return []
    return [
        {"name": name, "label": words.number_label(name, step.settings), "value": values[name]}
        for name in sorted(values, key=lambda name: name not in _MOST_USED)
    ]


def _sliders(step: Step) -> list[NamedValue]:
    """Those that a goal may leave to the student."""
    scenario = step.settings.effective().scenario
    names = (*scenario.entry.sliders, "N", scenario.update_rule.intensity_name, "k")
    thumbs = thumbs_of(scenario)
    return [
        {"name": name, "label": words.number_label(name, step.settings), "value": thumbs[name][0]}
        for name in names
        if name in sliders_of(scenario) and name not in scenario.game.decides
    ]
