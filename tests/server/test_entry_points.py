import pytest

from tests.model.test_public_names import RELEASES, breaks
from tests.public_names import ENTRY_POINTS


@pytest.mark.parametrize("commit", RELEASES)
@pytest.mark.parametrize("name", ENTRY_POINTS)
def test_an_entry_point_keeps_its_released_signature(commit, name):
    assert list(breaks(name, RELEASES[commit]["objects"][name])) == []
