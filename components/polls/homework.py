"""What the answers to one step of homework add up to."""

from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.lessons.position import MET, SKIPPED
from fixation_lab.components.polls import choices
from fixation_lab.components.polls.kinds import KINDS
from fixation_lab.components.polls.outcome import Outcome
from fixation_lab.components.polls.question import Question
from fixation_lab.components.words import polls as words


def is_right(question: Question, answer: str) -> bool:
    if question.kind == "goal" or answer == SKIPPED:
        return answer == MET
    return KINDS[question.kind].is_right(question, answer)


def those_right(question: Question, by_student: dict[int, str]) -> list[int]:
    verdicts = {answer: is_right(question, answer) for answer in set(by_student.values())}
    return [student for student, answer in by_student.items() if verdicts[answer]]


def counts_in_words(question: Question, answers: list[str], right: int) -> str:
    missed_if = "" if question.kind == "goal" else KINDS[question.kind].MISSED_IF
    skipped = answers.count(SKIPPED)
    return words.step_counts(len(answers), len(answers) - right - skipped, skipped, missed_if)


def draw(question: Question, answers: list[str], *, is_revealed: bool) -> Drawing:
    """The graph of a live class. A goal, which no class is asked, gets two bars."""
    if question.kind == "goal":
        as_choice = question._replace(choices=words.GOAL_OUTCOMES, answer=0)
        votes = ["1" if answer == MET else "2" for answer in answers]
        return choices.draw(Outcome(as_choice, votes, [], is_revealed))._replace(summary="")
    predictions = [answer for answer in answers if answer != SKIPPED]
    return KINDS[question.kind].draw(Outcome(question, predictions, [], is_revealed))
