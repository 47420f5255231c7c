"""A gunicorn worker dies if it accepts a connection when it may open no more files."""

import resource

from fixation_lab.load.admission_queue import THREADS

# Each thread may hold a selector and a connection to Redis. The rest are pipes, logs and SQLite's.
_OTHER_FILES = 2 * THREADS + 48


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
