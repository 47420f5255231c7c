"""Each fixture imports what it needs, so the model's tests run without Dash or a browser."""

import pytest
from hypothesis import settings

from tests.spoken import LOOKED_FOR

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=150
)
settings.register_profile("thorough", deadline=None, database=None, max_examples=3000)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _classes_in_a_temporary_file(tmp_path_factory):
    """No test, and no server that one starts, may use the state folder of whoever runs it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("FIXATION_LAB_CLASSES", str(tmp_path_factory.mktemp("state") / "classes"))
        yield


@pytest.fixture
def load(app):
    return app.server.extensions["load"]


@pytest.fixture(autouse=True)
def _no_load_from_earlier_tests(request):
    if "app" in request.fixturenames:
        request.getfixturevalue("load").__init__()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    """A check that waits for some words must not switch off when the sentence is reworded."""
    LOOKED_FOR.clear()
    result = yield
    assert not [words for words, was_met in LOOKED_FOR.items() if not was_met], "never met"
    return result


@pytest.fixture(scope="session")
def app():
    from fixation_lab.factory import create_app

    return create_app()


@pytest.fixture(scope="session")
def client(app):
    return app.server.test_client()


@pytest.fixture(scope="session")
def post(client):
    from benchmarks.harness import envelope

    return lambda channel, body: client.post(
        "/_dash-update-component", json=envelope(channel, body)
    )


@pytest.fixture(scope="session")
def ask(post):
    """The reply on a channel, as the page receives it."""

    def reply(channel, **body):
        response = post(channel, body)
        assert response.status_code == 200, response.text
        return response.json["response"][f"{channel}-reply"]["data"]

    return reply


@pytest.fixture(scope="session")
def browser():
    from benchmarks.harness import chromium

    # Collecting garbage this seldom saves a quarter of each visit, for about 200 MB a tab.
    seldom = "--initial-old-space-size=400 --no-incremental-marking --no-memory-reducer"
    with chromium(v8_flags=seldom) as launched:
        yield launched


@pytest.fixture(scope="session")
def tabs(browser):
    from tests.tabs import Tabs

    return Tabs(browser)


@pytest.fixture
def visit(tabs):
    """Opens an address in a browser of its own. No visit may log an error or leave its host."""
    visitors = []

    def opened(url, go=True, **options):
        visitors.append(tabs.take(url, options))
        return visitors[-1].go(url) if go else visitors[-1]

    yield opened
    faults = [fault for visitor in visitors for fault in visitor.faults]
    for visitor in visitors:
        tabs.give_back(visitor)
    assert faults == []
