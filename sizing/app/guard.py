"""Lets in only this machine's own page: another site in the same browser must not reach the server."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

LOOPBACK = "127.0.0.1"
_POLICY = (
    "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'self'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_HTTP_PORT = 80  # which a browser leaves out


class Guard:
    def __init__(self, app: ASGIApp, port: int) -> None:
        self.app, self.port = app, port
        self.hosts = {name + f":{port}" * (port != _HTTP_PORT) for name in (LOOPBACK, "localhost")}

    def _refusal(self, scope: Scope) -> str:
        headers = Headers(scope=scope)
        host = headers.get("host", "").lower()
        if host not in self.hosts:  # a name that was made to point here
            return f"Open this page as http://{LOOPBACK}:{self.port}/"
        changes = scope["method"] not in ("GET", "HEAD")
        elsewhere = headers.get("sec-fetch-site", "none") not in ("none", "same-origin") and scope["path"] != "/"
        if elsewhere or headers.get("origin", "" if changes else f"http://{host}") != f"http://{host}":
            return "Only brakesize's own page may ask for this."
        return ""

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                for name, value in _HEADERS.items():
                    MutableHeaders(scope=message).setdefault(name, value)
            await send(message)

        refusal = self._refusal(scope) if scope["type"] == "http" else ""
        await (PlainTextResponse(refusal, 403) if refusal else self.app)(scope, receive, with_headers)
