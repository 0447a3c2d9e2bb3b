"""A likely mistake that would hide a greater demand holds a result until it is corrected or confirmed."""

from collections.abc import Sequence

from sizing.fields import Field, Type
from sizing.reading import Reader
from sizing.results import Check, Question, Status

CONFIRMED = Field("confirmed", "Values confirmed as meant", Type.NAMES)
_SOURCE = "The worksheet"


def drop_confirmed(reader: Reader) -> bool:
    """Takes the confirmed questions out of the findings, and says whether any of them held the result."""
    confirmed, questions = reader.get(CONFIRMED.key, ()), reader.findings.questions
    answered = any(question.unconfirmed and question.field in confirmed for question in questions)
    questions[:] = [question for question in questions if question.field not in confirmed]
    return answered


def inputs_check(questions: Sequence[Question], confirmed: bool) -> Check | None:
    """The `inputs` check, which only an application with a likely mistake has."""
    if mistakes := [question.text for question in questions if question.unconfirmed]:
        return Check("inputs", Status.REVIEW, " ".join(mistakes), _SOURCE, asks=CONFIRMED.key)
    if confirmed:
        return Check("inputs", Status.PASS, "The customer has confirmed the unusual values.", _SOURCE)
    return None
