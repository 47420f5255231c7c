from urllib.parse import parse_qsl

import pytest

from tests.lesson_text import STORED

LINKS = [
    link
    for file in sorted(STORED.glob("links*.txt"))
    for link in file.read_text(encoding="utf-8").splitlines()[1:]
]


@pytest.mark.parametrize("link", LINKS)
def test_a_released_link_opens_whole(ask, link):
    page, _, address = link.partition("?")
    reply = ask("view", page=page, address=address)
    assert (reply["settings"], reply["errors"]) == (dict(parse_qsl(address)), {})


def test_a_released_seed_keeps_its_counts(client):
    columns = client.get("/api/v1/simulation?seed=1&k=1&k=10&k=19").json["columns"]
    assert columns["fixed"] == [728, 1536, 4788]
    generations = client.get("/api/v1/simulation?rule=wright-fisher&w=0.5&seed=1&k=1&k=10&k=19")
    assert generations.json["columns"]["fixed"] == [3251, 5252, 7891]
