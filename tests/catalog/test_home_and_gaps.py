import re

import pytest
from django.contrib.auth.models import Group, Permission

from catalog import gaps
from catalog.admin.pages import edit_url
from catalog.drives.models import GearboxFamily
from catalog.models import Series
from catalog.tables import all_tables
from tests.applications import SPINDLE
from tests.drives.selecting import CLUTCH, GEARBOX
from worksheets import answers, revisions
from worksheets.access.roles import CATALOG_ADMINS, ensure_groups

pytestmark = pytest.mark.django_db

TASKS = ["Update prices", "Edit the catalog", "Fill a gap in the data", "Change policy or branding"]
ON_A_T20 = SPINDLE | {"package": {"caliper": "T20", "disc_diameter": "305 mm"}, "stops_per_hour": 0}
ON_A_T20 |= {"actuation": "any", "hydraulic_pressure": "120 bar", "speed": "2300 rpm", "stop_time": "0.12 s"}
"""So hard a stop that the least area which its linings can have is too little."""
ON_A_GEARBOX = GEARBOX | {"only": "Slide-Rite Standard 1:1"}


@pytest.fixture
def keeper(client, django_user_model):
    """A signed-in catalog admin, who is no superuser."""
    ensure_groups()
    user = django_user_model.objects.create_user("keeper", is_staff=True)
    user.groups.add(Group.objects.get(name=CATALOG_ADMINS))
    client.force_login(user)
    return user


def headings(response):
    return re.findall(r"<h2>(.*?)</h2>", response.text)


def counts(client):
    causes = client.get("/admin/catalog/gaps/").context["causes"]
    return [(cause.worksheets, cause.row.key, cause.gap.column) for cause, *_ in causes]


def test_the_home_is_in_the_order_of_tasks_and_reaches_every_table(client, keeper):
    keeper.user_permissions.add(Permission.objects.get(codename="view_accessattempt"))
    home = client.get("/admin/")
    assert headings(home) == [*TASKS, "See the history"]
    assert "/desk/" not in home.text and "/admin/axes/" not in home.text
    for table in all_tables().values():
        assert f'"/admin/catalog/{table._meta.model_name}/"' in home.text


def test_a_superuser_also_gets_the_desk_and_last_the_housekeeping(admin_client):
    home = admin_client.get("/admin/")
    assert headings(home)[-3:] == ["Manage people and roles", "Review worksheets", "Housekeeping"]
    assert home.text.index("/admin/axes/") > home.text.index("<h2>Housekeeping")


def test_gaps_are_listed_by_the_worksheets_that_each_sent_to_review(client, keeper, make_worksheet):
    contact = {"name": "Sample Customer", "company": "Sample Company"}
    hot_clutch = CLUTCH | {"starts_per_hour": 600, "only": "1207"}
    made = [
        make_worksheet(application, contact=contact)
        for application in (SPINDLE, ON_A_T20, ON_A_T20, hot_clutch, *[ON_A_GEARBOX] * 3)
    ]
    assert counts(client) == [
        (3, "Slide-Rite Standard 1:1", "capacity_curve"),
        (2, "T20", "lining_area"),
        (1, "1207", "heat_curve"),
    ]
    page = client.get("/admin/catalog/gaps/").text
    assert f"{edit_url(Series.objects.get(name='T20'))}#id_lining_area" in page.split("All gaps")[0]
    assert not any(text in page for text in (*contact.values(), made[1].reference, made[1].token))


def test_a_worksheet_counts_once_and_a_filled_gap_not_at_all(admin_client, make_worksheet):
    worksheet = make_worksheet(ON_A_GEARBOX)
    revisions.revise(worksheet.latest, answers.answer(ON_A_GEARBOX | {"speed": "300 rpm"}))
    assert counts(admin_client) == [(1, "Slide-Rite Standard 1:1", "capacity_curve")]
    GearboxFamily.objects.filter(name="Slide-Rite Standard 1:1").update(capacity_curve="1200 rpm = 99 lb·in")
    assert counts(admin_client) == []


def test_only_the_latest_worksheets_are_counted(admin_client, make_worksheet, monkeypatch):
    monkeypatch.setattr(gaps, "MOST_REVIEWS", 2)
    for application in (ON_A_T20, ON_A_GEARBOX, ON_A_GEARBOX):
        make_worksheet(application)
    assert counts(admin_client) == [(2, "Slide-Rite Standard 1:1", "capacity_curve")]
    assert "Among the latest 2 worksheets" in admin_client.get("/admin/catalog/gaps/").text
