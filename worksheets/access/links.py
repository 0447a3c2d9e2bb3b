"""A customer has no account: the token in a private link opens a worksheet or an enquiry."""

import re
from typing import NamedTuple

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404

from worksheets.models import Enquiry, Worksheet
from worksheets.models.worksheet import Status

_TOKEN = re.compile(r"[-\w]{20,40}", re.ASCII)
_YEAR = 365 * 24 * 3600


def worksheets_with(*tokens: str) -> QuerySet[Worksheet]:
    return Worksheet.objects.filter(token__in=tokens).exclude(status=Status.ERASED)


def worksheet_or_404(token: str) -> Worksheet:
    return get_object_or_404(worksheets_with(token))


def enquiry_or_404(token: str) -> Enquiry:
    return get_object_or_404(Enquiry, token=token, erased=False)


class TokenCookie(NamedTuple):
    """The tokens that a browser keeps, the last used first."""

    name: str
    most: int

    def read(self, request: HttpRequest) -> list[str]:
        kept = request.COOKIES.get(self.name, "").split(".")[: self.most]
        return [token for token in kept if _TOKEN.fullmatch(token)]

    def add(self, request: HttpRequest, response: HttpResponseBase, token: str) -> None:
        kept = ".".join(list(dict.fromkeys((token, *self.read(request))))[: self.most])
        response.set_cookie(
            self.name, kept, max_age=_YEAR, httponly=True, samesite="Lax", secure=request.is_secure()
        )

    def delete(self, response: HttpResponseBase) -> None:
        response.delete_cookie(self.name, samesite="Lax")
