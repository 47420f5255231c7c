"""Keeps a threaded server's memory near what its largest job needs."""

import ctypes
import platform

_M_ARENA_MAX = -8  # from glibc's malloc.h


def share_among_threads() -> None:
    """glibc would give the threads heaps of their own, each as large as its largest job ever was.

    Call this before any thread starts.
    """
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
