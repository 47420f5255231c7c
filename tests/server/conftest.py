import json

import pytest


@pytest.fixture(scope="module")
def get(client):
    def strict_json(path):
        response = client.get(f"/api/v1/{path}")
        assert response.status_code == 200, response.text
        return json.loads(response.text, parse_constant=pytest.fail)

    return strict_json
