"""Who may see prices: everyone, or only staff and those who are sent a quotation."""

from typing import Any

from django.http import HttpRequest

from catalog import branding


def are_public() -> bool:
    """Whether prices may go to anyone. Ask this for the API, mail and a customer's PDF."""
    return branding.current().public_prices


def may_see(request: HttpRequest) -> bool:
    """Whether the page for this request may show prices."""
    user: Any = getattr(request, "user", None)
    return are_public() or bool(user and (user.is_staff or user.has_perm("worksheets.review_worksheet")))
