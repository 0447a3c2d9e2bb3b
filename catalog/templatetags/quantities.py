"""Writes SI values in the reader's units."""

from django import template
from django.template import Context

from sizing.brakes.catalog import Series
from sizing.prose import named_size, render, show
from sizing.units import System

register = template.Library()

MISSING = "not published"


@register.simple_tag(takes_context=True)
def quantity(context: Context, value: float | None, kind: str) -> str:
    """`{% quantity part.mass "mass" %}`"""
    return MISSING if value is None else show(value, kind, System(context["units"]))


@register.simple_tag(takes_context=True)
def disc_size(context: Context, size: float, series: Series) -> str:
    """A diameter or thickness of the discs that a series takes, as its maker names it."""
    return render(named_size(size, series.system), System(context["units"]))


@register.filter
def in_units(text: str, system: str) -> str:
    """For a sentence with marked quantities: `{{ fact.text|in_units:units }}`"""
    return render(text, System(system))
