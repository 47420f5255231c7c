"""The route that makes a link of a lesson file. It stores nothing."""

from flask import Flask, Response

from fixation_lab.api.json_bodies import given, json_response
from fixation_lab.components.lessons import Library, links
from fixation_lab.components.lessons.own import MOST_PROBLEMS, SWITCHED_OFF
from fixation_lab.model import SettingError


def install(server: Flask, prefix: str, library: Library) -> None:
    def read() -> Response:
        if library.own is None:
            return json_response({"error": SWITCHED_OFF}, 403)
        try:
            draft = library.own.draft(given("text"))
        except SettingError as error:
            return _refused([{"line": 0, "message": str(error)}])
        found = sorted({*draft.mistakes, *draft.doubts})[:MOST_PROBLEMS]
        problems = [{"line": each.line, "message": each.text} for each in found]
        if draft.mistakes:
            return _refused(problems)
        lesson = draft.lesson
        about = {"title": lesson.title, "steps": len(lesson.steps), "problems": problems}
        return json_response({"link": links.link_to(lesson.text), **about})

    server.add_url_rule(f"{prefix}api/v1/lessons", "read-lesson", read, methods=["POST"])


def _refused(problems: list[dict[str, object]]) -> Response:
    error = f"The lesson cannot be read: {problems[0]['message']}"
    return json_response({"error": error, "setting": "text", "problems": problems}, 400)
