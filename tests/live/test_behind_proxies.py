"""The headers of a class, as proxies leave them."""

import pytest

from tests.classes import CHOICE, Class

TAG_FORMS = ('"{}"', 'W/"{}"', '"{}-gzip"', '"another", W/"{}"')


@pytest.fixture
def room(classes_at, tmp_path):
    started = Class(classes_at(tmp_path / "classes"))
    started.ask(CHOICE)
    return started


@pytest.mark.parametrize("proxys_own", ["Basic Y291cnNlOmRyaWZ0", "Bearer a-token-of-the-proxy"])
def test_a_key_or_a_seat_may_leave_authorization_to_the_proxy(room, proxys_own):
    def status(secret, method, path, body=None):
        headers = {"Authorization": proxys_own, "X-Class-Secret": secret}
        return room.send(method, path, body=body, **headers).status_code

    secrets = (room.key, room.seat(), "wrong")
    assert [status(each, "GET", "/board") for each in secrets] == [200, 403, 403]
    answer = {"value": "2"}
    assert [status(each, "PUT", "/answers/1", answer) for each in secrets] == [403, 200, 403]


@pytest.mark.parametrize("form", TAG_FORMS)
def test_an_unchanged_class_is_answered_ahead_of_flask(room, form):
    tag = room.send("GET").headers["ETag"]
    sent = {"If-None-Match": form.format(tag.strip('"'))}
    unchanged = room.send("GET", **sent)
    assert (unchanged.status_code, unchanged.headers["ETag"]) == (304, tag)
    assert "Content-Security-Policy" not in unchanged.headers  # which Flask would have added
    room.close()
    assert room.send("GET", **sent).json["closed"]


@pytest.mark.parametrize("form", TAG_FORMS)
def test_an_unchanged_board_is_not_sent_again(room, form):
    tag = room.send("GET", "/board", room.key).headers["ETag"]
    sent = {"If-None-Match": form.format(tag.strip('"'))}
    assert room.send("GET", "/board", room.key, **sent).status_code == 304
    room.seat()
    assert room.send("GET", "/board", room.key, **sent).status_code == 200


def test_a_star_for_a_tag_does_not_get_around_the_limit_on_wrong_codes(room):
    assert "Content-Security-Policy" in room.send("GET", **{"If-None-Match": "*"}).headers
