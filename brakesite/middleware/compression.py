from django.http import HttpRequest, HttpResponseBase
from django.middleware.gzip import GZipMiddleware

_TEXT = ("text/html", "text/css", "text/javascript", "application/json")


class CompressTextMiddleware(GZipMiddleware):
    """Leaves alone PDFs and pictures, which would not shrink, and parts of a file."""

    def process_request(self, request: HttpRequest) -> None:
        # Compressing makes a file's ETag weak, and WhiteNoise matches only the strong one.
        if tag := request.META.get("HTTP_IF_NONE_MATCH"):
            request.META["HTTP_IF_NONE_MATCH"] = tag.removeprefix("W/")

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        whole = response.status_code == 200 and request.method != "HEAD"
        if whole and response.get("Content-Type", "").startswith(_TEXT):
            return super().process_response(request, response)
        return response
