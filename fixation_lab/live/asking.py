"""From a teacher's request to a question, or to homework."""

from urllib.parse import urlencode

from fixation_lab.api.json_bodies import body, given, is_given
from fixation_lab.components.lessons import Library, Step, links
from fixation_lab.components.lessons.own import SWITCHED_OFF
from fixation_lab.components.polls import asking
from fixation_lab.components.polls.play.setup import USUAL_MODEL_BETA, Setup, read_setup
from fixation_lab.components.polls.question import PLAY, Question
from fixation_lab.components.polls.typed import typed_question
from fixation_lab.components.settings.numbers import read_number
from fixation_lab.live.classroom import Start
from fixation_lab.live.homework import MOST_DAYS, USUAL_DAYS, homework_start
from fixation_lab.live.refusals import RefusedError
from fixation_lab.load import LoadController
from fixation_lab.model import SettingError
from fixation_lab.model.limits import Range

_CURVES_A_QUESTION = 3


class Asking:
    def __init__(self, library: Library, load: LoadController) -> None:
        self._library, self._load = library, load

    def question(self) -> Question:
        if is_given("text") or is_given("choices"):
            return self._typed()
        is_own = self._is_own(link := given("ask"))
        step, plain_link = asking.step_asked(self._library, link, _kind())
        with self._load.heavy_work.admit(_work(step)):
            return asking.question_of(step, plain_link, is_own=is_own)

    def play(self) -> tuple[Setup, Question] | None:
        """None unless the class is asked to play."""
        if _kind() != PLAY:
            for name in filter(is_given, ("model_players", "model_beta")):
                raise SettingError(name, f"{name} needs kind = play.")
            return None
        beta = given("model_beta", str(USUAL_MODEL_BETA))
        return read_setup(given("ask"), given("model_players", "0"), beta)

    def homework(self) -> Start:
        allowed = Range(1, MOST_DAYS, whole=True)
        days = int(read_number("days", given("days", str(USUAL_DAYS)), allowed))
        is_own = self._is_own(link := given("homework"))
        name, lesson = asking.lesson_in(self._library, link)
        with self._load.heavy_work.admit(sum(map(_work, lesson.steps))):
            questions = [
                asking.question_of(step, asking.link_to_answer(name, number), is_own=is_own)
                for number, step in enumerate(lesson.steps, start=1)
            ]
        named = f"lessons?{urlencode({'lesson': name, 'step': 1})}"
        link = links.link_to(lesson.text) if is_own else named
        return homework_start(lesson, link, questions, days)

    def _typed(self) -> Question:
        self._require_own_text()
        if _kind() not in ("", "choice"):
            raise SettingError("kind", "For a typed question, kind must be choice.")
        choices = (body() or {}).get("choices")
        return typed_question(given("text"), choices, given("answer", ""), given("ask", ""))

    def _is_own(self, link: str) -> bool:
        if is_own := bool(links.packed_in(link)):
            self._require_own_text()
        return is_own

    def _require_own_text(self) -> None:
        if self._library.own is None:
            raise RefusedError(403, SWITCHED_OFF)


def _work(step: Step) -> float:
    return _CURVES_A_QUESTION * asking.main_graph(step.settings).work(step.settings)


def _kind() -> str:
    return (given("kind") if is_given("kind") else "").strip().lower()
