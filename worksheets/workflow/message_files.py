"""The files that come with a message, from either side. They count towards the worksheet's limits."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from worksheets.models import Event, Worksheet
from worksheets.workflow import attachments
from worksheets.workflow.attachments import Tray


class _SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.Field):
    """Collects the uploads of a message's form. `MessageFiles` judges them."""

    def __init__(self) -> None:
        limits = (
            f"A worksheet holds {attachments.MAX_FILES} files of up to {attachments.MAX_MEGABYTES} MB each"
        )
        super().__init__(
            label="Attach files",
            required=False,
            help_text=f"{attachments.KINDS}. {limits}.",
            widget=_SeveralFiles({"accept": ",".join(attachments.SIGNATURES)}),
        )

    def to_python(self, value: Any) -> list[UploadedFile]:
        return list(value or ())


def require_words_or_files(form: forms.Form) -> None:
    if "text" not in form.errors and not (form.cleaned_data["text"] or form.cleaned_data["files"]):
        form.add_error("text", "Write a message, or attach a file.")


class MessageFiles:
    """A `with` block that stores the uploads, and deletes them again unless a message has taken them.

    Entering it raises `ValidationError` if any one is refused, so that a message never goes without its file.
    """

    def __init__(self, worksheet: Worksheet, uploads: Sequence[UploadedFile]) -> None:
        self.uploads = uploads
        self.earlier = list(worksheet.attachments.all()) if uploads else []
        self.tray = Tray(list(self.earlier))

    def __enter__(self) -> "MessageFiles":
        for upload in self.uploads:
            self.tray.take(upload)
        if self.tray.errors:
            self.tray.discard()
            again = ["Choose the other files again."] if len(self.uploads) > len(self.tray.errors) else []
            raise forms.ValidationError({"files": [*self.tray.errors, *again]})
        return self

    def __exit__(self, *_: object) -> None:
        self.tray.discard()

    def attach_to(self, event: Event) -> None:
        """Call it while the worksheet is held. A file that the worksheet already has is not stored twice."""
        new = [file for file in self.tray.files if file not in self.earlier]
        if self.uploads and not (new or event.text):
            raise forms.ValidationError({"files": "The worksheet already has this file."})
        if not new:
            return
        Tray(new).attach_to(event.worksheet)
        held = event.worksheet.attachments
        if held.filter(sha256__in=[file.sha256 for file in new]).count() < len(new):
            raise forms.ValidationError(
                {"files": "Someone else has just added files, and these no longer fit."}
            )
        held.filter(pk__in=[file.pk for file in new]).update(event=event)
