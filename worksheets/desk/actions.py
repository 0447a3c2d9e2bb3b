"""The review page's forms. Each knows when it is on offer and what it does."""

from dataclasses import dataclass
from typing import Any, ClassVar

from django import forms
from django.contrib.auth.models import User
from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict
from django.utils.datastructures import MultiValueDict

from sizing.reading import InvalidApplicationError
from sizing.results import Json, Verdict, stored
from sizing.units import System
from worksheets import answers, rechecks, revisions
from worksheets.access import roles
from worksheets.customer.questions import QuestionsForm
from worksheets.desk import approving
from worksheets.forms.typed_text import MessageField, only_printable
from worksheets.models import Revision, Worksheet
from worksheets.models.settlement import LONGEST_SETTLEMENT
from worksheets.models.worksheet import Status
from worksheets.rechecks import Recheck
from worksheets.report.open_items import OpenItem
from worksheets.workflow import progress
from worksheets.workflow.message_files import FilesField, MessageFiles, require_words_or_files
from worksheets.workflow.versions import acting


@dataclass(frozen=True)
class OpenWorksheet:
    """A worksheet as one engineer has it on the page."""

    worksheet: Worksheet
    revision: Revision
    recheck: Recheck | None
    engineer: User
    aside: Recheck | None = None
    """What sizing says today of an approved package, where that is nothing grave."""
    approved: Revision | None = None
    """The revision whose approval stands behind this one."""
    approval_recheck: Recheck | None = None


class Action(forms.Form):
    name: ClassVar[str]
    overwrites: ClassVar[bool] = True
    """Whether it must be refused when someone else has acted since the page was drawn."""

    def __init__(
        self,
        case: OpenWorksheet,
        data: QueryDict | None = None,
        files: MultiValueDict[str, UploadedFile] | None = None,
    ) -> None:
        super().__init__(data, files, auto_id=f"{self.name}-%s")
        self.case, self.worksheet = case, case.worksheet
        self.prepare()

    def prepare(self) -> None:
        """Fit the fields to the worksheet."""

    def offered(self) -> bool:
        return True

    def perform(self, seen: int) -> str:
        """Gives the confirmation. Raises a stale error, `ValidationError` or `InvalidApplicationError`."""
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


class AddNote(Action):
    name = "note"
    overwrites = False
    text = MessageField("Internal note", help_text="The customer never sees it.")

    def perform(self, seen: int) -> str:
        progress.note(self.worksheet, self.case.engineer, self.cleaned_data["text"])
        return "Note saved."


class AskCustomer(Action):
    name = "ask"
    text = MessageField("Ask the customer", required=False)
    files = FilesField()  # type: ignore[assignment]

    def clean(self) -> None:
        require_words_or_files(self)

    def perform(self, seen: int) -> str:
        with MessageFiles(self.worksheet, self.cleaned_data["files"]) as files:
            progress.ask(self.worksheet, seen, self.case.engineer, self.cleaned_data["text"], files=files)
        return f"Question sent.{_unmailed(self.worksheet)}"


class Questions(Action):
    """Asks for every input that would settle an open item. The customer's page has a field for each."""

    name = "questions"

    def prepare(self) -> None:
        revision = self.case.revision
        self.labels = [asked.label for asked in QuestionsForm(revision, System(revision.units)).asked]

    def offered(self) -> bool:
        return bool(self.labels) and not self.case.recheck and self.worksheet.status != Status.APPROVED

    def perform(self, seen: int) -> str:
        progress.ask(self.worksheet, seen, self.case.engineer, "", asks=self.labels)
        return f"Questions sent. The answers come back as a new revision.{_unmailed(self.worksheet)}"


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
        if self.case.revision.loaded_result.status != Verdict.NO_MATCH:
            del self.fields["override_reason"]
        for item in self.items:
            self.fields[f"settled_{item.key}"] = forms.CharField(
                label=f"How it was settled ({item.label or item.text})",
                required=False,
                max_length=LONGEST_SETTLEMENT,
                validators=[only_printable],
            )

    def settled_field(self, item: OpenItem) -> forms.BoundField:
        return self[f"settled_{item.key}"]

    @property
    def previewing(self) -> bool:
        return "preview" in self.data

    def offered(self) -> bool:
        current = bool(self.case.revision.loaded_result.packages) and not self.case.recheck
        return current and self.worksheet.status != Status.APPROVED

    def clean(self) -> None:
        """Writing how an item was settled acknowledges it, as a tick does."""
        ticked, settled = self.cleaned_data["acknowledged"] or [], self._as_signed()["settled"]
        left = sum(item.key not in ticked and not settled[item.key] for item in self.items)
        if left and not self.previewing:
            self.add_error("acknowledged", f"Acknowledge each open item first: {left} left.")

    def _as_signed(self) -> dict[str, Any]:
        """What the engineer has written for the report to print."""
        typed = self.cleaned_data
        settled = {item.key: " ".join(typed.get(f"settled_{item.key}", "").split()) for item in self.items}
        return {"override_reason": typed.get("override_reason", ""), "settled": settled}

    def preview(self) -> bytes:
        return approving.preview(self.case.revision, self.case.engineer, **self._as_signed())

    def perform(self, seen: int) -> str:
        case, message = self.case, self.cleaned_data["message"]
        approval = approving.approve(
            case.revision, seen, case.engineer, case.recheck, message=message, **self._as_signed()
        )
        return f"Approved as revision {approval.revision.number}.{_unmailed(self.worksheet)}"


class Settle(Action):
    name = "settle"

    def offered(self) -> bool:
        if self.worksheet.status == Status.APPROVED:
            return self.worksheet.flagged or self.worksheet.open_since is not None
        return self.worksheet.flagged_approval is not None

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
        same = str(factor) == str(self.initial["service_factor"])
        reason = _sized_again(self.case) if same else "Service factor changed"
        return correct(self.case, seen, {"service_factor": factor}, reason)


class ChoosePackage(Action):
    name = "pick"

    def prepare(self) -> None:
        places = range(len(self.case.revision.loaded_result.packages))
        self.fields["place"] = forms.TypedChoiceField(choices=[(n, n) for n in places], coerce=int)

    def perform(self, seen: int) -> str:
        revision, place = self.case.revision, self.cleaned_data["place"]
        if place == 0:
            return correct(
                self.case, seen, choosing(rechecks.spec_as_issued(revision)), _sized_again(self.case)
            )
        return choose(self.case, seen, revision.loaded_result.packages[place].spec)


class Rank(Action):
    name = "rank"

    def offered(self) -> bool:
        return bool(self.case.recheck or self.case.revision.loaded_result.chosen)

    def perform(self, seen: int) -> str:
        reason = _sized_again(self.case) if self.case.recheck else "Back to the best-ranked package"
        return correct(self.case, seen, choosing(None), reason)


ACTIONS = {
    action.name: action
    for action in (
        Claim,
        Assign,
        AddNote,
        AskCustomer,
        Questions,
        Decline,
        Approve,
        Settle,
        Factor,
        ChoosePackage,
        Rank,
    )
}


def choosing(spec: Json | None) -> Json:
    return {"choice": spec, "package": None}


def choose(case: OpenWorksheet, seen: int, spec: Json) -> str:
    """It may be the package that the revision already has, so the reason does not call it another."""
    return correct(case, seen, choosing(spec), "Package chosen by an engineer")


def correct(case: OpenWorksheet, seen: int, changes: Json, reason: str) -> str:
    """Makes the next revision, unless it would say the same. The customer reads `reason`."""
    # Without `units`, what the engineer types could tip the customer's report into the other system.
    answer = answers.answer(
        answers.edited(case.revision.application, {**changes, "units": case.revision.units})
    )
    outdated = case.recheck or case.revision.by_earlier_method
    if not outdated and stored.dump(answer.result) == case.revision.result:
        return f"That gives the same result, so revision {case.revision.number} stays as it is."
    with acting(case.worksheet, seen):
        revision = revisions.revise(case.revision, answer, author=case.engineer, reason=reason)
    standing = case.worksheet.standing_approval
    stands = f" The approved report, revision {standing.revision.number}, stands." if standing else ""
    return f"{reason}: this is now revision {revision.number}.{stands}"


def _sized_again(case: OpenWorksheet) -> str:
    basis = "by the current method" if case.revision.by_earlier_method else "on the current catalog"
    return f"Sized again {basis}"


def show_errors(form: forms.Form, error: InvalidApplicationError, prefix: str = "") -> None:
    """Each beside its field, if the form has it."""
    for path, messages in error.errors.items():
        name = path.removeprefix(prefix)
        for message in messages:
            form.add_error(name if name in form.fields else None, message)


def _unmailed(worksheet: Worksheet) -> str:
    return "" if worksheet.email else " There is no e-mail address, so pass on the customer's link yourself."
