"""Name any package, see all its checks, and use it. The form is the duty's own `choice` record."""

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from catalog.unit_choice import chosen_units
from sizing.fields import Field, Type
from sizing.reading import InvalidApplicationError
from sizing.results import Json, Package
from sizing.results.record import in_units
from worksheets import answers
from worksheets.access.engineers import DeskRequest, engineers_only
from worksheets.desk.actions import OpenWorksheet, choose, choosing, show_errors
from worksheets.desk.review import STALE, open_worksheet, what_happened
from worksheets.forms.once import happens_once
from worksheets.models.worksheet import Status
from worksheets.workflow.versions import version_seen

_FLAGS = {"true": True, "false": False}


class PackageForm(forms.Form):
    """It only collects text: the one validation reads it."""

    def __init__(self, specs: tuple[Field, ...], data: QueryDict | None, initial: Json) -> None:
        shown = {
            key: str(typed).lower() if isinstance(typed, bool) else typed for key, typed in initial.items()
        }
        super().__init__(data, initial=shown)
        self.specs = specs
        self.fields.update({spec.key: _form_field(spec) for spec in specs})

    def spec(self) -> Json:
        typed = ((spec, self.cleaned_data[spec.key]) for spec in self.specs)
        return {spec.key: _FLAGS[text] if spec.type == Type.FLAG else text for spec, text in typed if text}


def _form_field(spec: Field) -> forms.Field:
    choices = {"true": "Yes", "false": "No"} if spec.type == Type.FLAG else spec.choices
    if choices:
        return forms.ChoiceField(
            label=spec.label, required=False, choices=[("", "As it suits"), *choices.items()]
        )
    hints = {Type.QUANTITY: "With its unit.", Type.TEXT: "A part number or a model code."}
    return forms.CharField(label=spec.label, required=False, help_text=hints.get(spec.type, ""))


@engineers_only
@require_http_methods(["GET", "HEAD", "POST"])
@happens_once
def try_package(request: DeskRequest, reference: str) -> HttpResponse:
    case = open_worksheet(request, reference)
    record = next((spec for spec in answers.fields_of(case.worksheet.duty) if spec.key == "choice"), None)
    if record is None or case.worksheet.status == Status.ERASED:
        raise Http404
    data = request.POST or request.GET
    known = case.revision.loaded_result.packages or case.revision.loaded_result.nearest
    asked = any(spec.key in data for spec in record.fields)
    form = PackageForm(record.fields, data if asked else None, known[0].spec if known else {})
    package, conflict = _preview(case, form), ""
    if package and request.method == "POST":
        try:
            done = choose(case, version_seen(request), form.spec())
        except STALE:
            conflict = what_happened(case.worksheet)
        else:
            messages.success(request, done)
            return redirect("desk:review", reference)
    context = {
        "worksheet": case.worksheet,
        "form": form,
        "conflict": conflict,
        "package": in_units(package, chosen_units(request, case.revision.units)),
    }
    return render(request, "desk/trial.html", context, status=409 if conflict else 200)


def _preview(case: OpenWorksheet, form: PackageForm) -> Package | None:
    if not form.is_valid():
        return None
    if not form.spec():
        form.add_error(None, "Name the package that you want to check.")
        return None
    try:
        application = answers.edited(case.revision.application, choosing(form.spec()))
        result = answers.answer(application, brief=True).result
    except InvalidApplicationError as error:
        show_errors(form, error, "choice.")
        return None
    if not result.package:
        form.add_error(None, "This package cannot be rated for this application.")
    return result.package
