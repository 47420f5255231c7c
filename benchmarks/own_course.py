"""What a teacher's own material costs: a drag in a lesson by link, and the summary of homework."""

import random
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks.dragging import Case, drag_rate, open_case
from benchmarks.harness import chromium, free_port, gunicorn_command, serving
from benchmarks.model import seconds
from fixation_lab.components.lessons import links, load_library
from fixation_lab.factory import create_app
from tests.classes import Class
from tests.own_lesson import LINK

ROUNDS = 5


def _forty_steps() -> str:
    """The first built-in lesson, with more steps whose words hardly compress."""
    lesson, chance = load_library().lessons["drift"], random.Random(1)
    more = (
        f"[step {number}]\nkind = estimate\nquantity = exact\nN = {20 + number}\n"
        f"question = {chance.randbytes(400).hex(' ', 50)}\nexplanation = It is {{exact}}."
        for number in range(len(lesson.steps) + 1, 41)
    )
    return "\n".join([lesson.text, *more])


def drag_by_link() -> Iterator[str]:
    port, debugging, text = free_port(), free_port(), _forty_steps()
    places = ["lessons?lesson=drift&step=1&choice=0", f"lessons?step=1&choice=0#{links.pack(text)}"]
    rates: dict[str, list[float]] = {place: [] for place in places}
    with (
        serving(gunicorn_command(port), port) as server,
        chromium(f"--remote-debugging-port={debugging}") as browser,
    ):
        for place in places * ROUNDS:
            case = Case("fixation-graph", place, alone=False)
            with open_case(browser, server.url, case, "beta") as page:
                rates[place].append(drag_rate(page, debugging, case, "beta"))
    built_in, linked = (median(rates[place]) for place in places)
    yield f"40 steps, {len(text):,} characters, and a link of {len(places[1]):,}"
    yield f"{linked:.1f} redraws/s against {built_in:.1f} built in: {linked / built_in:.2f}"


def _done_by(client: object, students: int) -> Class:
    homework, chance = Class(client, homework=LINK), random.Random(1)
    for _ in range(students):
        sketch = "_".join(map(str, sorted(chance.choices(range(101), k=21))))
        seat = homework.seat()
        values = (chance.choice("12"), f"{chance.uniform(2, 99):.1f}", sketch, "met")
        for step, value in enumerate(values, start=1):
            homework.answer(seat, step, value)
    return homework


def homework_summary() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        client = create_app(classes=Path(folder, "classes")).server.test_client()
        sizes = [_done_by(client, students) for students in (100, 1000)]
        for step, kind in enumerate(("choice", "estimate", "sketch", "goal"), start=1):
            few, many = seconds(*(partial(each.summary, f"step={step}") for each in sizes))
            yield f"{kind} drawn: {many * 1e3:.0f} ms for 1,000, {many / few:.1f} times 100's"
