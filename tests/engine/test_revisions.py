import pytest

from tests.applications import SPINDLE
from worksheets import revisions
from worksheets.answers import answer
from worksheets.models import Worksheet


def test_the_same_submission_makes_one_worksheet():
    first, second = (revisions.create(answer(SPINDLE), submission="form-1") for _ in range(2))
    assert (first[1], second[1], second[0], Worksheet.objects.count()) == (True, False, first[0], 1)


def test_a_revision_holds_what_was_typed_read_and_answered(make_worksheet):
    revision = make_worksheet().latest
    assert (revision.number, revision.format, revision.application) == (1, 3, SPINDLE)
    assert revision.values["stop_time"] == 2
    assert revision.result["packages"][0]["part_number"] == "0720-0000"
    with pytest.raises(ValueError, match="never changes"):
        revision.save()


def test_the_second_of_two_changes_to_one_revision_is_refused(make_worksheet):
    base = make_worksheet().latest
    revisions.revise(base, answer(SPINDLE | {"stop_time": "3 s"}))
    with pytest.raises(revisions.StaleRevisionError):
        revisions.revise(base, answer(SPINDLE | {"stop_time": "4 s"}))
    assert Worksheet.objects.get().latest.application["stop_time"] == "3 s"


def test_differences_leave_out_a_value_that_was_only_converted(make_worksheet):
    base = make_worksheet().latest
    new = revisions.revise(base, answer(SPINDLE | {"stop_time": "3 s", "air_pressure": "5.51581 bar"}))
    assert revisions.differences(base, new) == [("Stop time", "2 s", "3 s")]
