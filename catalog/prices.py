"""Who may see prices: everyone, or only staff and those who are sent a quotation."""

from typing import Any

from django.http import HttpRequest

from catalog import branding


def are_public() -> bool:
    """Whether prices may go to anyone. Ask this for the API, mail and a customer's PDF."""
    return branding.current().public_prices


def may_see(request: HttpRequest) -> bool:
    """Whether the page for this request may show prices.

    Permissions decide it, and not `is_staff`, which a user keeps after leaving the catalog admins.
    """
    user: Any = getattr(request, "user", None)
    return are_public() or bool(
        user and (user.has_module_perms("catalog") or user.has_perm("worksheets.review_worksheet"))
    )
