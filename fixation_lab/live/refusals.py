"""Why a request about a class is refused."""


class RefusedError(Exception):
    def __init__(self, status: int, message: str, retry_seconds: int = 0) -> None:
        super().__init__(message)
        self.status, self.retry_seconds = status, retry_seconds


class UnknownClassError(RefusedError):
    def __init__(self) -> None:
        super().__init__(
            404,
            "There is no class with this code. It may be mistyped, or the class may have ended.",
        )


class StaleCommandError(RefusedError):
    def __init__(self, latest: int) -> None:
        where = f"The class is now at question {latest}" if latest else "Nothing has been asked yet"
        super().__init__(409, f"{where}, so this request was out of date. It changed nothing.")
