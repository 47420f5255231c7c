"""The routes under api/v1/classes."""

from collections.abc import Callable, Mapping

from flask import Flask, Response, request

from fixation_lab.api.json_bodies import UNCACHED, body, given, is_given, json_response
from fixation_lab.api.spreadsheet import csv_text, wants_csv
from fixation_lab.components.callbacks.share import invitation_to
from fixation_lab.components.lessons import Library
from fixation_lab.components.lessons.estimates import AmbiguousEstimateError
from fixation_lab.components.polls.question import PLAY
from fixation_lab.components.replies import Board
from fixation_lab.components.settings.numbers import read_number
from fixation_lab.components.settings.registry import read_value
from fixation_lab.live import credentials, homework_views, play_views, views
from fixation_lab.live.answers_csv import answers_csv
from fixation_lab.live.asking import Asking
from fixation_lab.live.authorization import Authorizer
from fixation_lab.live.classroom import CLOSED, REVEALED, Classroom, Start
from fixation_lab.live.homework import Homework
from fixation_lab.live.play import PlayingClass
from fixation_lab.live.polling import answering_polls, is_named, tag_of
from fixation_lab.live.refusals import RefusedError
from fixation_lab.load import LoadController
from fixation_lab.model import SettingError
from fixation_lab.model.limits import Range
from fixation_lab.store import Store, StoreError

_DOWN = "The classes cannot be reached just now. The site's host will find the cause in its log."
_WORK_AN_ANSWER = 40
_QUESTION_NUMBERS = Range(0, 999_999, whole=True)


def install(
    server: Flask, prefix: str, store: Store | None, library: Library, load: LoadController
) -> None:
    routes = _Routes(Authorizer(store), library, load)
    table: list[tuple[str, str, Callable[..., Response]]] = [
        ("POST", "", routes.start),
        ("GET", "/<code>", routes.follow),
        ("PUT", "/<code>", routes.ask),
        ("DELETE", "/<code>", routes.end),
        ("POST", "/<code>/invitation", routes.invitation),
        ("POST", "/<code>/again", routes.ask_again),
        ("POST", "/<code>/close", routes.close),
        ("POST", "/<code>/reveal", routes.reveal),
        ("POST", "/<code>/next", routes.next_round),
        ("GET", "/<code>/plays/<int(max=999999):began>", routes.play),
        ("GET", "/<code>/board", routes.board),
        ("GET", "/<code>/summary", routes.summary),
        ("GET", "/<code>/answers", routes.answers),
        ("POST", "/<code>/seats", routes.take_seat),
        ("GET", "/<code>/answers/<int(max=999999):number>", routes.own_answer),
        ("PUT", "/<code>/answers/<int(max=999999):number>", routes.answer),
    ]
    for method, path, view in table:
        rule = f"{prefix}api/v1/classes{path}"
        server.add_url_rule(rule, f"class-{view.__name__}", view, methods=[method])
    if store:
        polled = answering_polls(server.wsgi_app, store, f"{prefix}api/v1/classes/")
        server.wsgi_app = polled  # type: ignore[assignment, method-assign]  # as Flask's manual has it
    server.register_error_handler(RefusedError, _refused)
    server.register_error_handler(StoreError, lambda _: _refused(RefusedError(503, _DOWN, 2)))


class _Routes:
    def __init__(self, authorizer: Authorizer, library: Library, load: LoadController) -> None:
        self._authorizer, self._asking, self._load = authorizer, Asking(library, load), load

    def start(self) -> Response:
        if is_given("days") and not is_given("homework"):
            raise SettingError("days", "days needs homework, the link to a lesson.")
        code, key = self._authorizer.start(self._asking.homework if is_given("homework") else Start)
        return json_response({"code": code, "key": key}, 201)

    def follow(self, code: str) -> Response:
        classroom = self._authorizer.as_anyone(code)
        if isinstance(classroom, Homework):
            return json_response(homework_views.for_students(classroom))
        return _unless_unchanged(classroom.state, lambda: views.for_phones(classroom))

    def ask(self, code: str) -> Response:
        classroom = self._as_teacher_at(code, "after")
        if play := self._asking.play():
            return json_response({"question": PlayingClass.of(classroom).begin(*play)})
        return json_response({"question": classroom.ask(self._asking.question())})

    def next_round(self, code: str) -> Response:
        room = PlayingClass.of(self._as_teacher_at(code, "question"))
        return json_response({"question": room.next_round()})

    def play(self, code: str, began: int) -> Response:
        room, decimal = PlayingClass.of(self._authorizer.as_teacher(code)), _csv_decimal()
        with self._load.heavy_work.admit(_work_of_all_answers(room)):
            record = room.record(began)
            if not decimal:
                return json_response({"columns": record.columns, "fit": record.fit._asdict()})
            return _as_file(csv_text(record.columns, decimal), f"class-{room.code}-play-{began}")

    def ask_again(self, code: str) -> Response:
        classroom = self._as_teacher_at(code, "question")
        if (question := classroom.latest_question()).kind == PLAY:
            raise RefusedError(409, "A round cannot be asked again. Go on to the next one.")
        return json_response({"question": classroom.ask(question)})

    def invitation(self, code: str) -> Response:
        self._authorizer.as_teacher(code)
        return json_response(invitation_to(given("link")))

    def end(self, code: str) -> Response:
        self._authorizer.as_teacher(code).end()
        return json_response({})

    def close(self, code: str) -> Response:
        classroom = self._as_teacher_at(code, "question")
        classroom.move_to(CLOSED)
        if isinstance(classroom, Homework):
            return json_response(homework_views.for_students(classroom))
        return json_response(views.for_phones(classroom))

    def reveal(self, code: str) -> Response:
        classroom = self._as_teacher_at(code, "question")
        classroom.move_to(REVEALED)
        return json_response(views.for_phones(classroom))

    def board(self, code: str) -> Response:
        classroom = self._authorizer.as_teacher(code)
        if isinstance(classroom, Homework):
            return self.summary(code)
        counts = views.counts(classroom)
        version = (classroom.state, counts)

        def view() -> Board:
            with self._load.heavy_work.admit(play_views.work_of_the_ending(classroom)):
                return views.for_the_projector(classroom, *counts)

        return _unless_unchanged(version, view)

    def summary(self, code: str) -> Response:
        homework = self._authorizer.as_teacher(code)
        if not isinstance(homework, Homework):
            raise RefusedError(409, "This is a live class. Only homework has a summary.")
        steps = Range(0, homework.state.question, whole=True)
        step = int(read_number("step", request.args.get("step", "0"), steps))
        is_hidden = read_value("hide", request.args.get("hide", "0"))
        with self._load.heavy_work.admit(_work_of_all_answers(homework)):
            return json_response(homework_views.summary(homework, step, is_revealed=not is_hidden))

    def answers(self, code: str) -> Response:
        classroom = self._authorizer.as_teacher(code)
        decimal = _csv_decimal()
        with self._load.heavy_work.admit(_work_of_all_answers(classroom)):
            if isinstance(classroom, Homework):
                columns = homework_views.all_answers(classroom)
            else:
                columns = views.all_answers(classroom)
            if not decimal:
                return json_response({"columns": columns})
            pieces = list(answers_csv(columns, decimal))
        return _as_file(pieces, f"class-{classroom.code}")

    def take_seat(self, code: str) -> Response:
        classroom = self._authorizer.as_anyone(code)
        taken = {"seat": classroom.take_seat()}
        if isinstance(classroom, Homework):
            taken["receipt"] = credentials.receipt(
                credentials.digest(taken["seat"].partition(".")[2])
            )
        return json_response(taken, 201)

    def own_answer(self, code: str, number: int) -> Response:
        classroom, student = self._authorizer.as_student(code)
        return json_response(views.for_the_student(classroom, student, number))

    def answer(self, code: str, number: int) -> Response:
        classroom, student = self._authorizer.as_student(code)
        strict = (body() or {}).get("strict", False)
        if not isinstance(strict, bool):
            raise SettingError("strict", "strict must be true or false.")
        try:
            value, note = classroom.take_answer(student, number, given("value"), strict=strict)
        except AmbiguousEstimateError as error:
            return json_response(views.for_an_ambiguous_estimate(error), 400)
        return json_response({"value": value, "notes": [note]} if note else {"value": value})

    def _as_teacher_at(self, code: str, name: str) -> Classroom:
        """Under `name`, the request may say which question it takes to be the latest."""
        classroom = self._authorizer.as_teacher(code)
        if is_given(name):
            classroom.require_latest(int(read_number(name, given(name), _QUESTION_NUMBERS)))
        return classroom


def _csv_decimal() -> str | None:
    """None for JSON."""
    is_csv = wants_csv(request.args.items(multi=True))
    decimal: str = read_value("decimal", request.args.get("decimal", "point"))
    return decimal if is_csv else None


def _as_file(content: str | list[bytes], name: str) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{name}.csv"'}
    return Response(content, 200, headers | UNCACHED, "text/csv")


def _work_of_all_answers(classroom: Classroom) -> int:
    return _WORK_AN_ANSWER * classroom.state.question * classroom.joined()


def _unless_unchanged(version: object, view: Callable[[], Mapping[str, object]]) -> Response:
    tag = tag_of(version)
    sent = request.headers.get("If-None-Match", "")
    is_known = sent == "*" or is_named(tag, sent)
    response = Response(status=304, headers=UNCACHED) if is_known else json_response(view())
    response.set_etag(tag)
    return response


def _refused(error: RefusedError) -> Response:
    response = json_response({"error": str(error)}, error.status)
    if error.retry_seconds:
        response.headers["Retry-After"] = str(error.retry_seconds)
    if error.status == 401:
        response.headers["WWW-Authenticate"] = "Bearer"
    return response
