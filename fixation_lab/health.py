"""The container's health check. It exits with 0 while the server on $PORT answers."""

import os
import sys
from http.client import HTTPConnection


def is_healthy() -> bool:
    prefix = os.environ.get("DASH_URL_BASE_PATHNAME", "").strip("/")
    connection = HTTPConnection("127.0.0.1", int(os.environ.get("PORT") or 8050), timeout=4)
    try:
        connection.request("GET", f"/{prefix}/healthz" if prefix else "/healthz")
        return connection.getresponse().read() == b"OK"
    except OSError:
        return False


if __name__ == "__main__":
    sys.exit(0 if is_healthy() else 1)
