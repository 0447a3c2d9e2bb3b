"""The edits that are made on a result's page. Each sizes again on today's catalog and adds a revision."""

from collections.abc import Sequence

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.text import Truncator
from django.views.decorators.http import require_POST

from catalog.unit_choice import chosen_units
from sizing.prose import render
from sizing.reading import InvalidApplicationError
from sizing.results import Json, Verdict, failures
from sizing.results.record import T
from worksheets import answers, revisions
from worksheets.access.roles import REVIEW
from worksheets.answers import Answer
from worksheets.customer.questions import QuestionsForm
from worksheets.customer.views import render_result, revision_or_404
from worksheets.models import Revision
from worksheets.report import offers


class RefusedError(Exception):
    """The message tells the customer why nothing was changed. It may hold marked quantities."""


@require_POST
def choose(request: HttpRequest, token: str, number: int) -> HttpResponse:
    base = revision_or_404(token, number)
    spec = _posted(request, "package", offers.specs(base.loaded_result))
    return _edit(request, base, {"choice": spec, "package": None}, "")


@require_POST
def apply_change(request: HttpRequest, token: str, number: int) -> HttpResponse:
    base = revision_or_404(token, number)
    change = _posted(request, "change", base.loaded_result.changes)
    return _edit(request, base, {"choice": None, **change.set}, f"Applied a change: {change.text}")


@require_POST
def answer_questions(request: HttpRequest, token: str, number: int) -> HttpResponse:
    """Unlike a choice, an answer is kept even if no package then passes: it is a fact about the machine."""
    base = revision_or_404(token, number)
    form = QuestionsForm(base, chosen_units(request, base.units), request.POST)
    if base.number != base.worksheet.latest_number:
        return _overtaken(request, base, form.application)
    if not (answer := form.answer):
        return render_result(request, base, {"questions": form, "refused": True})
    labels = ", ".join(question.label.lower() for question in form.answered)
    try:
        revisions.revise(base, answer, author=_engineer(request), reason=_short(f"Answered: {labels}"))
    except revisions.StaleRevisionError:
        return _overtaken(request, base, form.application)
    return redirect(base.worksheet)


def _posted(request: HttpRequest, key: str, entries: Sequence[T]) -> T:
    """Only a place in the stored result is posted, so nobody can send an edit of their own making."""
    by_place = {str(place): entry for place, entry in enumerate(entries)}
    if (entry := by_place.get(request.POST.get(key, ""))) is None:
        raise Http404(f"This result has no such {key}.")
    return entry


def _edit(request: HttpRequest, base: Revision, edit: Json, reason: str) -> HttpResponse:
    """With no `reason`, the revision's reason names the package that it now has."""
    system = chosen_units(request, base.units)
    # Without `units`, the values that the edit puts in could tip the application into the other system.
    application = answers.edited(base.application, {**edit, "units": base.units})
    try:
        if base.number != base.worksheet.latest_number:
            raise revisions.StaleRevisionError
        if application != base.application:
            answer = _passing_answer(application)
            reason = reason or f"Chose another package: {answer.result.packages[0].title}"
            revisions.revise(base, answer, author=_engineer(request), reason=_short(render(reason, system)))
    except RefusedError as refusal:
        messages.error(request, f"Nothing was changed. {render(str(refusal), system)}")
    except revisions.StaleRevisionError:
        return _overtaken(request, base, application)
    return redirect(base.worksheet)


def _short(reason: str) -> str:
    return Truncator(reason).chars(200)


def _overtaken(request: HttpRequest, base: Revision, application: Json) -> HttpResponse:
    """Shows the revision that was added after `base`. If it has this application, that was a double click."""
    base.worksheet.refresh_from_db()
    if base.worksheet.latest.application != application:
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
