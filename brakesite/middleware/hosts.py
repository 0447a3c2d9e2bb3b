from django.http import HttpRequest, HttpResponsePermanentRedirect
from django.middleware.common import CommonMiddleware


class KnownHostsMiddleware(CommonMiddleware):
    """Lets a probe ask for /health by any name or IP address. That answer makes no use of the host."""

    def process_request(self, request: HttpRequest) -> HttpResponsePermanentRedirect | None:
        if request.path_info in ("/health", "/health/"):
            return None
        return super().process_request(request)
