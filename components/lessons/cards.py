"""A lesson's text as the editor's cards: one for [lesson], and one for each step."""

from itertools import pairwise

from fixation_lab.components.lessons.own import step_sections
from fixation_lab.components.lessons.reader import KEYS, OF_THE_VISITOR, Draft, for_the_parser
from fixation_lab.components.lessons.sections import TEXTS, Field, Section, items
from fixation_lab.components.lessons.steps import SHOWN, reflowed, slider_names, solution_pairs
from fixation_lab.components.replies import Card, SourcePart, Texts
from fixation_lab.components.settings import DEFAULTS, Settings
from fixation_lab.components.settings.games import GAMES
from fixation_lab.components.settings.networks import read_with_network
from fixation_lab.components.settings.parser import setting_name

HEADER = "["
# In front of a line of text, this keeps it from being read as a field. It cannot be seen.
WORD_JOINER = "\u2060"
HEAD_FIELDS = ("format", "title", "summary")
STEP_FIELDS = (
    *("kind", "question", "choices", "answer", *(name for name in TEXTS if "reason" in name)),
    *("quantity", "goal", "sliders", "hint", "solution", "graph", "check", "explanation"),
)


def picture_of(settings: Settings) -> Texts:
    return {name: text for name, text in settings.texts().items() if name not in OF_THE_VISITOR}


def is_step_setting(name: str) -> bool:
    """In any game. A comment or an empty line has no name."""
    known = (setting_name(name, game) for game in GAMES.values() if name)
    return name not in KEYS and any(each and each not in OF_THE_VISITOR for each in known)


def applied(source: list[SourcePart], base: Settings) -> Settings:
    pairs = [(name, for_the_parser(value)) for name, value, _ in source if is_step_setting(name)]
    return read_with_network(pairs, base)[0]


def card_for_picture(settings: Settings, graphs: list[str]) -> Card:
    # Of Figure 1, the main graph already shows the panel that is chosen.
    others = [graph for graph in graphs if not graph.startswith("figure-1")]
    beside = [name for graph in others for name, shown in SHOWN.items() if shown == graph]
    fields = {"graph": beside[0]} if beside else {}
    return {"fields": fields, "picture": picture_of(settings), "source": []}


def in_card_order(draft: Draft) -> list[Section]:
    """The lesson's own comes first. A file that lacks it gets an empty one."""
    heads = [section for section in draft.sections if section.name == "lesson"]
    return [*(heads or [Section("lesson", 0)])[:1], *step_sections(draft), *heads[1:]]


def cards_of(draft: Draft) -> list[Card]:
    lines, spans = draft.lesson.text.split("\n"), line_spans(draft)
    cards: list[Card] = []
    settings = DEFAULTS
    for place, section in enumerate(in_card_order(draft)):
        # Not from the draft's steps: a faulty file may have fewer of those than sections.
        settings = applied([(name, at.text, "") for name, at in section.fields.items()], settings)
        values = {
            name: _plain(field, settings, draft.literally) for name, field in section.fields.items()
        }
        shown = STEP_FIELDS if place else HEAD_FIELDS
        cards.append(
            {
                "fields": {name: value for name, value in values.items() if name in shown},
                "picture": picture_of(settings) if place else {},
                "source": _source(section, values, lines, spans[place]),
            }
        )
    return cards


def line_spans(draft: Draft) -> list[range]:
    """The numbers of each card's lines. Comments just above a header belong to it."""
    lines = draft.lesson.text.split("\n")
    starts = [section.line for section in draft.sections]
    for at, start in enumerate(starts):
        while start > 1 and (not at or lines[start - 2].startswith("#")):
            start -= 1
        starts[at] = start
    ends = [*starts, len(lines) + 1]
    spans = {
        each.line: range(*ends) for each, ends in zip(draft.sections, pairwise(ends), strict=True)
    }
    unclaimed = range(1, len(lines) + 1 if lines != [""] and not starts else 1)
    return [spans.get(section.line, unclaimed) for section in in_card_order(draft)]


def _plain(field: Field, settings: Settings, literally: bool) -> str:
    game = settings.scenario.entry
    if field.name == "choices":
        listed = items(field, lambda line, text: None, literally=literally)
        return "\n".join(line.text.removeprefix(WORD_JOINER) for line in listed)
    if field.name in TEXTS:
        return reflowed("\n".join(line.text.removeprefix(WORD_JOINER) for line in field.lines))
    if field.name == "sliders" and field.text:
        return ", ".join(slider_names(field.text, game))
    if field.name == "solution" and field.text:
        pairs = solution_pairs(field.text, game).items()
        return "; ".join(f"{name} = {text}" for name, text in pairs)
    text = "\n".join(line.text for line in field.written())
    return text.lower() if field.name in ("kind", "graph", "quantity") else text


def _source(section: Section, values: Texts, lines: list[str], span: range) -> list[SourcePart]:
    fields = {field.line: field for field in section.fields.values()}
    parts: list[SourcePart] = []
    number = span.start
    while number < span.stop:
        name, last = HEADER if number == section.line else "", number
        if field := fields.get(number):
            name, last = field.name, max([number, *(line.number for line in field.written())])
            last = min([last, *(start - 1 for start in fields if start > number)])
        parts.append((name, values.get(name, ""), "\n".join(lines[number - 1 : last])))
        number = last + 1
    return parts
