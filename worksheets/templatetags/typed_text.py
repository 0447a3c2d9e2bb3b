"""Bounds the room that a person's text can take."""

from django import template

register = template.Library()

_MOST_LINES = 20


@register.filter
def flowed(text: str) -> str:
    """Lines after the twentieth run on, with a mark between them. No word is lost.

    Line by line, a comment that is within its limit could fill a hundred pages.
    """
    lines = text.splitlines()
    rest = " / ".join(line for line in lines[_MOST_LINES:] if line.strip())
    return "\n".join([*lines[:_MOST_LINES], rest]).rstrip()
