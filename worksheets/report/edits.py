"""The one-click edits of a result. Each sizes again on today's catalog and adds a revision."""

from collections.abc import Sequence

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from catalog.unit_choice import chosen_units
from sizing.prose import render
from sizing.reading import InvalidApplicationError
from sizing.results import Json, Verdict, failures
from worksheets import answers, revisions
from worksheets.answers import Answer
from worksheets.desk.roles import REVIEW
from worksheets.models import Revision
from worksheets.report.views import revision_or_404


class RefusedError(Exception):
    """The message tells the customer why nothing was changed. It may hold marked quantities."""


@require_POST
def choose(request: HttpRequest, token: str, number: int) -> HttpResponse:
    base = revision_or_404(token, number)
    package = _posted(request, "package", base.result["packages"])
    edit = {"choice": package["spec"], "package": None}
    return _edit(request, base, edit, f"Chose another package: {package['title']}")


@require_POST
def apply_change(request: HttpRequest, token: str, number: int) -> HttpResponse:
    base = revision_or_404(token, number)
    change = _posted(request, "change", base.result["changes"])
    return _edit(request, base, {"choice": None, **change["set"]}, f"Applied a change: {change['text']}")


def _posted(request: HttpRequest, key: str, entries: Sequence[Json]) -> Json:
    """Only a place in the stored result is posted, so nobody can send an edit of their own making."""
    by_place = {str(place): entry for place, entry in enumerate(entries)}
    if (entry := by_place.get(request.POST.get(key, ""))) is None:
        raise Http404(f"This result has no such {key}.")
    return entry


def _edit(request: HttpRequest, base: Revision, edit: Json, reason: str) -> HttpResponse:
    system = chosen_units(request, base.units)
    # Without `units`, the values that the edit puts in could tip the application into the other system.
    application = answers.edited(base.application, {**edit, "units": base.units})
    try:
        if base.number != base.worksheet.latest_number:
            raise revisions.StaleRevisionError
        if application != base.application:
            answer = _passing_answer(application)
            revisions.revise(base, answer, author=_engineer(request), reason=render(reason, system)[:200])
    except RefusedError as refusal:
        messages.error(request, f"Nothing was changed. {render(str(refusal), system)}")
    except revisions.StaleRevisionError:
        base.worksheet.refresh_from_db()
        if base.worksheet.latest.application != application:  # The same again is only a double click.
            messages.warning(
                request, "Nothing was changed: this worksheet has a newer revision, which is shown here."
            )
    return redirect(base.worksheet)


def _passing_answer(application: Json) -> Answer:
    next_step = "Use “Change and size again” for a fresh answer."
    try:
        answer = answers.answer(application)
    except InvalidApplicationError as error:
        causes = " ".join(dict.fromkeys(text for texts in error.errors.values() for text in texts))
        raise RefusedError(f"The catalog has changed since this was sized. {causes} {next_step}") from error
    if answer.result.status == Verdict.NO_MATCH:
        checks = answer.result.packages[0].checks if answer.result.packages else ()
        causes = " ".join(check.text for check in failures(checks))
        raise RefusedError(f"That does not pass on today's catalog. {causes} {next_step}")
    return answer


def _engineer(request: HttpRequest) -> User | None:
    user = request.user
    return user if isinstance(user, User) and user.has_perm(REVIEW) else None
