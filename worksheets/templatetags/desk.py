"""Tags and filters of the desk's pages."""

from datetime import datetime

from django import template
from django.utils.http import urlencode
from django.utils.timesince import timesince

from sizing.results import Json
from worksheets.models import ImpactRun

register = template.Library()


@register.simple_tag
def latest_impact() -> ImpactRun | None:
    """All that the admin may know of the worksheets: how many a catalog change has touched."""
    return ImpactRun.objects.order_by("pk").last()


@register.filter
def age(moment: datetime) -> str:
    return timesince(moment, depth=1)


@register.filter
def as_query(spec: Json) -> str:
    """A package's spec, as the form that checks one would send it."""
    given = {key: typed for key, typed in spec.items() if typed is not None}
    return urlencode(
        {key: str(typed).lower() if isinstance(typed, bool) else typed for key, typed in given.items()}
    )
