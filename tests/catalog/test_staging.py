"""An import is validated with no lock held, and gives what writing it row by row would give."""

import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from catalog.importing import files, proposal
from catalog.models import Caliper, Change
from catalog.models.history import Via
from tests.catalog.actions import everything

pytestmark = pytest.mark.django_db
CALIPERS = "part_number,model,series,rating,lining,min_thickness,weight\n"
IMPORTS = {
    "prices": {"list.csv": "part_number,price,lead_days\nT2,5,7\n0803-1200,6,\n0802-0020,7,1"},
    "linked new rows": {
        "makers.csv": "name,plate_material\nSample,Steel",
        "accessories.csv": "part_number,maker,description\nS-1,Sample,One\nS-2,Tolomatic,Two",
    },
    "an old row linked to a new one": {
        "seals.csv": "name,fluid\nSample,vegetable",
        "calipers.csv": "part_number,seals\n0701-0000,Sample",
    },
    "a rating of another new series": {
        "series.csv": "name,maker,min_diameter,radius_offset\nA,Twiflex,1 m,9 mm\nB,Twiflex,1 m,9 mm",
        "ratings.csv": "name,series,supply,static_force,per_effort,max_effort,source\n"
        "A,A,air,9 N,1 bar,8 bar,x",
        "calipers.csv": CALIPERS + "S-1,S,B,A,Tolomatic organic,6 mm,1 kg",
    },
    "two new discs of one size": {
        "discs.csv": "part_number,maker,diameter,thickness,material\n"
        "S-1,Tolomatic,99 mm,5 mm,Steel\nS-2,Tolomatic,99 mm,5 mm,Steel"
    },
}


def read(contents):
    return files.read([(name, text.encode()) for name, text in contents.items()])


def result_of(contents):
    with transaction.atomic():
        outcome = proposal.apply(read(contents), Via.IMPORT, confirmed=True)
        history = list(
            Change.objects.filter(edit__via=Via.IMPORT).values_list("table", "key", "before", "after")
        )
        result = outcome, history, everything()
        transaction.set_rollback(True)
    return result


@pytest.mark.parametrize("name", IMPORTS)
def test_staging_gives_what_writing_row_by_row_gives(name, monkeypatch):
    staged = result_of(IMPORTS[name])
    assert staged[0].applied == (name not in ("a rating of another new series", "two new discs of one size"))
    monkeypatch.setattr(proposal, "_stage", lambda _: None)
    assert staged == result_of(IMPORTS[name])


def test_many_rows_are_written_in_a_few_statements():
    rows = "".join(f"S-{number},S,P10,P10,Tolomatic organic,6 mm,1 kg\n" for number in range(100))
    lines = read({"calipers.csv": CALIPERS + rows})
    with CaptureQueriesContext(connection) as queries:
        assert proposal.apply(lines, Via.IMPORT, confirmed=False).applied
    assert len(queries) < 30


def test_an_edit_during_validation_is_not_overwritten(monkeypatch):
    stage = proposal._stage

    def stage_and_then_edit(lines):
        staged = stage(lines)
        Caliper.objects.filter(part_number="T2").update(lead_days=9)
        return staged

    monkeypatch.setattr(proposal, "_stage", stage_and_then_edit)
    lines = read({"list.csv": "Part No.,Price,Lead time\nT2,5,\nT20,6,7"})
    assert proposal.apply(lines, Via.IMPORT, confirmed=False).applied
    assert Caliper.objects.values_list("price", "lead_days").get(part_number="T2") == (5, 9)
