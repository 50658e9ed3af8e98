class CommandError(Exception):
    """Why a command cannot go on, in one line for the person who ran it."""


def one_line(error: Exception) -> str:
    return " ".join(str(error).split()).rstrip(".")


class RefusalError(Exception):
    """A request that changed nothing. `detail` says why, and `source` names the part at fault."""

    def __init__(self, code: str, detail: str, **source: str) -> None:
        super().__init__(detail)
        self.code = code
        self.detail = detail
        self.source = source
