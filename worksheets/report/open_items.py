"""What is not settled in a result: the report lists it, and an engineer ticks it before signing."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass

from sizing.confirmations import CONFIRMED
from sizing.prose import without_figures
from sizing.results import Result, Status
from sizing.results.record import Record
from worksheets.report.findings import findings

MISTAKE = "slip"
"""The kind of a likely mistake, as approvals store it."""
ASSUMPTION = "assumption"
_LONGEST_TOPIC = 64


@dataclass(frozen=True)
class OpenItem(Record):
    """A check that has not passed, a likely mistake in the inputs, or what was assumed about the machine."""

    key: str
    """Stands for this wording in this revision, so that a tick never carries over to something else."""
    kind: str
    """A check's status, `MISTAKE` or `ASSUMPTION`."""
    label: str
    text: str
    _: KW_ONLY
    topic: str = ""
    """What it is about, which is the same from one worksheet to the next."""
    for_customer: bool = False
    """Whether the customer can settle it."""
    settled: str = ""
    """How the approving engineer settled it, in their words."""


def open_items_of(
    result: Result, revision_number: int, settled: Mapping[str, str] | None = None
) -> Iterator[OpenItem]:
    """The gravest first. `settled` has what an approving engineer wrote, by the item's text.

    The check of the inputs only repeats the likely mistakes, so it is left out unless it has a note.
    """
    notes = settled or {}
    noted = notes.keys() - {question.text for question in result.questions}

    def item(kind: str, label: str, text: str, topic: str, *, for_customer: bool = False) -> OpenItem:
        key = _digest(repr((revision_number, kind, label, text)))[:12]
        topic, note = topic[:_LONGEST_TOPIC], notes.get(text, "")
        return OpenItem(key, kind, label, text, topic=topic, for_customer=for_customer, settled=note)

    checks = result.package.checks if result.package else ()
    # The verdict on a case stays apart from the rule that it repeats, if an engineer has written on it.
    apart = [check for check in checks if check.name == check.case and check.text in noted]
    found = findings(check for check in checks if check not in apart) + findings(apart)
    for status in (Status.FAIL, Status.REVIEW, Status.UNCHECKED):
        for label, check in found:
            if check.status == status and (check.asks != CONFIRMED.key or check.text in noted):
                asks = check.settled_by == "customer"
                yield item(status.value, label, check.text, check.name, for_customer=asks)
    for question in result.questions:
        yield item(MISTAKE, "", question.text, f"{MISTAKE} {question.field}", for_customer=True)
    for text in result.assumptions:
        if text not in result.general_assumptions:
            yield item(ASSUMPTION, "", text, topic_of_sentence(text))


def topic_of_sentence(text: str) -> str:
    """Stands for an assumption's wording, whatever its figures are."""
    return _digest(without_figures(text))[:24]


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
