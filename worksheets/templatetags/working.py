import re

from django import template
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from released_names.records import also_takes_json
from sizing.results import Step

register = template.Library()


@register.filter
def subscripts(formula: str) -> SafeString:
    """
    >>> subscripts("T_d < J_discs·ω_m")
    'T<sub>d</sub> &lt; J<sub>discs</sub>·ω<sub>m</sub>'
    """
    return mark_safe(re.sub(r"(?<=\w)_([A-Za-z0-9]+)", r"<sub>\1</sub>", escape(formula)))


@register.filter
@also_takes_json
def equation(step: Step) -> SafeString:
    """A step of the working, from its symbol to its answer.

    >>> equation(Step("", "", "T_d", "", "2 × 3", "6"))
    'T<sub>d</sub> = 2 × 3 =<strong> 6</strong>'
    """
    sides = " ".join(f"{side} =" for side in (step.symbol, step.formula, step.numbers) if side)
    # The space goes inside the tag: one that overhangs a full line makes WeasyPrint break the line early.
    return format_html("{}<strong> {}</strong>", subscripts(sides), step.answer)


@register.filter
def cited(source: str, listed: list[str]) -> str:
    """A source by its number, if it is among those listed.

    >>> cited("A catalog", ["A book", "A catalog"]), cited("Sizing policy", [])
    ('Source 2', 'Sizing policy')
    """
    return f"Source {listed.index(source) + 1}" if source in listed else source
