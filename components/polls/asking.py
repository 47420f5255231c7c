"""From the link that a teacher asks about to the question: a lesson's step, or a picture."""

from html import unescape
from urllib.parse import urlencode

import numpy as np

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.lessons import Lesson, Library, Step, links
from fixation_lab.components.lessons.feedback import curve_to_sketch, result
from fixation_lab.components.lessons.position import LessonPosition
from fixation_lab.components.lessons.quantities import Quantities
from fixation_lab.components.lessons.sections import quoted
from fixation_lab.components.polls.game import game_asked_about
from fixation_lab.components.polls.question import Question
from fixation_lab.components.settings import Place, Settings
from fixation_lab.components.settings.address import read_address
from fixation_lab.components.settings.networks import (
    NetworkSettings,
    choice_of,
    has_network,
    read_with_network,
    start_of,
)
from fixation_lab.components.settings.parser import read_strictly
from fixation_lab.components.settings.readers import SKETCH_POINTS
from fixation_lab.components.words import networks as network_words
from fixation_lab.components.words import polls as words
from fixation_lab.model import SettingError, UndefinedProcessError

NETWORKS = "networks"
_CURVE_POINTS = 101
_LONGEST_QUERY = 32_768


def main_graph(settings: Settings) -> Graph:
    return GRAPHS["network-graph" if has_network(settings) else "fixation-graph"]


def _read(link: str) -> tuple[str, Settings]:
    """The page that a link names, and its settings."""
    link, packed = link.strip(), links.packed_in(link)
    path, _, query = (link.partition("#")[0] if packed else link).partition("?")
    if len(query) > _LONGEST_QUERY:
        raise SettingError("ask", f"A link's settings have at most {_LONGEST_QUERY:,} characters.")
    page = path.rpartition("/")[2]
    if page not in (NETWORKS, "lessons"):
        return page, read_strictly(read_address(query)).without(NetworkSettings)
    settings, errors = read_with_network(read_address(query))
    if errors:
        raise errors[0]
    family = settings.group(NetworkSettings).family
    return page, settings.changed({"network": family} if page == NETWORKS else {})


def lesson_in(library: Library, link: str) -> tuple[str, Lesson]:
    """With its name. It is one of the site's, or the one that the link carries."""
    if packed := links.packed_in(link):
        (found,) = library.linked(packed).lessons.items()
        return found
    name = _read(link)[1].group(LessonPosition).lesson
    if name not in library.lessons:
        raise SettingError("lesson", f"There is no lesson {quoted(name)} here.")
    return name, library.lessons[name]


def link_to_answer(lesson: str, step: int) -> str:
    return f"lessons?{urlencode({'lesson': lesson, 'step': step, 'choice': 0})}"


def picture_in(link: str) -> Settings:
    return _as_picture(_read(link)[1])


def _as_picture(settings: Settings) -> Settings:
    return settings.effective().without(Place, LessonPosition).changed({"sketch": ()})


def step_asked(library: Library, link: str, kind: str) -> tuple[Step, str]:
    """The step, and a plain link to it. A picture becomes a step that has no explanation yet."""
    page, settings = _read(link)
    if page == "lessons":
        return _lesson_step(*lesson_in(library, link), settings.group(LessonPosition).step, kind)
    if page == NETWORKS:
        return _network_step(_as_picture(settings), kind)
    if page:
        raise SettingError(
            "ask", "ask must be a link like lessons?lesson=drift&step=1, or like ?R=4&S=1."
        )
    if kind not in ("sketch", "estimate"):
        raise SettingError("kind", "For a picture, kind must be sketch or estimate.")
    picture = _as_picture(settings).changed({"matrix": ()})
    if kind == "sketch":
        picture = picture.changed({"axis": "linear"})
        step = Step(picture, kind, words.sketch_question(picture), "", [], "")
    else:
        question, quantity = words.estimate_question(picture), _best_chance(picture)
        step = Step(picture, kind, question, "", [], "", quantity=quantity)
    return step, _link_to(picture)


def _network_step(picture: Settings, kind: str) -> tuple[Step, str]:
    if kind != "estimate":
        raise SettingError("kind", "For a network, kind must be estimate.")
    question = network_words.estimate_question(choice_of(picture), start_of(picture), picture.names)
    return Step(picture, kind, question, "", [], "", quantity="exact"), _link_to(picture)


def _link_to(picture: Settings) -> str:
    return f"./{NETWORKS if has_network(picture) else ''}?{picture.query()}"


def _best_chance(settings: Settings) -> str:
    """As on the main graph, the closed form stands in for an exact chance that is out of reach."""
    scenario = settings.scenario
    return "exact" if scenario.update_rule.largest_exact >= scenario.N else "erf"


def _lesson_step(name: str, lesson: Lesson, number: int, kind: str) -> tuple[Step, str]:
    if number > len(lesson.steps):
        raise SettingError("step", f"step must be from 1 to {len(lesson.steps)} here.")
    step = lesson.steps[number - 1]
    if step.goal:
        raise SettingError("ask", "A goal step is not asked. Play it on the projector.")
    if kind not in ("", step.kind):
        raise SettingError("kind", f"The kind of this step is {step.kind}. Leave kind out.")
    return step, link_to_answer(name, number)


def question_of(step: Step, link: str, *, is_own: bool = False) -> Question:
    game = game_asked_about(step.with_its_matrix(step.settings))
    question = Question(step.kind, step.question, game, link, step.explanation)
    if is_own:
        question = question._replace(is_own=True, picture=_link_to(step.settings))
    if step.goal:
        return question._replace(truth=result(step))
    if step.kind == "choice":
        reasons = (step.reasons.get(number, "") for number in range(1, len(step.choices) + 1))
        return question._replace(
            choices=tuple(step.choices), answer=step.answer, reasons=tuple(reasons)
        )
    drawing = main_graph(step.settings).drawn(step.settings)
    question = question._replace(explanation=step.explanation or drawing.summary)
    try:
        if step.kind == "estimate":
            quantities, name = Quantities(step.settings), step.quantity
            log, truth = quantities.log(name), quantities.text(name)
            return question._replace(quantity=name, log_truth=repr(log), truth=truth)
        starts, chances = _curve(step.settings)
    except (UndefinedProcessError, ValueError):
        raise SettingError("ask", f"This has no answer to ask for. {drawing.summary}") from None
    title = unescape(drawing.figure["layout"]["xaxis"]["title"]["text"])
    quantity = _best_chance(step.settings)
    return question._replace(quantity=quantity, axis_title=title, starts=starts, chances=chances)


def _curve(settings: Settings) -> tuple[tuple[int, ...], tuple[float, ...]]:
    """With the starts on both sides of each point of a sketch, so that it is judged exactly."""
    N, chances = settings.scenario.N, curve_to_sketch(settings.scenario)
    marks, even = np.linspace(0, N, SKETCH_POINTS), np.linspace(0, N, _CURVE_POINTS).round()
    starts = np.unique(np.concatenate([np.floor(marks), np.ceil(marks), even])).astype(int)
    return tuple(starts.tolist()), tuple(float(f"{each:.6g}") for each in chances[starts])
