"""The container's health check. It exits with 0 while the server on $PORT answers."""

import os
import sys
from http.client import HTTPConnection

from fixation_lab.web.prefixes import routes_prefix


def is_healthy() -> bool:
    port = int(os.environ.get("PORT", "").strip() or 8050)
    connection = HTTPConnection("127.0.0.1", port, timeout=4)
    try:
        connection.request("GET", f"{routes_prefix()}healthz")
        return connection.getresponse().read() == b"OK"
    except OSError:
        return False


if __name__ == "__main__":
    sys.exit(0 if is_healthy() else 1)
