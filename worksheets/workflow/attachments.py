"""Drawings and photos. An upload is stored at once, and waits until its form is accepted."""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import timedelta
from pathlib import PurePath

from django.core.files.base import ContentFile, File
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest
from django.utils import timezone

from worksheets import storage
from worksheets.models import Attachment, Worksheet

MAX_FILES = 5
MAX_MEGABYTES = 20
MAX_BYTES = MAX_MEGABYTES * 2**20
KINDS = "PDF, PNG, JPEG, DXF, DWG or STEP"
WAIT = timedelta(days=1)
_JPEG, _STEP = rb"\A\xff\xd8\xff", rb"ISO-10303-21"
SIGNATURES = {
    ".pdf": rb"%PDF-",
    ".png": rb"\A\x89PNG",
    ".jpg": _JPEG,
    ".jpeg": _JPEG,
    ".dxf": rb"SECTION|\AAutoCAD Binary DXF",
    ".dwg": rb"\AAC\d",
    ".step": _STEP,
    ".stp": _STEP,
}
_HEAD = 16_384
_MAX_NAME = 120
_KEY = re.compile(r"[0-9a-f]{32}")


@dataclass
class Tray:
    """The files that a form holds."""

    files: list[Attachment] = field(default_factory=list)
    removed: list[Attachment] = field(default_factory=list)
    """Those of the worksheet that are to go."""
    errors: list[str] = field(default_factory=list)
    _copies: list[str] = field(default_factory=list, init=False)
    """The stored names of the files that `attach_to` has copied."""

    @classmethod
    def posted(cls, request: HttpRequest, worksheet: Worksheet | None, *, uploads: bool = True) -> "Tray":
        """A stored file goes only if the form listed it, so a stale form cannot take a newer one."""
        listed, kept = _keys(request.POST.getlist("listed_file")), _keys(request.POST.getlist("kept_file"))
        own = list(worksheet.attachments.all()) if worksheet else []
        tray = cls(removed=[file for file in own if file.key in listed - kept])
        tray.files = [file for file in own if file not in tray.removed]
        found = list(Attachment.objects.filter(key__in=kept)) if kept else []
        if len(found) < len(kept):
            tray.errors.append("A file that was attached is no longer kept. Attach it again if it is needed.")
        for file in found:
            if not tray.holds(file.sha256) and tray.has_room_for(file.name):
                tray.files.append(file)
        for upload in request.FILES.getlist("files"):
            if uploads:
                tray.take(upload)
            else:
                tray.errors.append(f"“{_name(upload)}” has not been kept. Attach it again.")
        return tray

    def holds(self, sha256: str) -> bool:
        return any(file.sha256 == sha256 for file in self.files)

    def has_room_for(self, name: str) -> bool:
        if len(self.files) >= MAX_FILES:
            self.errors.append(f"“{name}” was left out: a worksheet takes {MAX_FILES} files at most.")
        return len(self.files) < MAX_FILES

    def take(self, upload: UploadedFile) -> None:
        name = _name(upload)
        if fault := _fault(upload, name):
            self.errors.append(f"“{name}” was left out: {fault}.")
            return
        digest = hashlib.sha256()
        for chunk in upload.chunks():
            digest.update(chunk)
        if self.holds(digest.hexdigest()) or not self.has_room_for(name):
            return
        file = Attachment(name=name, size=upload.size or 0, sha256=digest.hexdigest())
        try:
            with storage.guarded():
                sweep()
                _store(file, upload)
        except storage.StorageError as error:
            self.errors.append(f"“{name}” was left out. {error} Attach it again later, or go on without it.")
        else:
            self.files.append(file)

    def attach_to(self, worksheet: Worksheet) -> None:
        """Call it in a transaction. A file that another worksheet has is copied."""
        Worksheet.objects.select_for_update().get(pk=worksheet.pk)
        worksheet.attachments.filter(pk__in=[file.pk for file in self.removed]).delete()
        present = set(worksheet.attachments.values_list("sha256", flat=True))
        for file in [file for file in self.files if file.sha256 not in present][: MAX_FILES - len(present)]:
            if not Attachment.objects.filter(pk=file.pk, worksheet=None).update(worksheet=worksheet):
                self._copies.append(_copy(file, worksheet))
        self.discard()

    def discard_copies(self) -> None:
        """Delete the files that `attach_to` copied, once its transaction has been rolled back."""
        while self._copies:
            storage.discard(self._copies.pop())

    def discard(self) -> None:
        """Delete those that no worksheet has."""
        if self.files:
            Attachment.objects.filter(pk__in=[file.pk for file in self.files], worksheet=None).delete()


def sweep() -> int:
    """Delete the uploads of forms that were abandoned, and say how many."""
    return Attachment.objects.filter(worksheet=None, created__lt=timezone.now() - WAIT).delete()[0]


def _keys(texts: Iterable[str]) -> set[str]:
    return set([text for text in texts if _KEY.fullmatch(text)][: 4 * MAX_FILES])


def _name(upload: UploadedFile) -> str:
    """Django has taken out the folders and whatever cannot be printed."""
    path = PurePath(upload.name or "file")
    suffix = path.suffix[:10]
    return path.stem[: _MAX_NAME - len(suffix)] + suffix


def _fault(upload: UploadedFile, name: str) -> str:
    suffix = PurePath(name).suffix.lower()
    if suffix not in SIGNATURES:
        return f"a file must be {KINDS}"
    if not upload.size:
        return "it is empty"
    if upload.size > MAX_BYTES:
        return f"it is over {MAX_MEGABYTES} MB"
    if not re.search(SIGNATURES[suffix], upload.read(_HEAD)):
        return f"it does not hold what a {suffix} file should"
    return ""


def _copy(file: Attachment, worksheet: Worksheet) -> str:
    """Give the worksheet a file of its own with the same content, and return its stored name."""
    try:
        content = storage.read(file.file.name)
    except storage.MissingFileError as error:
        raise storage.MissingFileError(f"“{file.name}” is no longer kept: untick it.") from error
    copy = Attachment(worksheet=worksheet, name=file.name, size=file.size, sha256=file.sha256)
    _store(copy, ContentFile(content))
    return copy.file.name


def _store(file: Attachment, content: File) -> None:
    """Store the content and then the row. If the row cannot be stored, the content does not stay."""
    file.file.save(file.name, content, save=False)
    try:
        file.save()
    except Exception:
        storage.discard(file.file.name)
        raise
