"""Finds a part number or model code in every section of the catalog."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalog.pages import retired
from catalog.pages.sections import SECTIONS
from sizing.codes import plain_code
from sizing.reading import printable

MOST_HITS = 100


@require_safe
def search(request: HttpRequest) -> HttpResponse:
    query = printable(request.GET.get("q", "")).strip()
    wanted = plain_code(query)
    searches = [*(section.search for section in SECTIONS), retired.search]
    hits = [hit for find in searches for hit in find(query)] if wanted else []
    hits.sort(key=lambda hit: wanted not in map(plain_code, hit.code.split("·")))
    return render(
        request, "catalog/search.html", {"query": query, "hits": hits[:MOST_HITS], "found": len(hits)}
    )
