"""Bounds the room that a person's text can take, and the time that a PDF needs to set it."""

import re

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

register = template.Library()

_MOST_LINES = 20
_PIECE = re.compile(r"(?s)(?:\S{0,40}\s){1,20}|\S{1,40}")
"""Up to twenty ordinary words, or forty letters of a longer one."""


@register.filter
def flowed(text: str) -> SafeString:
    """The text as HTML. Lines after the twentieth run on, with a slash between them. No word is lost.

    Line by line, a comment that is within its limit could fill a hundred pages. It is also cut into pieces
    that a line may break between, because WeasyPrint's time grows with the square of a piece's length.
    """
    lines = text.splitlines()
    rest = " / ".join(line for line in lines[_MOST_LINES:] if line.strip())
    pieces = _PIECE.findall("\n".join([*lines[:_MOST_LINES], rest]).rstrip() + " ")
    return mark_safe("<wbr>".join(map(escape, pieces)).rstrip())
