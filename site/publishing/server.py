"""A server for a built site, reachable from this machine only."""

import contextlib
import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from ...schema.errors import BadInput


class _Handler(SimpleHTTPRequestHandler):
    # Windows takes these types from its registry, where they are often wrong.
    extensions_map = {  # noqa: RUF012
        ".css": "text/css",
        ".csv": "text/csv; charset=utf-8",
        ".html": "text/html; charset=utf-8",
        ".js": "text/javascript; charset=utf-8",
        ".json": "application/json",
        ".svg": "image/svg+xml",
    }
    cache_control = "no-cache"  # A rebuild shows at the next reload.

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):  # The browser moved on.
            super().handle()

    def end_headers(self) -> None:
        self.send_header("Cache-Control", self.cache_control)
        super().end_headers()

    def log_message(self, format: str, *args: Any) -> None:
        """Stay quiet."""


class _Server(ThreadingHTTPServer):
    # On Windows this option would let two servers share a port.
    allow_reuse_address = sys.platform != "win32"
    request_queue_size = 64


def local_server(folder: Path, port: int) -> ThreadingHTTPServer:
    """A server of the folder on 127.0.0.1, bound but not yet running."""
    try:
        return _Server(("127.0.0.1", port), partial(_Handler, directory=str(folder.absolute())))
    except OSError as error:
        raise BadInput(f"cannot serve on port {port}: {error.strerror}; choose another with --port") from error
