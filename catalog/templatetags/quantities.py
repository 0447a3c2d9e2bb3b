"""Writes SI values in the reader's units."""

from django import template
from django.template import Context

from sizing.prose import render, show
from sizing.units import System

register = template.Library()

MISSING = "not published"


@register.simple_tag(takes_context=True)
def quantity(context: Context, value: float | None, kind: str) -> str:
    """`{% quantity disc.diameter "size" %}`"""
    return MISSING if value is None else show(value, kind, System(context["units"]))


@register.filter
def in_units(text: str, system: str) -> str:
    """For a sentence with marked quantities: `{{ fact.text|in_units:units }}`"""
    return render(text, System(system))
