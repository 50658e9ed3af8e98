from http.client import responses


class CommandError(Exception):
    """Why a command cannot go on, in one line for the person who ran it."""


def one_line(error: Exception) -> str:
    return " ".join(str(error).split()).rstrip(".")


class ApiError(Exception):
    """A refused request. `detail` says what to change; `source` names the part at fault."""

    def __init__(self, status: int, code: str, detail: str, **source: str) -> None:
        super().__init__(detail)
        self.status = status
        self.code = code
        self.detail = detail
        self.source = source

    def document(self) -> dict[str, object]:
        error: dict[str, object] = {
            "status": str(self.status),
            "code": self.code,
            "title": responses[self.status],
            "detail": self.detail,
        }
        if self.source:
            error["source"] = self.source
        return {"errors": [error]}
