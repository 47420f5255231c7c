"""A gunicorn worker dies if it accepts a connection when it may open no more files."""

import resource
from typing import Any

from fixation_lab.load import THREADS

# Each thread may hold a selector and a connection to Redis. The rest are pipes, logs and SQLite's.
_OTHER_FILES = 2 * THREADS + 48


def fit_connections(arbiter: Any) -> None:
    """Lowers the number of connections in gunicorn's settings, if it must."""
    wanted = arbiter.cfg.worker_connections
    if (allowed := allow_connections(wanted)) < wanted:
        arbiter.log.info("The limit on open files allows %d connections a worker.", allowed)
        arbiter.cfg.set("worker_connections", allowed)


def allow_connections(wanted: int) -> int:
    """Raises this process's limit on open files, if it can. Returns how many connections fit."""
    needed = wanted + _OTHER_FILES
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY or soft >= needed:
        return wanted
    files = needed if hard == resource.RLIM_INFINITY else min(needed, hard)
    resource.setrlimit(resource.RLIMIT_NOFILE, (files, hard))
    # Under a very low limit, few connections keep few threads busy.
    return min(wanted, max(files - _OTHER_FILES, files // 4))
