"""Lessons: predict first, then see the live graph and the reason."""

from typing import Any

from dash import html

from fixation_lab.components.lessons import Lesson, Library, Step, links
from fixation_lab.components.lessons.estimates import AmbiguousEstimateError, read_estimate
from fixation_lab.components.lessons.feedback import (
    Feedback,
    answer_given,
    explanation,
    feedback_on,
    result,
)
from fixation_lab.components.lessons.own import step_work
from fixation_lab.components.lessons.position import LessonPosition
from fixation_lab.components.lessons.steps import SHOWN
from fixation_lab.components.lessons.task import within_the_task
from fixation_lab.components.pages.explore import main_card
from fixation_lab.components.pages.page import Edits, Outcome, Page
from fixation_lab.components.replies import Attributes, Extras, RecapRow
from fixation_lab.components.settings import SLIDERS, Settings
from fixation_lab.components.settings.controls import sliders_of
from fixation_lab.components.settings.networks import has_network, read_with_network
from fixation_lab.components.settings.parser import setting_name
from fixation_lab.components.settings.record import Scope
from fixation_lab.components.settings.registry import names_with
from fixation_lab.components.widgets import lesson as parts
from fixation_lab.components.widgets.controls import control_panel
from fixation_lab.components.widgets.lesson_list import contents
from fixation_lab.components.widgets.sliders import slider
from fixation_lab.components.words import networks as network_words
from fixation_lab.components.words.defined_w import largest_w_on_network
from fixation_lab.model import SettingError
from fixation_lab.model.lazy import cached_property


def graphs_beside(library: Library, also: str = "") -> list[str]:
    used = {
        name for lesson in library.lessons.values() for step in lesson.steps for name in step.graphs
    }
    return [name for name, graph in SHOWN.items() if graph and name in {also, *used}]


class Lessons(Page):
    path = "lessons"
    title = "Lessons"
    settings_kept_as = ""
    script = "lessons"
    styles = ("watch", "lessons", "invasions", "network")  # a step may show any graph
    link_note = ""
    overlay = "fixation"
    graphs = ("fixation-graph",)
    is_linked = False

    @cached_property
    def beside(self) -> list[str]:
        """The layout has these graphs ready. Each costs every visit some time, so not all."""
        return graphs_beside(self.library, also="population")

    def layout(self) -> list[Any]:
        content = [
            parts.sketch_pad(),
            main_card(),
            *map(parts.beside, self.beside),
            html.Div(id="added-cards", className="added-cards"),
        ]
        tools = parts.teachers_menu(self.has_classes, offers_editor=bool(self.library.own))
        return [
            contents(self.library, self.has_classes),
            parts.step_card(tools),
            html.Div(content, className="content"),
            control_panel(
                own_sliders=[slider("mu", hidden=True)], curves=True, with_choosers=False
            ),
            parts.recap(),
        ]

    def with_lesson(self, packed: str) -> Page:
        return LinkedLesson(self, packed) if packed else self

    def opened(self, address: Edits) -> Outcome:
        settings, errors = super().opened(address)
        named = {setting_name(name) for name, _ in address}
        if "step" in named and "lesson" not in named:
            errors.append(SettingError("lesson", links.WITHOUT_ITS_LESSON))
        return settings, errors

    def largest_w(self, settings: Settings, *, of_all_curves: bool = False) -> float | None:
        if has_network(settings):
            return largest_w_on_network(settings)
        return super().largest_w(settings, of_all_curves=of_all_curves)

    def caption(self, settings: Settings) -> str:
        return (
            network_words.caption(settings) if has_network(settings) else super().caption(settings)
        )

    def work(self, settings: Settings) -> float:
        position = settings.group(LessonPosition)
        lesson = self.library.lessons.get(position.lesson)
        if lesson is None:
            return 0
        steps = lesson.steps if position.recap else []
        computed_at = [settings, *(step.settings for step in steps)]
        asked = lesson.steps[position.step - 1 : position.step]
        on_simplex = sum(step.simplex_work(settings) for step in asked)
        on_simplex += sum(step.simplex_work(step.settings) for step in steps)
        return sum(step_work(each, curves=1) for each in computed_at) + on_simplex

    def edited(self, base: Settings, edits: Edits) -> Outcome:
        settings, errors = read_with_network(edits, base)
        position = settings.group(LessonPosition)
        if not position.lesson:
            return settings, errors
        lesson = self.library.lessons.get(position.lesson)
        if lesson is None:
            is_linked = position.lesson.startswith(links.NAME_PREFIX)
            missing = f"There is no lesson “{position.lesson}” here. Choose another."
            unknown = SettingError("lesson", links.WITHOUT_ITS_LESSON if is_linked else missing)
            return settings.changed({"lesson": ""}), [*errors, unknown]
        if position.step > len(lesson.steps):
            errors.append(SettingError("step", f"step must be from 1 to {len(lesson.steps)} here."))
            return self._entered(base, position.lesson, 1), errors
        named = {setting_name(name) for name, _ in edits}
        # A link that gives a game, N and beta is a saved picture, and the step must not alter it.
        is_picture = named >= set(SLIDERS) or named >= {"game", "N", "beta"}
        if named & {"lesson", "step"} and not is_picture:
            settings, errors = read_with_network(
                edits, self._entered(base, position.lesson, position.step)
            )
        return within_the_task(lesson.steps[position.step - 1], settings, errors)

    def _entered(self, base: Settings, lesson: str, step: int) -> Settings:
        kept = {name: base.get(name) for name in (*names_with(Scope.VISIT), "homework")}
        settings = self.library.lessons[lesson].steps[step - 1].settings
        return settings.changed({"lesson": lesson, "step": step, **kept})

    def extras(self, settings: Settings) -> Extras:
        position = settings.group(LessonPosition)
        lesson = self.library.lessons.get(position.lesson)
        if lesson is None:
            return {"attributes": {"main": {"data-lesson": "contents"}}}
        step = lesson.steps[position.step - 1]
        found = feedback_on(step, settings)
        state = (
            "recap"
            if position.recap
            else "revealed"
            if found
            else "trying"
            if step.goal
            else "asking"
        )
        sliders = [name for name in sliders_of(settings.scenario) if name not in ("noise", "mu")]
        free = step.goal.sliders if step.goal and not found else sliders
        if step.is_on_simplex:
            free = [name for name in free if name in ("N", "beta", "w")]
        return {
            "lesson": {
                "kind": step.kind,
                "revealed": bool(found),
                "last": position.step == len(lesson.steps),
                "playsHundred": step.graph == "hundred",
                "solution": step.goal.solution if step.goal else {},
                "predicted": found.predicted if found else "",
                "answer": answer_given(step, settings) if found else "",
                "steps": len(lesson.steps),
                "title": lesson.title,
                "fingerprint": lesson.fingerprint() if position.homework else "",
                "recap": list(map(_recap_row, lesson.steps)) if position.recap else [],
            },
            "attributes": {
                "main": {
                    "data-lesson": state,
                    "data-kind": step.kind,
                    "data-simplex": str(int(step.is_on_simplex)),
                },
                "fixation-graph-card": {"hidden": has_network(step.settings) or step.is_on_simplex},
                "mu-slider": {"hidden": step.graph != "simplex", "inert": not found},
                "lesson-back": {"disabled": position.step == 1},
                **{at: {"hidden": not self.is_linked} for at in ("lesson-source", "recap-source")},
                **{f"{name}-slider": {"inert": name not in free} for name in sliders},
                **{
                    f"beside-{name}": {
                        "hidden": name not in step.graphs or not (found or step.goal)
                    }
                    for name in self.beside
                },
            },
            "text": _texts(lesson, settings, bool(found)),
            "props": {
                "lesson-question": {"children": parts.paragraphs(step.question)},
                "lesson-game": {"children": parts.game_in_play(step, settings)},
                "lesson-choices": {"children": parts.choices(step, bool(found))},
                "estimate-readings": {"children": _readings(step, position.estimate)},
                "lesson-explanation": {"children": _explanation(step, found, settings)},
            },
        }


class LinkedLesson(Lessons):
    """The Lessons page for one request, with the lesson that its link carries."""

    is_linked = True

    def __init__(self, page: Lessons, packed: str) -> None:
        self._refusal: SettingError | None = None
        try:
            library = page.library.linked(packed)
        except SettingError as refusal:
            library, self._refusal = page.library._replace(lessons={}), refusal
        super().__init__(library, page.has_classes)
        self._page = page
        self._added = [name for name in graphs_beside(library) if name not in page.beside]
        self.beside, self.elements = page.beside + self._added, page.elements

    def words(self, settings: Settings) -> dict[str, str]:
        return self._page.words(settings)

    def added_cards(self) -> list[Any]:
        return list(map(parts.beside, self._added))

    def graphs_on_show(self, attributes: dict[str, Attributes]) -> list[str]:
        shown = (at for at in self._added if not attributes.get(f"beside-{at}", {}).get("hidden"))
        return [*self._page.graphs_on_show(attributes), *(SHOWN[name] for name in shown)]

    def opened(self, address: Edits) -> Outcome:
        others = [pair for pair in address if setting_name(pair[0]) != "lesson"]
        if self._refusal:
            return Page.opened(self, others)[0], [self._refusal]
        return super().opened([*others, *(("lesson", name) for name in self.library.lessons)])


def _readings(step: Step, estimate: str) -> list[Any]:
    try:
        if step.quantity and estimate:
            read_estimate(step.quantity, estimate)
    except AmbiguousEstimateError as ambiguous:
        return parts.readings(ambiguous)
    return []


def _texts(lesson: Lesson, settings: Settings, revealed: bool) -> dict[str, str]:
    position = settings.group(LessonPosition)
    step = lesson.steps[position.step - 1]
    on_network = has_network(settings) and network_words.RULE_LINES.get(settings.scenario.rule)
    at_the_end = "Get your receipt" if position.homework else "Recap"
    onwards = at_the_end if position.step == len(lesson.steps) else "Next step"
    return {
        "lesson-title": lesson.title,
        "recap-title": f"{lesson.title}: your predictions",
        "lesson-place": f"Step {position.step} of {len(lesson.steps)}",
        "lesson-forward": onwards if revealed else "Just show me",
        "lesson-hint": step.goal.hint if step.goal else "",
        "estimate-label": parts.estimate_label(step),
        "pad-end": f"{settings.scenario.N:,}",
        **({"rule-line": on_network} if on_network else {}),
    }


def _recap_row(step: Step) -> RecapRow:
    return {"question": step.question, "result": result(step)}


def _explanation(step: Step, found: Feedback | None, settings: Settings) -> list[html.P]:
    if found is None:
        return []
    return [
        *parts.paragraphs(found.reason),
        html.P(html.B(found.remark)),
        *parts.paragraphs(explanation(step, settings)),
    ]
