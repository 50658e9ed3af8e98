"""Refusals as HTTP errors."""

from http.client import responses

from ..util.errors import RefusalError

# The packages below `web` know no statuses. Any other code of theirs is a 400.
CODES_BY_STATUS = {
    403: "wrong-invitation no-relationships",
    404: "not-found",
    406: "not-acceptable",
    409: "wrong-type not-online seat-taken stale-move not-your-turn square-taken game-over "
    "wrong-board not-over chat-full cannot-claim",
    415: "bad-media-type",
    422: "invalid-attribute out-of-range",
    503: "unavailable",
}


class ApiError(RefusalError):
    def __init__(self, status: int, code: str, detail: str, **source: str) -> None:
        super().__init__(code, detail, **source)
        self.status = status

    @classmethod
    def of(cls, refusal: RefusalError) -> "ApiError":
        if isinstance(refusal, cls):
            return refusal
        found = (each for each, codes in CODES_BY_STATUS.items() if refusal.code in codes.split())
        return cls(next(found, 400), refusal.code, refusal.detail, **refusal.source)

    def document(self) -> dict[str, object]:
        title, source = responses[self.status], {"source": self.source} if self.source else {}
        error = {"status": str(self.status), "code": self.code, "title": title}
        return {"errors": [{**error, "detail": self.detail, **source}]}
