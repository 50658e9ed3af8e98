import logging

from tornado.web import Application, RedirectHandler, RequestHandler

from ..util.ids import ID
from .base import Context, NotFoundHandler
from .events import MAX_FRAME, EventsHandler
from .games import GameHandler, GamesHandler
from .online import ActionHandler, JoinHandler, MessagesHandler
from .pages import STATIC, PageHandler
from .series import ChatHandler, SeriesHandler
from .service import AboutHandler, HealthHandler, OpenApiHandler
from .visitor import KeysHandler, LinksHandler, OthersHandler, RedeemHandler, VisitorHandler

#: A link to a game, whose # a mail program has escaped.
ESCAPED_LINK = r"%23((?:game|invitation|seat|board|device|key)(?:[\w=&.-]|%3[Dd]|%26){1,999})"

log = logging.getLogger(__name__)


def make_app(context: Context) -> Application:
    game = f"/api/games/({ID.pattern})"
    series = f"/api/series/({ID.pattern})"
    return Application(
        [
            (r"/api/games/*", GamesHandler),
            (rf"{game}/*", GameHandler),
            (rf"{game}/join/*", JoinHandler),
            (rf"{game}/(moves|resign|claim|rematch|withdraw)/*", ActionHandler),
            (rf"{game}/(messages)/*", MessagesHandler),
            (rf"{series}/*", SeriesHandler),
            (rf"{series}/messages/*", ChatHandler),
            (r"/api/events/*", EventsHandler),
            (r"/api/visitor/*", VisitorHandler),
            (r"/api/visitor/others/*", OthersHandler),
            (r"/api/visitor/keys/*", KeysHandler),
            (r"/api/visitor/links/*", LinksHandler),
            (r"/api/visitor/redeem/*", RedeemHandler),
            (r"/api/about/*", AboutHandler),
            (r"/api/openapi\.json", OpenApiHandler),
            (r"/health/*", HealthHandler),
            (rf"/{ESCAPED_LINK}", RedirectHandler, {"url": "./#{0}", "permanent": False}),
            (r"/(?:static/(\w[\w.-]{0,99}))?", PageHandler, {"path": str(STATIC)}),
        ],
        default_handler_class=NotFoundHandler,
        context=context,
        websocket_ping_interval=context.settings.ping_seconds,
        websocket_max_message_size=MAX_FRAME,
        log_function=_log_request,
    )


def _log_request(handler: RequestHandler) -> None:
    # The path is a client's text: %a keeps control characters out of the terminal.
    path = handler.request.path.partition("%23")[0]  # An escaped link holds secrets.
    log.debug("%d %a", handler.get_status(), f"{handler.request.method} {path}")
