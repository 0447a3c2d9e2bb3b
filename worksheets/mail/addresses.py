"""E-mail addresses: the form in which a mail server takes one, and when two are the same."""

from contextlib import suppress

import idna
from django.db.models import QuerySet

from worksheets.models import Worksheet


def in_ascii(address: str) -> str:
    """The address with its domain in ASCII, by IDNA 2008. Raises `idna.IDNAError` for a domain that has none.

    Django would use IDNA 2003, which makes it another domain, strasse.example.

    >>> in_ascii("buyer@Straße.example")
    'buyer@xn--strae-oqa.example'
    """
    local, at, domain = address.rpartition("@")
    return address if domain.isascii() else local + at + idna.encode(domain, uts46=True).decode()


def comparable(address: str) -> str:
    """The same text for every way of writing one address, whatever the case or script of its letters."""
    with suppress(idna.IDNAError):
        address = in_ascii(address)
    return address.lower()


def worksheets_with(address: str) -> QuerySet[Worksheet]:
    """Every worksheet that has this address. It reads them all, because SQLite folds only ASCII's case."""
    wanted = comparable(address)
    stored = Worksheet.objects.exclude(email="").values_list("pk", "email").iterator()
    return Worksheet.objects.filter(pk__in=[pk for pk, email in stored if comparable(email) == wanted])
