"""The review page's forms. Each knows when it is on offer and what it does."""

from dataclasses import dataclass
from typing import Any, ClassVar

from django import forms
from django.contrib.auth.models import User
from django.http import QueryDict

from sizing.reading import InvalidApplicationError
from sizing.results import Json, Verdict
from worksheets import answers, revisions
from worksheets.desk import approving, progress, roles
from worksheets.desk.rechecks import Recheck
from worksheets.desk.timeline import acting
from worksheets.desk.typed_text import MessageField
from worksheets.models import Revision, Worksheet
from worksheets.models.worksheet import Status

_SIZED_AGAIN = "Sized again on the current catalog"


@dataclass(frozen=True)
class Case:
    """A worksheet as one engineer has it on the page."""

    worksheet: Worksheet
    revision: Revision
    recheck: Recheck | None
    engineer: User


class Action(forms.Form):
    name: ClassVar[str]
    overwrites: ClassVar[bool] = True
    """Whether it must be refused when someone else has acted since the page was drawn."""

    def __init__(self, case: Case, data: QueryDict | None = None) -> None:
        super().__init__(data, auto_id=f"{self.name}-%s")
        self.case, self.worksheet = case, case.worksheet
        self.prepare()

    def prepare(self) -> None:
        """Fit the fields to the case."""

    def offered(self) -> bool:
        return True

    def perform(self, seen: int) -> str:
        """Gives the confirmation. Raises a stale error, or `InvalidApplicationError`."""
        raise NotImplementedError


class Claim(Action):
    name = "claim"

    def offered(self) -> bool:
        return self.worksheet.engineer_id != self.case.engineer.pk

    def perform(self, seen: int) -> str:
        progress.assign(self.worksheet, seen, self.case.engineer, self.case.engineer)
        return "It is yours."


class EngineerField(forms.ModelChoiceField):
    def label_from_instance(self, obj: Any) -> str:
        return roles.name_of(obj)


class Assign(Action):
    name = "assign"

    def prepare(self) -> None:
        self.fields["engineer"] = EngineerField(
            roles.engineers(),
            label="Assign to",
            empty_label="Nobody",
            required=False,
            initial=self.worksheet.engineer_id,
        )

    def perform(self, seen: int) -> str:
        engineer = self.cleaned_data["engineer"]
        progress.assign(self.worksheet, seen, self.case.engineer, engineer)
        return f"Assigned to {roles.name_of(engineer) if engineer else 'nobody'}."


class Note(Action):
    name = "note"
    overwrites = False
    text = MessageField("Internal note", help_text="The customer never sees it.")

    def perform(self, seen: int) -> str:
        progress.note(self.worksheet, self.case.engineer, self.cleaned_data["text"])
        return "Note saved."


class Ask(Action):
    name = "ask"
    text = MessageField("Ask the customer")

    def perform(self, seen: int) -> str:
        progress.ask(self.worksheet, seen, self.case.engineer, self.cleaned_data["text"])
        return f"Question sent.{_unmailed(self.worksheet)}"


class Decline(Action):
    name = "decline"
    text = MessageField("Reason for declining", help_text="The customer reads it.")

    def offered(self) -> bool:
        return self.worksheet.status not in (Status.APPROVED, Status.DECLINED)

    def perform(self, seen: int) -> str:
        progress.decline(self.worksheet, seen, self.case.engineer, self.cleaned_data["text"])
        return f"Declined.{_unmailed(self.worksheet)}"


class Approve(Action):
    name = "approve"
    acknowledged = forms.Field(label="Open items", required=False, widget=forms.CheckboxSelectMultiple)
    override_reason = MessageField(
        "Why you approve it in spite of the failed check",
        max_length=1000,
        help_text="The report prints this on its first page.",
        error_messages={"required": "A package that fails a check needs a written reason."},
    )
    message = MessageField("Message to the customer (optional)", rows=2, required=False)

    def prepare(self) -> None:
        self.items = approving.open_items(self.case.revision)
        if self.case.revision.result["status"] != Verdict.NO_MATCH:
            del self.fields["override_reason"]

    def offered(self) -> bool:
        current = bool(self.case.revision.result["packages"]) and not self.case.recheck
        return current and self.worksheet.status != Status.APPROVED

    def clean_acknowledged(self) -> list[str]:
        ticked = self.cleaned_data["acknowledged"] or []
        if left := sum(item.key not in ticked for item in self.items):
            raise forms.ValidationError(f"Acknowledge each open item first: {left} left.")
        return ticked

    def perform(self, seen: int) -> str:
        approval = approving.approve(
            self.case.revision,
            seen,
            self.case.engineer,
            self.case.recheck,
            override_reason=self.cleaned_data.get("override_reason", ""),
            message=self.cleaned_data["message"],
        )
        return f"Approved as revision {approval.revision.number}.{_unmailed(self.worksheet)}"


class Settle(Action):
    name = "settle"

    def offered(self) -> bool:
        wanted = self.worksheet.flagged or self.worksheet.open_since is not None
        return self.worksheet.status == Status.APPROVED and wanted

    def perform(self, seen: int) -> str:
        progress.settle(self.worksheet, seen, self.case.engineer)
        return "The approval stands."


class Factor(Action):
    name = "factor"
    service_factor = forms.CharField(
        label="Service factor (empty for the usual)",
        required=False,
        widget=forms.TextInput({"inputmode": "decimal"}),
    )

    def prepare(self) -> None:
        self.initial["service_factor"] = self.case.revision.application.get("service_factor")

    def offered(self) -> bool:
        return any(field.key == "service_factor" for field in answers.fields_of(self.worksheet.duty))

    def perform(self, seen: int) -> str:
        factor = self.cleaned_data["service_factor"] or None
        return correct(self.case, seen, {"service_factor": factor}, "Service factor changed")


class Pick(Action):
    name = "pick"

    def prepare(self) -> None:
        places = range(len(self.case.revision.result["packages"]))
        self.fields["place"] = forms.TypedChoiceField(choices=[(n, n) for n in places], coerce=int)

    def perform(self, seen: int) -> str:
        spec = self.case.revision.result["packages"][self.cleaned_data["place"]]["spec"]
        reason = "Another package chosen" if self.cleaned_data["place"] else _SIZED_AGAIN
        return correct(self.case, seen, choosing(spec), reason)


class Rank(Action):
    name = "rank"

    def offered(self) -> bool:
        return bool(self.case.recheck or self.case.revision.result["chosen"])

    def perform(self, seen: int) -> str:
        reason = _SIZED_AGAIN if self.case.recheck else "Back to the best-ranked package"
        return correct(self.case, seen, choosing(None), reason)


ACTIONS = {
    action.name: action for action in (Claim, Assign, Note, Ask, Decline, Approve, Settle, Factor, Pick, Rank)
}


def choosing(spec: Json | None) -> Json:
    return {"choice": spec, "package": None}


def correct(case: Case, seen: int, changes: Json, reason: str) -> str:
    # Without `units`, what the engineer types could tip the customer's report into the other system.
    answer = answers.answer(
        answers.edited(case.revision.application, {**changes, "units": case.revision.units})
    )
    with acting(case.worksheet, seen):
        revision = revisions.revise(case.revision, answer, author=case.engineer, reason=reason)
    return f"{reason}: this is now revision {revision.number}."


def show_errors(form: forms.Form, error: InvalidApplicationError, prefix: str = "") -> None:
    """Each beside its field, if the form has it."""
    for path, messages in error.errors.items():
        name = path.removeprefix(prefix)
        for message in messages:
            form.add_error(name if name in form.fields else None, message)


def _unmailed(worksheet: Worksheet) -> str:
    return "" if worksheet.email else " There is no e-mail address, so pass on the customer's link yourself."
