"""What htmx asks for while a worksheet is being typed. Nothing is stored, so no CSRF token is needed."""

import json
from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from catalog.unit_choice import chosen_units, remember_units
from sizing.results import Result, Status, Verdict
from sizing.results.record import in_units
from sizing.units import System
from worksheets.entry import actions, outcome
from worksheets.entry.forms import SheetForm
from worksheets.entry.outcome import Note
from worksheets.entry.sheet import Sheet
from worksheets.entry.views import find_layout
from worksheets.report import verdicts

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
        "answer": sized.answer and _headline(sized.answer.result, sheet.system),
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


def _headline(result: Result, system: System) -> dict[str, object]:
    """What the panel says of a result. Its further packages are left out before it is put into words."""
    others_pass = result.status == Verdict.NO_MATCH and len(result.packages) > 1
    result = in_units(replace(result, packages=result.packages[:1], nearest=()), system)
    checks, changes = result.package.checks if result.package else (), result.other_changes[:_MOST_ADVICE]
    said = [row.text for row in (result.lead, *result.changes) if row]
    return {
        "result": result,
        "verdict": verdicts.of_result(result),
        "others_pass": others_pass,
        "open": [
            check.label for check in checks if check.status != Status.PASS and check.settled_by != "customer"
        ],
        "changes": changes,
        "advice": [line for line in result.advice if line not in said][: _MOST_ADVICE - len(changes)],
    }
