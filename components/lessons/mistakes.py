"""What is wrong with a lesson file, gathered so that its author hears of it all at once."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from fixation_lab.components.settings import Scenario
from fixation_lab.components.settings.registry import GROUP_OF
from fixation_lab.components.settings.strategies import Strategies

_MANY = 300


class Mistake(NamedTuple):
    line: int  # 0 for the file as a whole
    text: str

    def __str__(self) -> str:
        return f"line {self.line}: {self.text}" if self.line else self.text


class LessonError(ValueError):
    """Without any mistake, it gives up a part whose cause is already noted."""

    def __init__(self, *mistakes: Mistake | str) -> None:
        self.mistakes = [Mistake(0, each) if isinstance(each, str) else each for each in mistakes]
        super().__init__("\n".join(map(str, self.mistakes)))


def fault(line: int, text: str) -> LessonError:
    return LessonError(Mistake(line, text))


class Mistakes:
    def __init__(self) -> None:
        self._found: list[Mistake] = []
        # Settings that failed to take their value. Whatever depends on one cannot be judged.
        self.unsure: set[str] = set()

    @property
    def is_model_sure(self) -> bool:
        return all(
            GROUP_OF.get(name, Scenario) not in (Scenario, Strategies) for name in self.unsure
        )

    @property
    def are_many(self) -> bool:
        return len(self._found) > _MANY

    def add(self, line: int, text: str) -> None:
        self._found.append(Mistake(line, text))

    def add_once(self, line: int, text: str) -> None:
        """For a cause that later lines would meet again."""
        if all(each.text != text for each in self._found):
            self.add(line, text)

    @contextmanager
    def noted(self, line: int = 0) -> Iterator[None]:
        """Notes a refusal inside, and goes on after the block."""
        try:
            yield
        except LessonError as error:
            self._found += error.mistakes
        except ValueError as error:
            self.add(line, str(error))

    def in_order(self) -> list[Mistake]:
        return sorted(dict.fromkeys(self._found), key=lambda each: each.line)
