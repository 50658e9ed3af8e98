"""The built app."""

import mimetypes
import re
from pathlib import Path
from typing import Any

from tornado.web import StaticFileHandler

from ..jsonapi import documents
from ..util.errors import RefusalError
from ..util.headers import accepts

STATIC = Path(__file__).parent.parent / "static"
HASHED = re.compile(r"\.[0-9a-f]{10}\.")
ENCODINGS = {".br": ("br",), ".gz": ("gzip", "x-gzip")}

POLICY = (
    "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'; "
    "object-src 'none'"
)


class PageHandler(StaticFileHandler):
    """Serves the page, never cached, and its hashed assets, compressed and cached for good."""

    def prepare(self) -> None:
        try:
            self.settings["context"].guard.check_host(self.request)
        except RefusalError as error:
            self.set_status(error.code.status)
            self.finish(documents.write_errors(error))

    def parse_url_path(self, url_path: str | None) -> str:
        return url_path or "index.html"

    def validate_absolute_path(self, root: str, absolute_path: str) -> str | None:
        accepted = self.request.headers.get("Accept-Encoding", "")
        for suffix, names in ENCODINGS.items():
            if accepts(accepted, *names) and Path(absolute_path + suffix).is_file():
                self.set_header("Content-Encoding", names[0])
                absolute_path += suffix
                break
        return super().validate_absolute_path(root, absolute_path)

    def get_content_type(self) -> str:
        return mimetypes.guess_type(self.path)[0] or "application/octet-stream"

    def compute_etag(self) -> None:
        """Tornado remembers a file's hash past a rebuild, and would answer a stale 304."""

    def should_return_304(self) -> bool:
        return False

    def set_extra_headers(self, path: str) -> None:
        forever = "public, max-age=31536000, immutable"
        self.set_header("Cache-Control", forever if HASHED.search(path) else "no-store")
        self.set_header("Vary", "Accept-Encoding")
        self.set_header("Content-Security-Policy", POLICY)
        self.set_header("X-Content-Type-Options", "nosniff")
        self.set_header("Referrer-Policy", "same-origin")
        if path == "service-worker.js":
            self.set_header("Service-Worker-Allowed", "../")  # The page is above its folder.

    def write_error(self, status_code: int, **kwargs: Any) -> None:
        self.set_header("Content-Type", "text/plain; charset=UTF-8")
        if status_code == 405:
            self.set_header("Allow", "GET, HEAD")
        built = (STATIC / "index.html").exists()
        self.finish(self._reason if built else "The app is not built. Run: npm run build")


# Windows' registry may call these something that browsers refuse to run.
mimetypes.add_type("text/javascript", ".js")
mimetypes.add_type("text/css", ".css")
mimetypes.add_type("font/woff2", ".woff2")
mimetypes.add_type("application/manifest+json", ".webmanifest")
