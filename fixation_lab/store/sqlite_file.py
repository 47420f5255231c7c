"""Which file the classes are in. SQLite goes on writing to one that was removed or replaced."""

import mmap
from pathlib import Path


class FileGoneError(OSError):
    def __init__(self, path: Path) -> None:
        super().__init__(f"{path} was removed, emptied or replaced. Restart the server.")


def _identity_and_size(path: Path) -> tuple[int, int]:
    try:
        status = path.stat()
    except FileNotFoundError:
        raise FileGoneError(path) from None
    return hash((status.st_dev, status.st_ino)), status.st_size


class DatabaseFile:
    """A server keeps to the file that any of its workers opened first."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._was_there_at_start = not _is_absent(path)
        # In anonymous memory, which forked workers share. It is 0 until the file is opened.
        self._identity = memoryview(mmap.mmap(-1, 8)).cast("q")
        # The log and its index. Each worker notes its own, as they go with the last connection.
        self._side_files: dict[Path, int] = {}

    def is_unused(self) -> bool:
        """Whether no class has ever started here, as far as this server can know."""
        return not (self._identity[0] or self._was_there_at_start) and _is_absent(self.path)

    def make_if_unused(self) -> None:
        if self.is_unused():
            self.path.parent.mkdir(parents=True, exist_ok=True)
            self.path.touch(0o600)

    def note_opened(self) -> None:
        self._identity[0] = self._identity[0] or _identity_and_size(self.path)[0]
        if not self._side_files:
            target = self.path.resolve()  # as SQLite follows links
            paths = Path(f"{target}-wal"), Path(f"{target}-shm")
            self._side_files = {path: _identity_and_size(path)[0] for path in paths}

    def check(self) -> None:
        opened = self._identity[0]
        identity, size = _identity_and_size(self.path)
        if opened and (identity != opened or size == 0):
            raise FileGoneError(self.path)

    def check_side_files(self) -> None:
        for path, opened in self._side_files.items():
            if _identity_and_size(path)[0] != opened:
                raise FileGoneError(path)

    def log_bytes(self) -> int:
        log, _ = self._side_files
        return log.stat().st_size


def _is_absent(path: Path) -> bool:
    try:
        path.stat()
    except OSError as error:
        # A folder that is closed to us, or on a failing disk, may well hold classes.
        return isinstance(error, FileNotFoundError | NotADirectoryError)
    return False
