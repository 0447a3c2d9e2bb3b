"""Keeps the rendered parts of a result's page, since a revision never changes."""

import hashlib
import secrets

from django import template
from django.core.cache import cache
from django.template import Context
from django.utils.safestring import SafeString, mark_safe

register = template.Library()

_KEPT_SECONDS = 900
_TOKEN_PLACE = secrets.token_hex(16)
"""Stands for the CSRF token in a kept part, because each reader has a token of their own."""


@register.simple_tag(takes_context=True)
def include_kept(context: Context, name: str) -> SafeString:
    """Like `include`, for a template that reads nothing but `report`, its revision and its worksheet."""
    report = context["report"]
    # An erasure, which does change a revision, also changes the token.
    revision = (report.worksheet.token, report.revision.number, report.contact)
    standing = (report.latest, report.superseded, bool(report.approval))
    key = hashlib.sha256(
        repr((name, revision, standing, report.system, report.shows_prices)).encode()
    ).hexdigest()
    if (html := cache.get(key)) is None:
        assert context.template
        with context.push(csrf_token=_TOKEN_PLACE):
            html = context.template.engine.get_template(name).render(context)
        cache.set(key, html, _KEPT_SECONDS)
    return mark_safe(html.replace(_TOKEN_PLACE, str(context["csrf_token"])) if _TOKEN_PLACE in html else html)
