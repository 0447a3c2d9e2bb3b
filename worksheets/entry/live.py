"""What htmx asks for while a worksheet is being typed. Nothing is stored, so no CSRF token is needed."""

import json

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from catalog.unit_choice import chosen_units, remember_units
from sizing.prose import render_all
from sizing.results import Json, Result, Status, Verdict
from worksheets.entry import actions, outcome
from worksheets.entry.forms import SheetForm
from worksheets.entry.outcome import Note
from worksheets.entry.sheet import Sheet
from worksheets.entry.views import find_layout

_VERDICTS = {
    Verdict.RECOMMENDED: "Passes every check",
    Verdict.NEEDS_REVIEW: "Needs an engineer's review",
    Verdict.NO_MATCH: "No match",
}
_MOST_ADVICE = 3


@csrf_exempt
@require_POST
@never_cache
def panel(request: HttpRequest, duty: str) -> HttpResponse:
    sheet = Sheet.posted(find_layout(duty), request.POST, chosen_units(request))
    sized = outcome.size(sheet, brief=True)
    wrong = [problem for problem in sized.problems if not problem.wanted]
    notes = sized.notes | {problem.name: Note(problem.message, "error") for problem in wrong}
    marks = {"notes": notes, "shares": sized.shares, "faulty": [problem.name for problem in sized.problems]}
    context = {
        "answer": sized.answer and render_all(_headline(sized.answer.result), sheet.system),
        "needed": [problem for problem in sized.problems if problem.wanted],
        "wrong": wrong,
        "questions": sized.questions,
        "doubts": sized.doubts,
        "lists": sheet.tables,
        "requests": sized.requests,
        "marks": json.dumps(marks),
    }
    return HttpResponse(render_to_string("entry/_live.html", context))


@csrf_exempt
@require_POST
@never_cache
def redraw(request: HttpRequest, duty: str) -> HttpResponse:
    """The inputs again, after a button has added a row or switched the units."""
    sheet = Sheet.posted(find_layout(duty), request.POST, chosen_units(request))
    effect = actions.apply(sheet, request.POST.get("action", ""))
    form = SheetForm(sheet, effect.problems, focus=effect.focus)
    response = HttpResponse(form.html())
    remember_units(request, response, sheet.system)
    return response


def _headline(result: Result) -> Json:
    best = next(iter(result.packages), None)
    fails = best is not None and result.status == Verdict.NO_MATCH
    lead = result.lead
    changes = list(enumerate(change.text for change in result.changes))[1 if lead and lead.set else 0 :]
    said = [row.text for row in (lead, *result.changes) if row]
    checks = best.checks if best else ()
    unsettled = [
        check.label for check in checks if check.status != Status.PASS and check.settled_by != "customer"
    ]
    verdict = _VERDICTS[result.status]
    if fails:
        verdict = "Fails: not offered"
    elif result.status == Verdict.NEEDS_REVIEW and not unsettled:
        verdict = "Needs an answer from you"
    return {
        "status": result.status.value,
        "verdict": verdict,
        "lead": lead and lead._asdict(),
        "state_note": result.state_note,
        "summary": best.summary if best and not fails else result.summary,
        "others_pass": fails and len(result.packages) > 1,
        "package": best and f"{best.maker} {best.part_number}",
        "open": unsettled,
        "changes": changes[:_MOST_ADVICE],
        "advice": [line for line in result.advice if line not in said][: max(_MOST_ADVICE - len(changes), 0)],
        "facts": [fact._asdict() for fact in result.facts],
    }
