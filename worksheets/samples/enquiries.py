"""Sample enquiries, quoted and closed by the same steps as real ones. Their prices are made up."""

from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import transaction

from sizing.results import Json
from worksheets import answers, revisions
from worksheets.desk import approving
from worksheets.enquiries import changes, quoting, sending
from worksheets.enquiries.lines import Bill, Line
from worksheets.entry.layouts import LAYOUTS
from worksheets.models import Enquiry, Mail, Worksheet
from worksheets.models.enquiry import Outcome, Reason
from worksheets.models.worksheet import Urgency


class _Brake(NamedTuple):
    tag: str
    quantity: int
    example: str
    changes: Json


class _Sample(NamedTuple):
    project: str
    brakes: tuple[_Brake, ...]
    outcome: str = ""
    reason: str = ""


_TROLLEY = {"mass": "24000 lb", "load_speed": "100 ft/min", "incline": "0 deg"}
SAMPLES = (
    _Sample(
        "overhead crane",
        (
            _Brake("Hoist", 1, "hoist", {}),
            _Brake("Trolley", 1, "travel", {"loads": [_TROLLEY], "stop_distance": "3 ft"}),
            _Brake("Bridge", 2, "travel", {}),
        ),
    ),
    _Sample("centrifuge", (_Brake("Bowl", 4, "stopping", {"makers": ["Airflex"]}),), Outcome.WON, Reason.FIT),
    _Sample("boat winch", (_Brake("Drum", 1, "holding", {}),), Outcome.LOST, Reason.LEAD_TIME),
)


def load(engineer: User) -> int:
    """Gives how many were added. Those that are there already are left as they are."""
    return sum(_add(number, sample, engineer) for number, sample in enumerate(SAMPLES, 1))


@transaction.atomic
def _add(number: int, sample: _Sample, engineer: User) -> bool:
    if Worksheet.objects.filter(sample=True, submission=f"sample-enquiry-{number}-0").exists():
        return False
    worksheets = [_worksheet(f"{number}-{place}", sample, brake) for place, brake in enumerate(sample.brakes)]
    enquiry = Enquiry.objects.get(items__worksheet=worksheets[0])
    for worksheet, brake in zip(worksheets, sample.brakes, strict=True):
        changes.add(enquiry, worksheet)
        changes.label(enquiry, enquiry.version, {worksheet.reference: (brake.tag, brake.quantity)})
    contact = {
        "name": f"Sample buyer {number}",
        "company": f"Sample works {number}",
        "email": f"buyer{number}@example.com",
    }
    sending.send(enquiry, enquiry.version, contact, Urgency.ROUTINE)
    for worksheet in worksheets:
        worksheet.refresh_from_db()  # approving one assigns the others
        if worksheet.latest.loaded_result.packages:  # in an edited catalog, a sample may fit nothing
            message = "Sample approval: no engineer has reviewed this."
            approving.approve(worksheet.latest, worksheet.version, engineer, None, message=message)
    _quote(enquiry, sample, engineer)
    if sample.outcome:
        changes.decide(enquiry, enquiry.version, engineer, sample.outcome, sample.reason, "Sample outcome.")
    Mail.objects.filter(worksheet__in=worksheets).delete()  # before the commit, so no worker ever sees them
    return True


def _worksheet(name: str, sample: _Sample, brake: _Brake) -> Worksheet:
    worksheet, _ = revisions.create(
        answers.answer(answers.edited(LAYOUTS[brake.example].example.application, brake.changes)),
        submission=f"sample-enquiry-{name}",
        details={"project": f"Sample: {sample.project}"},
        form=brake.example,
    )
    Worksheet.objects.filter(pk=worksheet.pk).update(sample=True)
    return worksheet


def _quote(enquiry: Enquiry, sample: _Sample, engineer: User) -> None:
    draft = quoting.proposal(enquiry)
    if not draft.brakes:
        return
    lines = [
        replace(line, price=Decimal("412.50") + 65 * (place % 4), lead_days=14 + 7 * (place % 3))
        for place, line in enumerate(Bill.of(draft).every_line)
    ]
    lines = [replace(line, left_out="bought elsewhere" in line.description) for line in lines]
    lines.append(Line(1, "", "Sample free line: packing and freight", Decimal("85.00")))
    draft.lines = [line.as_json() for line in lines]
    draft.discount, draft.terms = Decimal(5), "Sample terms: these prices are made up, and this is no offer."
    quoting.save_draft(draft, enquiry.version)
    quoting.issue(enquiry, enquiry.version, engineer)
