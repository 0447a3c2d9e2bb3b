"""The start page, and the worksheet: new, changed or copied."""

from io import BytesIO
from itertools import groupby
from typing import cast

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_http_methods, require_safe

from catalog.unit_choice import chosen_units, remember_units
from sizing.fields import MAX_TEXT
from worksheets import revisions, storage
from worksheets.access import keys
from worksheets.access.links import worksheet_or_404
from worksheets.access.roles import REVIEW
from worksheets.answers import Answer
from worksheets.entry import actions, filling, joining, outcome, recent
from worksheets.entry.draft import Draft, layout_of, new_form_key
from worksheets.entry.layout import Layout
from worksheets.entry.layouts import LAYOUTS
from worksheets.entry.pages import worksheet_page
from worksheets.entry.sheet import Sheet
from worksheets.entry.translation import Problem
from worksheets.models import Worksheet

form_methods = require_http_methods(["GET", "HEAD", "POST"])
_NAMING_KEYS = ("caliper", "series", "only")
_PAPERWORK_SAVED = "Your contact details and files are saved."
_UNCHANGED = "The latest revision already has these inputs."


def find_layout(slug: str) -> Layout:
    if slug not in LAYOUTS:
        raise Http404("There is no such worksheet.")
    return LAYOUTS[slug]


@require_safe
@cache_control(private=True, no_cache=True)
def start(request: HttpRequest) -> HttpResponse:
    groups = [
        (name, list(layouts)) for name, layouts in groupby(LAYOUTS.values(), lambda layout: layout.group)
    ]
    return render(
        request, "entry/start.html", {"groups": groups, "worksheets": recent.worksheets(request)[:3]}
    )


@form_methods
def worksheet(request: HttpRequest, duty: str) -> HttpResponse:
    layout, system = find_layout(duty), chosen_units(request)
    if request.method == "POST":
        return _receive(request, Draft.posted(request, layout, None))
    example = request.GET.get("example") == "1"
    sheet = filling.example(layout, system) if example else Sheet.new(layout, system)
    only = next(filter(None, map(request.GET.get, _NAMING_KEYS)), "")
    if only and "only" in sheet.specs:
        sheet.typed.update(layout.with_only, only=only[:MAX_TEXT])
        return worksheet_page(request, Draft.new(sheet))
    return worksheet_page(request, Draft.new(sheet), same_for_all=(layout.slug, system, example))


@form_methods
def revise(request: HttpRequest, token: str) -> HttpResponse:
    return _reopen(request, worksheet_or_404(token), changing=True)


@form_methods
def copy(request: HttpRequest, token: str) -> HttpResponse:
    return _reopen(request, worksheet_or_404(token), changing=False)


@require_safe
@never_cache
def attachment(request: HttpRequest, token: str, pk: int) -> FileResponse:
    found = get_object_or_404(worksheet_or_404(token).attachments, pk=pk)
    try:
        content = BytesIO(storage.read(found.file.name))
    except storage.MissingFileError:
        raise Http404("This file is no longer kept.") from None
    return FileResponse(
        content, as_attachment=True, filename=found.name, content_type="application/octet-stream"
    )


@form_methods
@never_cache
def recent_worksheets(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        response = redirect("recent")
        recent.forget(response)
        keys.forget(response)
        return response
    return render(
        request, "entry/recent.html", {"worksheets": recent.worksheets(request), "most": recent.MOST}
    )


def give_back(request: HttpRequest, warning: str, *, status: int, files: bool = True) -> HttpResponse | None:
    """The worksheet that a refused request held, as it was typed. None if it held no worksheet."""
    route = request.resolver_match
    if not route or request.method != "POST" or route.view_name not in ("worksheet", "revise", "copy"):
        return None
    stored = None if route.view_name == "worksheet" else worksheet_or_404(route.kwargs["token"])
    layout = layout_of(stored.latest) if stored else find_layout(route.kwargs["duty"])
    draft = Draft.posted(request, layout, stored if route.view_name == "revise" else None, uploads=files)
    # Another site may have sent this, and whoever knows a form's key could find its worksheet.
    draft.form_key = new_form_key()
    return worksheet_page(request, draft, warning=warning, status=status)


def _reopen(request: HttpRequest, stored: Worksheet, *, changing: bool) -> HttpResponse:
    if request.method == "POST":
        return _receive(
            request, Draft.posted(request, layout_of(stored.latest), stored if changing else None)
        )
    draft = Draft.of(request, stored, changing=changing)
    return worksheet_page(
        request, draft, notes=outcome.stored_questions(draft.sheet, stored.latest.loaded_result)
    )


def _receive(request: HttpRequest, draft: Draft) -> HttpResponse:
    if action := request.POST.get("action"):
        effect = actions.apply(draft.sheet, action)
        return worksheet_page(request, draft, problems=effect.problems, focus=effect.focus)
    sized = outcome.size(draft.sheet, brief=False)
    problems: list[Problem] = sized.problems + draft.problems() + joining.problems(request)
    if problems or not sized.answer:
        return worksheet_page(request, draft, problems=problems, notes=sized.notes)
    try:
        with storage.guarded():
            return _store(request, draft, sized.answer)
    except storage.StorageError as error:
        draft.tray.discard_copies()
        warning = f"Nothing has been saved. {error} What you typed is below, ready to be sent again."
        return worksheet_page(request, draft, warning=warning, status=503)


def _store(request: HttpRequest, draft: Draft, answer: Answer) -> HttpResponse:
    engineer = cast(User, request.user) if request.user.has_perm(REVIEW) else None
    stored = draft.worksheet or joining.create(request, draft, answer, engineer)
    if draft.worksheet:
        try:
            if not draft.revise(stored, answer, engineer):
                messages.info(request, _PAPERWORK_SAVED if draft.paperwork_changes else _UNCHANGED)
        except revisions.StaleRevisionError:
            return _overtaken(request, draft, stored)
    response = redirect("desk:review", stored.reference) if engineer else redirect(stored)
    remember_units(request, response, draft.sheet.system)
    if not draft.worksheet:
        joining.remember(request, response, stored)
    if not engineer:
        recent.remember(request, response, stored)
    return response


def _overtaken(request: HttpRequest, draft: Draft, stored: Worksheet) -> HttpResponse:
    draft.tray.discard_copies()
    if stored.is_gone():
        draft.tray.discard()
        raise Http404("This worksheet has been erased.")
    stored.refresh_from_db()
    latest = stored.latest
    base = (
        stored.revisions.filter(number=draft.base).first()
        if draft.base.isascii() and draft.base.isdigit()
        else None
    )
    draft.base = str(latest.number)
    warning = (
        f"Revision {latest.number} was made after this form was opened, so nothing has been saved. "
        "What you typed is below: send it again to put it in that revision's place."
    )
    missed = revisions.differences(base, latest) if base else []
    return worksheet_page(request, draft, warning=warning, missed=missed, status=409)
