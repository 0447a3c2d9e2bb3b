"""Renders the worksheet's page."""

from collections.abc import Hashable, Mapping, Sequence

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_cache_control

from catalog import version
from catalog.unit_choice import remember_units
from worksheets.entry.draft import Draft
from worksheets.entry.forms import SheetForm
from worksheets.entry.outcome import Note
from worksheets.entry.translation import Problem
from worksheets.revisions import Difference
from worksheets.workflow import attachments

_FILE_RULES = {
    "most": attachments.MAX_FILES,
    "megabytes": attachments.MAX_MEGABYTES,
    "bytes": attachments.MAX_BYTES,
    "kinds": attachments.KINDS,
    "accept": ",".join(attachments.SIGNATURES),
}


@version.cached
def _drawn_inputs() -> dict[Hashable, str]:
    """Inputs list the catalog's makers and quote its policy, so each catalog version starts with none."""
    return {}


def worksheet_page(
    request: HttpRequest,
    draft: Draft,
    *,
    problems: Sequence[Problem] = (),
    notes: Mapping[str, Note] | None = None,
    focus: str = "",
    warning: str = "",
    missed: Sequence[Difference] = (),
    status: int = 200,
    same_for_all: Hashable = None,
) -> HttpResponse:
    """The page of a draft. `missed` is what someone else changed while the form was open.

    Drawing the inputs is most of the work. Those that hold nothing of the visitor's, as on a blank
    worksheet, are drawn once, and kept under the key `same_for_all`.
    """
    kept = _drawn_inputs() if same_for_all else {}
    if same_for_all not in kept:
        kept[same_for_all] = SheetForm(draft.sheet, problems, notes, focus).html()
    context = {
        "draft": draft,
        "layout": draft.sheet.layout,
        "inputs": kept[same_for_all],
        "problems": problems,
        "warning": warning,
        "missed": missed,
        "file_rules": _FILE_RULES,
    }
    response = render(request, "entry/worksheet.html", context, status=status)
    # Not no-store: Back would then lose what was typed, in a browser without JavaScript.
    patch_cache_control(response, private=True, no_cache=True)
    if request.method == "POST" or "units" in request.GET:
        remember_units(request, response, draft.sheet.system)
    return response
