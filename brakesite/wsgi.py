import os
import re
from collections.abc import Callable, Iterable
from typing import Any

from django.core.wsgi import get_wsgi_application
from django.utils.http import parse_header_parameters

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "brakesite.settings")
_django = get_wsgi_application()


def application(environ: dict[str, Any], start_response: Callable[..., Any]) -> Iterable[bytes]:
    environ["CONTENT_TYPE"] = without_odd_charset(environ.get("CONTENT_TYPE", ""))
    return _django(environ, start_response)


def without_odd_charset(content_type: str) -> str:
    """Django decodes a request by any codec that it names, before any middleware runs.

    Some codecs raise, and UTF-7 can make text that cannot be stored or shown.
    """
    try:
        kind, parameters = parse_header_parameters(content_type)
    except ValueError:
        return ""
    if parameters.get("charset", "utf-8").lower() in ("utf-8", "iso-8859-1"):
        return content_type
    boundary = parameters.get("boundary", "")
    return f'{kind}; boundary="{boundary}"' if re.fullmatch(r"[\w'()+,./:=? -]+", boundary) else kind
