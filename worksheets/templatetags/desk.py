"""Tags and filters of the desk's pages."""

import re
from datetime import datetime

from django import template
from django.forms import BoundField
from django.utils.http import urlencode
from django.utils.timesince import timesince

from sizing.results import Json
from worksheets.customer.conversation import ReplyForm
from worksheets.models import ImpactRun

register = template.Library()

_HIDDEN = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x9f\u200e\u200f\u202a-\u202e\u2066-\u2069]")
"""Control characters, and those that turn the direction of the text around them."""


@register.simple_tag
def latest_impact() -> ImpactRun | None:
    """All that the admin may know of the worksheets: how many a catalog change has touched."""
    return ImpactRun.objects.order_by("pk").last()


@register.simple_tag
def reply_files_field() -> BoundField:
    """The reply form's field for files, for the copy of that form on the customer's page."""
    return ReplyForm(auto_id="reply-%s")["files"]


@register.filter
def age(moment: datetime) -> str:
    return timesince(moment, depth=1)


@register.filter
def one_line(typed: str) -> str:
    """A customer's text for an engineer's mail, unable to start a line or a header of its own."""
    return _HIDDEN.sub("", " ".join(typed.split()))


@register.filter
def quoted(typed: str) -> str:
    """A customer's message for an engineer's mail, with every line marked as theirs."""
    return "\n".join(f"> {one_line(line)}" for line in typed.splitlines())


@register.filter
def as_query(spec: Json) -> str:
    """A package's spec, as the form that checks one would send it."""
    given = {key: typed for key, typed in spec.items() if typed is not None}
    return urlencode(
        {key: str(typed).lower() if isinstance(typed, bool) else typed for key, typed in given.items()}
    )
