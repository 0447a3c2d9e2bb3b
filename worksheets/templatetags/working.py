import re

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

register = template.Library()


@register.filter
def subscripts(formula: str) -> SafeString:
    """
    >>> subscripts("T_d < J_discs·ω_m")
    'T<sub>d</sub> &lt; J<sub>discs</sub>·ω<sub>m</sub>'
    """
    return mark_safe(re.sub(r"(?<=\w)_([A-Za-z0-9]+)", r"<sub>\1</sub>", escape(formula)))
