from typing import Any

from django import template
from django.http import HttpRequest

from catalog.pages.sections import SECTIONS

register = template.Library()


@register.inclusion_tag("catalog/_tabs.html")
def catalog_tabs(request: HttpRequest) -> dict[str, Any]:
    here = request.resolver_match.url_name if request.resolver_match else None
    return {"tabs": [(section, any(url.name == here for url in section.urls)) for section in SECTIONS]}
