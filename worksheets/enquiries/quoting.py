"""A quotation's life: drafted, issued, perhaps overtaken by a change, and ordered."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import cached_property

from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.utils import timezone

from catalog import branding
from worksheets import rechecks, storage, turns
from worksheets.access.roles import name_of
from worksheets.enquiries import mails, parts
from worksheets.enquiries.documents import render_pdf
from worksheets.enquiries.lines import Bill, Brake, Line
from worksheets.models import Enquiry, Quotation, QuotationNumber
from worksheets.models.worksheet import Status
from worksheets.workflow import progress
from worksheets.workflow.versions import StaleError, acting, store


@dataclass
class Standing:
    """A quotation as it stands today. The templates of both sides take it as `standing`."""

    quotation: Quotation

    @cached_property
    def bill(self) -> Bill:
        return Bill.of(self.quotation)

    @cached_property
    def outdated(self) -> list[str]:
        """A sentence for each of its worksheets that is no longer as it was quoted."""
        return list(_changes_since(self.quotation))

    @property
    def expired(self) -> bool:
        return self.quotation.valid_until < timezone.localdate()

    @property
    def seen(self) -> str:
        """Stands for all that a customer must have seen before ordering."""
        return f"{self.quotation.version}-{len(self.outdated)}-{self.expired:d}"


def _changes_since(quotation: Quotation) -> Iterator[str]:
    worksheets = {worksheet.reference: worksheet for worksheet in quotation.enquiry.worksheets}
    for brake in (Brake(**stored) for stored in quotation.brakes):
        worksheet = worksheets.get(brake.reference)
        name = f"{brake.tag} ({brake.reference})".strip() if len(worksheets) > 1 else "this brake"
        if worksheet is None or worksheet.latest_number != brake.revision:
            yield f"The worksheet for {name} has changed."
        elif worksheet.flagged:
            yield f"The catalog or the sizing method has changed, and an engineer has to check {name} again."
        elif worksheet.status not in (Status.APPROVED, Status.ERASED):
            yield f"The approval of {name} has been withdrawn."
        elif worksheet.item.quantity != brake.quantity:
            yield f"The quantity of {name} has changed from {brake.quantity} to {worksheet.item.quantity}."


def check_again(enquiry: Enquiry) -> None:
    """Judge its approved worksheets by today's catalog, so that no quotation waits on the worker's check."""
    for worksheet in enquiry.worksheets.filter(status=Status.APPROVED):
        rechecks.refresh_all(worksheet)


def proposal(enquiry: Enquiry, *, catalog_prices: bool = False) -> Quotation:
    """An unsaved draft for the worksheets that are approved now, with what the engineer last decided."""
    site, last = branding.current(), enquiry.quotations.last()
    chosen = [selection for selection in parts.selections(enquiry) if selection.quotable]
    lines = parts.combined(chosen)
    lines += parts.spares(lines)
    draft = Quotation(
        enquiry=enquiry,
        version=1,
        brakes=[selection.brake._asdict() for selection in chosen],
        currency=site.currency,
        valid_until=timezone.localdate() + timedelta(days=site.quotation_days),
        terms=site.quotation_terms,
    )
    if last:
        draft.version = last.version + 1 if last.issued else last.version
        draft.terms, draft.tax_percent = last.terms, last.tax_percent
        if not last.issued:
            draft.valid_until = last.valid_until
        if last.currency == site.currency:
            draft.discount, draft.discount_is_percent = last.discount, last.discount_is_percent
            lines = _carried_over(lines, Bill.of(last).every_line, catalog_prices)
    draft.lines = [line.as_json() for line in lines]
    return draft


def _carried_over(lines: list[Line], earlier: Sequence[Line], catalog_prices: bool) -> list[Line]:
    """Today's parts, at their earlier prices unless the catalog's are wanted, and the free lines."""
    by_key = {line.key: line for line in earlier}
    carried = []
    for line in lines:
        if old := by_key.get(line.key):
            quantity = old.quantity if line.optional else line.quantity
            line = replace(line, quantity=quantity, left_out=old.left_out)
            if not catalog_prices or line.price is None:
                line = replace(line, price=old.price, to_follow=old.to_follow)
            if not catalog_prices or line.lead_days is None:
                line = replace(line, lead_days=old.lead_days)
        carried.append(line)
    return carried + [line for line in earlier if not line.key]


def save_draft(draft: Quotation, seen: int) -> None:
    with acting(draft.enquiry, seen):
        draft.enquiry.quotations.filter(issued=None).delete()
        draft.save()


def discard_draft(enquiry: Enquiry, seen: int) -> None:
    with acting(enquiry, seen):
        enquiry.quotations.filter(issued=None).delete()


def issue(enquiry: Enquiry, seen: int, engineer: User) -> Quotation:
    """Number the draft, store its PDF and mail it. A draft that is out of date is never issued."""
    check_again(enquiry)
    quotation = enquiry.draft
    if quotation is None or enquiry.version != seen or not _issuable(quotation):
        raise StaleError
    quotation.number = str(QuotationNumber.objects.get_or_create(enquiry=enquiry)[0])
    quotation.issued, quotation.engineer_name = timezone.now(), name_of(engineer)
    # Drawn and stored before the transaction, because on SQLite that holds up every other writer.
    with turns.to_draw():  # One turn for both, so that the first is never drawn in vain.
        whole, mailed = render_pdf(quotation), render_pdf(quotation, for_mail=True)
    try:
        quotation.pdf.save("", ContentFile(whole), save=False)
        quotation.mailed_pdf.save("", ContentFile(mailed), save=False)
        with acting(enquiry, seen):
            _record_issue(enquiry, quotation)
    except BaseException:
        for name in filter(None, (quotation.pdf.name, quotation.mailed_pdf.name)):
            storage.discard(name)
        raise
    return quotation


def _issuable(draft: Quotation) -> bool:
    standing = Standing(draft)
    return not (standing.outdated or standing.expired)


def _record_issue(enquiry: Enquiry, quotation: Quotation) -> None:
    if not _issuable(quotation):
        raise StaleError
    quotation.shown_with = None if enquiry.has_several else enquiry.worksheets.get()
    quotation.save()
    store(
        enquiry,
        quoted=quotation.issued,
        quote=str(quotation),
        total_cents=int(Bill.of(quotation).total * 100),
        currency=quotation.currency,
        ordered=None,
    )
    mails.send_quotation(quotation)


def order(quotation: Quotation, seen: str, order_number: str, message: str = "") -> None:
    """Pass the customer's order to the desk. `seen` is the `Standing.seen` of their page."""
    enquiry = quotation.enquiry
    with acting(enquiry):
        quotation.refresh_from_db()
        standing = Standing(quotation)
        if quotation != enquiry.quotation or quotation.ordered or standing.seen != seen:
            raise StaleError
        store(enquiry, ordered=timezone.now())
        Quotation.objects.filter(pk=quotation.pk).update(
            ordered=enquiry.ordered, order_number=order_number, order_message=message
        )
        first = enquiry.worksheets.get(reference=quotation.brakes[0]["reference"])
        progress.order(first, f"Quotation {quotation}, order number {order_number}.\n{message}".strip())
        quotation.refresh_from_db()
        mails.tell_of_order(quotation, first, outdated=bool(standing.outdated), expired=standing.expired)
