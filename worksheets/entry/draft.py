"""A worksheet on its way in: the inputs, the paperwork and the files, until they are stored."""

import hashlib
import json
import re
import secrets
from dataclasses import dataclass, field
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.http import HttpRequest

from catalog.unit_choice import chosen_units
from sizing.units import System
from worksheets import revisions
from worksheets.answers import Answer
from worksheets.entry import filling
from worksheets.entry.layout import Layout
from worksheets.entry.layouts import LAYOUTS
from worksheets.entry.paperwork import ContactForm, DetailsForm, contact_of
from worksheets.entry.sheet import Sheet
from worksheets.entry.translation import Problem
from worksheets.models import Revision, Worksheet
from worksheets.models.enquiry import lock_enquiry_of
from worksheets.models.worksheet import Status
from worksheets.workflow.attachments import Tray
from worksheets.workflow.paperwork import changes_recorded

_FORM_KEY = re.compile(r"[0-9a-f]{32}")


def new_form_key() -> str:
    return secrets.token_hex(16)


def layout_of(revision: Revision) -> Layout:
    duty = revision.application["duty"]
    layout = LAYOUTS.get(revision.form)
    return layout if layout and layout.duty == duty else LAYOUTS[duty]


@dataclass
class Draft:
    sheet: Sheet
    details: DetailsForm
    contact: ContactForm
    tray: Tray
    form_key: str
    """Random, and part of a submission's digest: only the form that made a worksheet finds it again."""
    worksheet: Worksheet | None = None
    """The one that is being changed."""
    base: str = ""
    """The number of the revision that the change started from."""
    contact_seen: str = ""
    """A digest of the contact details then, so that a stale form does not undo newer ones."""
    paperwork_changes: list[str] = field(default_factory=list, init=False)
    """What `revise` has changed in the contact details and the files, which make no revision."""

    @classmethod
    def new(cls, sheet: Sheet) -> "Draft":
        return cls(sheet, DetailsForm(sheet.layout, None, {}), ContactForm(None, {}), Tray(), new_form_key())

    @classmethod
    def of(cls, request: HttpRequest, worksheet: Worksheet, *, changing: bool) -> "Draft":
        revision, contact = worksheet.latest, contact_of(worksheet)
        sheet = filling.filled(layout_of(revision), revision.application, System(revision.units))
        sheet.switch(chosen_units(request, revision.units))
        return cls(
            sheet=sheet,
            details=DetailsForm(sheet.layout, None, revision.details),
            contact=ContactForm(None, contact),
            tray=Tray(list(worksheet.attachments.all())),
            form_key=new_form_key(),
            worksheet=worksheet if changing else None,
            base=str(revision.number),
            contact_seen=_digest(contact),
        )

    @classmethod
    def posted(
        cls, request: HttpRequest, layout: Layout, worksheet: Worksheet | None, *, uploads: bool = True
    ) -> "Draft":
        sheet = Sheet.posted(layout, request.POST, chosen_units(request))
        form_key = sheet.typed.get("form_key", "")
        return cls(
            sheet=sheet,
            details=DetailsForm(layout, request.POST, {}),
            contact=ContactForm(request.POST, {}),
            tray=Tray.posted(request, worksheet, uploads=uploads),
            form_key=form_key if _FORM_KEY.fullmatch(form_key) else new_form_key(),
            worksheet=worksheet,
            base=sheet.typed.get("base", "")[:10],
            contact_seen=sheet.typed.get("contact_seen", "")[:64],
        )

    def problems(self) -> list[Problem]:
        """With all but the inputs of the sizing."""
        sent = self.worksheet and self.worksheet.status != Status.UNSENT and self.worksheet.email
        if self.contact.is_valid() and sent and self._new_contact().get("email") == "":
            self.contact.add_error("email", "The engineer needs this to answer you.")
        in_files = (
            [Problem("files", "Drawings and photos", " ".join(self.tray.errors))] if self.tray.errors else []
        )
        return [
            Problem(field.name, str(field.label), " ".join(map(str, field.errors)))
            for form in (self.details, self.contact)
            for field in form
            if field.errors
        ] + in_files

    @transaction.atomic
    def create(self, answer: Answer, author: User | None) -> Worksheet:
        contact, details = self.contact.given(), self.details.given()
        files = sorted(file.sha256 for file in self.tray.files)
        worksheet, made = revisions.create(
            answer,
            submission=_digest([self.form_key, answer.application, contact, details, files]),
            contact=contact,
            details=details,
            form=self.sheet.layout.slug,
            author=author,
        )
        if made and files:
            self.tray.attach_to(worksheet)
        else:
            self.tray.discard()
        return worksheet

    @transaction.atomic
    def revise(self, worksheet: Worksheet, answer: Answer, author: User | None) -> Revision | None:
        """None if the latest revision says the same, as after a double click. Raises `StaleRevisionError`."""
        lock_enquiry_of(worksheet)
        if worksheet.is_gone():
            raise revisions.StaleRevisionError
        latest = Worksheet.objects.select_for_update().get(pk=worksheet.pk).latest
        details = {key: text for key, text in (latest.details | self.details.given()).items() if text}
        stored = (latest.application, latest.details, latest.catalog_version)
        changed = latest.by_earlier_method or stored != (answer.application, details, answer.catalog_version)
        if changed and self.base != str(latest.number):
            raise revisions.StaleRevisionError
        with changes_recorded(latest.worksheet, author) as self.paperwork_changes:
            if contact := self._new_contact():
                for key, text in contact.items():
                    setattr(latest.worksheet, key, text)
                latest.worksheet.save(update_fields=list(contact))
            self.tray.attach_to(worksheet)
        if not changed:
            return None
        reason = "Inputs changed by an engineer" if author else "Inputs changed"
        return revisions.revise(latest, answer, details=details, author=author, reason=reason)

    def _new_contact(self) -> dict[str, str]:
        given = self.contact.given()
        return {} if _digest(given) == self.contact_seen else given


def _digest(content: Any) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
