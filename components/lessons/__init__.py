"""The lesson library: the built-in lesson files, and a host's own."""

import math
import os
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from fixation_lab.components.lessons import links
from fixation_lab.components.lessons.mistakes import Mistake
from fixation_lab.components.lessons.own import SWITCHED_OFF, OwnLessons
from fixation_lab.components.lessons.reader import Lesson, LessonError, Step, read_lesson
from fixation_lab.model import SettingError

__all__ = ["Lesson", "Library", "Step", "load_library", "own_folder"]

BUILT_IN = Path(__file__).parent
# Later built-in lessons give way to a host's own of the same name, which may be older.
_RESERVED = ("drift", "temperature", "dilemma", "stag-hunt", "snowdrift", "erf")
# The built-in lessons as a course: the heading of each part, by the lesson that opens it.
_PARTS = {
    "drift": "Chance and selection",
    "dilemma": "The paper's three games",
    "risk": "How cooperation can win",
    "star": "Populations on networks",
    "erf": "How far to trust the model",
}
MOST_FILES = 100
MOST_PROBLEMS = 5  # for one file, on the page that students see too


class Library(NamedTuple):
    lessons: dict[str, Lesson]
    problems: list[str]
    own: OwnLessons | None = None  # None where the host takes no text from visitors

    def linked(self, packed: str) -> "Library":
        """With the lesson in this part of a link as its only one."""
        if self.own is None:
            raise SettingError("lesson", SWITCHED_OFF)
        lesson = self.own.in_link(packed)
        return self._replace(lessons={links.name_of(lesson.text): lesson}, problems=[])

    def parts(self) -> dict[str, list[str]]:
        """The lessons' names under their headings. A host's own come last."""
        built_in = {_link_name(path.name) for path in BUILT_IN.glob("*.lesson")}
        parts: dict[str, list[str]] = {}
        heading = ""
        for name in self.lessons:
            heading = _PARTS.get(name, heading) if name in built_in else "This site's own"
            parts.setdefault(heading, []).append(name)
        return parts


def own_folder(named: str | Path | None) -> Path | None:
    folder = named or os.environ.get("FIXATION_LAB_LESSONS")
    return Path(folder) if folder else None


def load_library(folder: Path | None = None, *, every_problem: bool = False) -> Library:
    """A faulty file or a doubtful line becomes a problem, and the other files still load."""
    library = Library({}, [])
    _load_folder(BUILT_IN, library, every_problem)
    if folder is not None:
        own = Library({name: library.lessons[name] for name in _RESERVED}, library.problems)
        _load_folder(folder, own, every_problem)
        library.lessons.update(own.lessons)
    return library


def _place(path: Path) -> tuple[float, str]:
    """By the number in front, so that 10 follows 9."""
    number = re.match("[0-9]+", path.name)
    return int(number[0]) if number else math.inf, path.name


def _load_folder(folder: Path, library: Library, every_problem: bool) -> None:
    try:
        files = sorted((path for path in folder.iterdir() if _is_lesson(path.name)), key=_place)
    except OSError as error:
        library.problems.append(
            f"The lesson folder {folder.name} cannot be read: {error.strerror}."
        )
        return
    if not files:
        library.problems.append(f"The lesson folder {folder.name} holds no .lesson or .txt file.")
    if len(files) > MOST_FILES:
        library.problems.append(
            f"Only {MOST_FILES} lesson files are read. The rest, from {files[MOST_FILES].name} on, "
            "are left out."
        )
    for path in files[:MOST_FILES]:
        problems = _load_file(path, library.lessons)
        if not every_problem and len(problems) > MOST_PROBLEMS + 1:
            more = len(problems) - MOST_PROBLEMS
            problems[MOST_PROBLEMS:] = [f"has {more} more problems. Start with --check to see all."]
        file_name = path.name.encode(errors="replace").decode()
        library.problems.extend(f"{file_name} {each}" for each in problems)


def _load_file(path: Path, lessons: dict[str, Lesson]) -> list[str]:
    """Adds the lesson if it can. Each problem ends a sentence that begins with the file's name."""
    name, refusals = _link_name(path.name), []
    doubts: set[Mistake] = set()
    if name in lessons:
        refusals.append(Mistake(0, f"another lesson is already called “{name}”. Rename the file."))
    try:
        lesson = read_lesson(path, lambda line, text: doubts.add(Mistake(line, text)))
        lessons.setdefault(name, lesson)
    except LessonError as error:
        refusals += error.mistakes
    opening = "is also in doubt:" if refusals else "was loaded, but"
    return [
        *(f"was not loaded: {each}" for each in refusals),
        *(f"{opening} {'see ' if each.line else ''}{each}" for each in sorted(doubts)),
    ]


def _is_lesson(name: str) -> bool:
    # Notepad appends .txt; macOS and Word leave hidden companions next to a file.
    return name.lower().endswith((".lesson", ".txt")) and not name.startswith((".", "~"))


def _link_name(file_name: str) -> str:
    """The name in links. A leading number only orders the list, so renumbering breaks no link."""
    stem = unicodedata.normalize("NFC", file_name).lower().removesuffix(".txt")
    stem = re.sub(r"^[0-9]+[-_ .]+(?=.)", "", stem.removesuffix(".lesson"))
    return re.sub(r"\W+", "-", stem).strip("-")[:100] or "lesson"
