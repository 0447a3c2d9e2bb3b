"""Who a request comes from, for the limits and the login lock-out, and whether they are still there."""

import ipaddress
import re
import socket

from django.conf import settings
from django.http import HttpRequest


def address(request: HttpRequest) -> str:
    """The client's address. An IPv6 client stands for its whole /64, since it can pick any address there."""
    return _forwarded(request) or _normal(request.META.get("REMOTE_ADDR", "")) or "0.0.0.0"


def has_left(request: HttpRequest) -> bool:
    """Whether the client has closed the connection. Only gunicorn lets that be seen."""
    connection = request.META.get("gunicorn.socket")
    try:
        return connection is not None and not connection.recv(1, socket.MSG_PEEK | socket.MSG_DONTWAIT)
    except BlockingIOError:
        return False
    except OSError:
        return True


def _forwarded(request: HttpRequest) -> str | None:
    if not settings.CLIENT_IP_HEADER:
        return None
    # Each proxy adds one entry at the end. Anything before those is the client's own claim.
    entries = request.headers.get(settings.CLIENT_IP_HEADER, "").split(",")
    return _normal(entries[-settings.PROXY_COUNT :][0].strip())


def _normal(text: str) -> str | None:
    if with_port := re.fullmatch(r"([0-9.]+):\d+|\[(.+)\](?::\d+)?", text):
        text = with_port[1] or with_port[2]
    try:
        parsed = ipaddress.ip_address(text)
    except ValueError:
        return None
    if isinstance(parsed, ipaddress.IPv6Address):
        return str(parsed.ipv4_mapped or ipaddress.IPv6Address(int(parsed) >> 64 << 64))
    return str(parsed)
