import logging

from tornado.web import Application, RequestHandler

from ..plain import ID
from .base import Context, NotFoundHandler
from .games import GameHandler, GamesHandler
from .pages import STATIC, PageHandler
from .service import HealthHandler, OpenApiHandler

log = logging.getLogger(__name__)


def make_app(context: Context) -> Application:
    pages = {"path": str(STATIC)}
    return Application(
        [
            (r"/api/games/*", GamesHandler),
            (rf"/api/games/({ID.pattern})/*", GameHandler),
            (r"/api/openapi\.json", OpenApiHandler),
            (r"/health/*", HealthHandler),
            (r"/", PageHandler, pages),
            (r"/static/([\w.-]{1,100})", PageHandler, pages),
        ],
        default_handler_class=NotFoundHandler,
        context=context,
        log_function=_log_request,
    )


def _log_request(handler: RequestHandler) -> None:
    # The path is a client's text: %a keeps control characters out of the terminal.
    log.debug("%d %a", handler.get_status(), f"{handler.request.method} {handler.request.path}")
