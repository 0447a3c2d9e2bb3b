import pytest

from catalog.models import Caliper, Spare
from catalog.related_parts import replacement_of, spares_of
from tests.catalog.actions import edit

pytestmark = pytest.mark.django_db


def spares(part_number):
    return [spare.part_number for spare in spares_of(part_number)]


def retire(table, part_number, successor=""):
    table.objects.filter(part_number=part_number).update(retired=True, replaced_by=successor)


def test_a_caliper_has_the_kits_that_suit_its_linings_and_fluid():
    assert spares("142862H") == ["146258", "145862Y"]
    assert spares("142862C") == ["145862X"]
    assert spares("000153X0772") == ["000153X0761"]
    assert spares("0720-0000") == spares("no such part") == []


def test_a_retired_spare_gives_way_to_its_replacement_or_goes():
    Spare.objects.filter(part_number="146505Y").update(price=80, lead_days=14)
    retire(Spare, "146505X", "146505Y")
    assert [(spare.price, spare.lead_days) for spare in spares_of("146505")] == [(80, 14)]
    retire(Spare, "146505Y")
    assert spares("146505") == []


def test_a_replacement_counts_once_the_part_is_retired_and_follows_a_chain():
    Caliper.objects.filter(part_number="T2").update(replaced_by="T20")
    assert replacement_of("T2") is None
    retire(Caliper, "T2", "T20")
    assert replacement_of("T2") == "T20"
    retire(Caliper, "T20", "T40")
    assert replacement_of("T2") == "T40"
    retire(Caliper, "T40")
    assert replacement_of("T2") is None


def test_a_ring_of_replacements_is_refused(admin_client):
    retire(Caliper, "T2", "T20")
    page = edit(admin_client, Caliper.objects.get(part_number="T20"), retired="on", replaced_by="T2")
    assert "T20 → T2 → T20" in page.text


def test_a_file_may_name_a_replacement_that_it_adds_further_down(run_import):
    rows = "146258,Airflex,Old kit,yes,KIT-2\nKIT-2,Airflex,Sample kit,no,\n"
    run_import(f"part_number,maker,description,retired,replaced_by\n{rows}", name="spares.csv")
    assert spares("142862H") == ["KIT-2", "145862Y"]
