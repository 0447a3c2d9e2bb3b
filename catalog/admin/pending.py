"""Keeps an admin's preview between requests, so that it can be paged, read again or applied."""

import base64
import json
import secrets
import zlib
from collections import Counter
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from django.http import HttpRequest
from django.utils import timezone

from catalog.importing.price_columns import Listing
from catalog.importing.proposal import Outcome, Problem, RowChange, Skipped
from catalog.models import Preview

LIFE = timedelta(days=1)
_LISTS = {
    "problems": Problem,
    "notices": Problem,
    "hidden": Problem,
    "changes": RowChange,
    "skipped": Skipped,
}


@dataclass
class Uploads:
    """The files behind a preview, each with its name, and the table that the admin said they hold."""

    files: list[tuple[str, bytes]] = field(default_factory=list)
    table: str = ""


@dataclass
class Pending:
    via: str
    title: str
    outcome: Outcome
    listings: list[Listing]
    token: str = field(default_factory=lambda: secrets.token_hex(8))


def keep(request: HttpRequest, pending: Pending, uploads: Uploads) -> None:
    """Store it in place of this admin's last one. The files are kept only if they hold a price list."""
    outcome = {name: getattr(pending.outcome, name) for name in (*_LISTS, "tallies")}
    content = {"via": pending.via, "title": pending.title, "listings": pending.listings} | outcome
    files = [(name, base64.b64encode(data).decode()) for name, data in uploads.files if pending.listings]
    stored = {"token": pending.token, "content": _pack(content), "uploads": _pack([files, uploads.table])}
    Preview.objects.filter(created__lt=timezone.now() - LIFE).delete()
    Preview.objects.update_or_create(user_id=_user_id(request), defaults=stored)


def find(request: HttpRequest, token: str) -> Pending | None:
    if not (content := _column(request, token, "content")):
        return None
    lists: dict[str, Any] = {name: [kind(*row) for row in content[name]] for name, kind in _LISTS.items()}
    tallies = {file: Counter(tally) for file, tally in content["tallies"].items()}
    listings = [Listing(*listing) for listing in content["listings"]]
    return Pending(content["via"], content["title"], Outcome(tallies=tallies, **lists), listings, token)


def uploads_of(request: HttpRequest, token: str) -> Uploads:
    files, table = _column(request, token, "uploads") or ([], "")
    return Uploads([(name, base64.b64decode(data)) for name, data in files], table)


def discard(request: HttpRequest, token: str) -> None:
    _mine(request, token).delete()


def _mine(request: HttpRequest, token: str) -> Any:
    return Preview.objects.filter(user_id=_user_id(request), token=token, created__gte=timezone.now() - LIFE)


def _column(request: HttpRequest, token: str, name: str) -> Any:
    packed = _mine(request, token).values_list(name, flat=True).first()
    return packed and json.loads(zlib.decompress(packed))


def _pack(document: Any) -> bytes:
    return zlib.compress(json.dumps(document).encode(), 1)


def _user_id(request: HttpRequest) -> int:
    assert request.user.pk is not None, "Only the admin's pages keep previews."
    return request.user.pk
