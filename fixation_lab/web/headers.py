"""The security and CORS headers on every response."""

from flask import Response, request

# There is no frame-ancestors rule, so that any course page can embed the site.
_POLICY = (
    "default-src 'self'; script-src 'self'; "
    "style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "object-src 'none'; base-uri 'none'; form-action 'none'"
)
_PREFLIGHT = {
    "Access-Control-Allow-Headers": "*, Authorization",  # the star leaves that one out
    "Access-Control-Allow-Methods": "*",
    "Access-Control-Max-Age": "7200",
}
_READABLE = {
    "Access-Control-Expose-Headers": "Content-Disposition, ETag, Retry-After, X-Notes, X-Refusal"
}


def add_headers(response: Response) -> Response:
    # These policies mean nothing on a script or a style sheet.
    if not request.path.endswith((".js", ".mjs", ".css")) or response.mimetype == "text/html":
        response.headers["Content-Security-Policy"] = _POLICY
        response.headers["Referrer-Policy"] = "no-referrer"
    response.headers["X-Content-Type-Options"] = "nosniff"
    # A sandboxed frame has no origin, so it needs this even from its own server.
    if not request.path.endswith((".js", ".css")):
        response.headers["Access-Control-Allow-Origin"] = "*"
    if "Origin" in request.headers and not request.path.endswith((".js", ".mjs", ".css")):
        response.headers.update(_PREFLIGHT if request.method == "OPTIONS" else _READABLE)
    return response
