"""gunicorn reads this from the working folder. It obeys $PORT by itself."""

import gc
import os
from typing import Any

# Each worker has a core to itself, so more BLAS threads would only compete for it.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from fixation_lab.components.workload import THREADS
from fixation_lab.delivery import warm

_cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
# A container may see far more cores than it is allowed to use.
workers = int(os.environ.get("WEB_CONCURRENCY") or min(_cores, 4))
worker_class = "gthread"
threads = THREADS
preload_app = True
# Longer than nginx keeps an idle connection, so that nginx is always the one to close it.
keepalive = 75
graceful_timeout = 10
limit_request_line = 8190
control_socket_disable = True


def when_ready(arbiter: Any) -> None:
    """Before the workers fork, so that they share one copy of the compressed files."""
    warm(arbiter.app.wsgi())
    gc.freeze()
