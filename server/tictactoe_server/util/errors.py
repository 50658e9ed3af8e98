from enum import Enum


class Code(Enum):
    """Every error of the API: its HTTP status, and the code that a client sees."""

    BAD_REQUEST = 400, "bad-request"
    BAD_ENCODING = 400, "bad-encoding"
    BAD_JSON = 400, "bad-json"
    NOT_FINITE = 400, "not-finite"
    TOO_DEEP = 400, "too-deep"
    BAD_GAME = 400, "bad-game"
    BAD_DOCUMENT = 400, "bad-document"
    BAD_ID = 400, "bad-id"
    MISSING_ID = 400, "wrong-id"
    BAD_PARAMETER = 400, "bad-parameter"
    NOT_A_SOCKET = 400, "not-a-socket"
    KEY_REQUIRED = 401, "key-required"
    COOKIE_REQUIRED = 401, "cookie-required"
    TOKEN_REQUIRED = 401, "token-required"
    INVITATION_REQUIRED = 401, "invitation-required"
    WRONG_KEY = 403, "wrong-key"
    WRONG_TOKEN = 403, "wrong-token"
    WRONG_INVITATION = 403, "wrong-invitation"
    WRONG_LINK = 403, "wrong-link"
    NOT_YOURS = 403, "not-yours"
    CLOSED = 403, "closed"
    FOREIGN_HOST = 403, "foreign-host"
    FOREIGN_ORIGIN = 403, "foreign-origin"
    ONLINE_GAME = 403, "online-game"
    NO_RELATIONSHIPS = 403, "no-relationships"
    NOT_FOUND = 404, "not-found"
    NOT_CLASSIC_TO_READ = 404, "not-classic"
    BAD_METHOD = 405, "bad-method"
    NOT_ACCEPTABLE = 406, "not-acceptable"
    ID_TAKEN = 409, "id-taken"
    WRONG_ID = 409, "wrong-id"
    WRONG_TYPE = 409, "wrong-type"
    NOT_ONLINE = 409, "not-online"
    NOT_CLASSIC_TO_WRITE = 409, "not-classic"
    SEAT_TAKEN = 409, "seat-taken"
    NOT_YOUR_TURN = 409, "not-your-turn"
    SQUARE_TAKEN = 409, "square-taken"
    WRONG_BOARD = 409, "wrong-board"
    STALE_MOVE = 409, "stale-move"
    GAME_OVER = 409, "game-over"
    NOT_OVER = 409, "not-over"
    CHAT_FULL = 409, "chat-full"
    CANNOT_CLAIM = 409, "cannot-claim"
    TOO_MANY_GAMES = 409, "too-many-games"
    TOO_MANY_DEVICES = 409, "too-many-devices"
    HAS_GAMES = 409, "has-games"
    STALE_VERSION = 412, "stale-version"
    GAME_EXISTS = 412, "game-exists"
    TOO_LARGE = 413, "too-large"
    BAD_MEDIA_TYPE = 415, "bad-media-type"
    INVALID_ATTRIBUTE = 422, "invalid-attribute"
    OUT_OF_RANGE = 422, "out-of-range"
    TOO_MANY_WRITES = 429, "too-many-writes"
    TOO_MANY_SOCKETS = 429, "too-many-sockets"
    TOO_MANY_NEW = 429, "too-many-new"
    SERVER_ERROR = 500, "server-error"
    UNAVAILABLE = 503, "unavailable"
    STOPPING = 503, "stopping"
    SERVER_FULL = 503, "too-many-sockets"

    def __init__(self, status: int, text: str) -> None:
        self.status = status
        self.text = text


class RefusalError(Exception):
    """A request that changed nothing. `detail` says why, and `source` names the part at fault."""

    def __init__(self, code: Code, detail: str, **source: str) -> None:
        super().__init__(detail)
        self.code = code
        self.detail = detail
        self.source = source


class CommandError(Exception):
    """Why a command cannot go on, in one line for the person who ran it."""


def summarize(error: Exception) -> str:
    return " ".join(str(error).split()).rstrip(".")
