import base64
import io
import re

import pytest
from django.contrib.auth.models import Permission
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from catalog import branding, version
from catalog.admin.pages import edit_url
from catalog.admin.site import redraw
from catalog.models import Branding, Caliper, Condition, Disc, Edit, Policy, Rating, Series
from catalog.tables import all_tables
from tests.applications import SPINDLE
from tests.catalog.actions import agree, caliper, edit, everything, form_data, upload
from worksheets import answers

pytestmark = pytest.mark.django_db
HUGE = "9" * 30


@pytest.fixture
def rating():
    return Rating.objects.get(name="T20")


@pytest.fixture
def staff(client, django_user_model):
    def sign_in(*permissions):
        user = django_user_model.objects.create_user("sample", is_staff=True)
        user.user_permissions.set(Permission.objects.filter(codename__in=permissions))
        client.force_login(user)
        return client

    return sign_in


def token(response):
    return re.search(r'<input type="checkbox" name="[-\w]*confirm" value="(\w+)"', response.text)[1]


@pytest.mark.parametrize("name", all_tables())
def test_every_table_is_searched_and_saved_untouched_without_a_change(admin_client, name):
    table, before = all_tables()[name], version.current()
    row = table.objects.first()
    listing = admin_client.get(f"/admin/catalog/{table._meta.model_name}/", {"q": row.key}, follow=True)
    assert edit_url(row) in listing.text + listing.request["PATH_INFO"]
    assert edit(admin_client, row).status_code == 302
    assert version.current() == before
    assert (
        admin_client.post(edit_url(row).replace("/change/", "/delete/"), {"post": "yes"}).status_code == 403
    )


@pytest.mark.parametrize("model", ["series", "rating", "caliper", "disc", "hub", "intensifier"])
def test_an_empty_new_row_is_refused(admin_client, model):
    url = f"/admin/catalog/{model}/add/"
    assert "This field is required" in admin_client.post(url, form_data(admin_client.get(url))).text


def test_an_edit_reaches_the_snapshot_and_the_history(admin_client, rating):
    edit(admin_client, rating, dynamic_force="22 kN")
    assert caliper("T20").rating.dynamic == pytest.approx(22e3 / 110e5)
    assert (Edit.objects.first().who, Edit.objects.first().via) == ("admin", "form")
    history = admin_client.get(edit_url(rating).replace("/change/", "/history/")).text
    assert re.search(r"dynamic_force.*?20 kN.*?22 kN", history, re.DOTALL)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"dynamic_force": "20"}, "has no unit"),
        ({"review_below": "200 bar"}, "more than the maximum effort"),
        ({"notes": "a\x1bb"}, "control character"),
        ({"series": ""}, "This field is required"),
    ],
)
def test_a_bad_value_is_refused_by_its_field(admin_client, rating, values, message):
    response = edit(admin_client, rating, **values)
    assert message in str(response.context["adminform"].form.errors[next(iter(values))])


def test_a_key_is_unique_whatever_its_case(admin_client):
    response = admin_client.post("/admin/catalog/seals/add/", {"name": "epr", "fluid": "vegetable"})
    assert "“EPR” is already in the catalog" in response.text


def test_a_large_change_shows_its_torques_and_waits_for_a_tick_for_those_figures(admin_client, rating):
    # 20 kN × (150 − 32) mm is 2,360 N·m on the least disc.
    admin_client.cookies["units"] = "metric"
    assert "2,360" in admin_client.get(edit_url(rating)).text
    asked = edit(admin_client, rating, dynamic_force="200 kN")
    assert "up 900%" in asked.text
    assert "23,600" in asked.text
    assert edit(admin_client, rating, dynamic_force="2000 kN", confirm=token(asked)).status_code == 200
    assert Rating.objects.get(pk=rating.pk).dynamic_force == "20 kN"
    edit(admin_client, rating, dynamic_force="200 kN", confirm=token(asked))
    assert Rating.objects.get(pk=rating.pk).dynamic_force == "200 kN"


def test_an_inline_asks_too_and_its_page_is_one_version(admin_client, rating):
    values = {"rating_set-0-static_force": "10 kN", "caliper_set-0-price": "7", "lining_area": "50 cm2"}
    before = version.current().number
    asked = edit(admin_client, rating.series, **values)
    edit(admin_client, rating.series, **values, **{"rating_set-0-confirm": token(asked)})
    assert (version.current().number, Edit.objects.first().changes.count()) == (before + 1, 3)


@pytest.mark.parametrize("page", ["rating", "series"])
def test_a_stale_form_is_refused(admin_client, rating, page):
    url = edit_url(rating if page == "rating" else rating.series)
    opened = form_data(admin_client.get(url))
    Rating.objects.filter(pk=rating.pk).update(dynamic_force="19 kN")
    assert "Someone changed this" in admin_client.post(url, opened).text
    assert Rating.objects.get(pk=rating.pk).dynamic_force == "19 kN"


def test_an_upload_changes_nothing_until_it_is_confirmed_and_only_once(admin_client):
    preview = upload(admin_client, "name,dynamic_force\nT20,2 kN", "ratings.csv")
    assert re.search(r"20 kN.*?2 kN.*?down 90%", preview.text, re.DOTALL)
    before = version.current().number
    assert "confirm the large changes" in agree(admin_client, preview).text
    assert version.current().number == before
    agree(admin_client, preview, confirm="on")
    agree(admin_client, preview, confirm="on")
    assert version.current().number == before + 1
    assert Rating.objects.get(name="T20").dynamic_force == "2 kN"


def test_an_upload_with_errors_shows_them_as_text_and_cannot_be_applied(admin_client):
    preview = upload(admin_client, "part_number,price\nT2,5\nT20,<b>x</b>")
    assert "(cell B3)" in preview.text
    assert "<b>x" not in preview.text
    agree(admin_client, preview)
    assert caliper("T2").price is None


def test_an_upload_of_more_new_rows_than_can_be_reviewed_is_refused(admin_client):
    rows = "".join(f"Sample {number},vegetable\n" for number in range(2001))
    assert "too many to review" in upload(admin_client, f"name,fluid\n{rows}", "seals.csv").text


def test_a_preview_that_has_gone_stale_is_refused_whole(admin_client):
    preview = upload(admin_client, "part_number,price\nT2,5\nT20,6")
    Caliper.objects.filter(part_number="T20").update(price=8)
    assert "after the preview" in agree(admin_client, preview).text
    assert (caliper("T2").price, caliper("T20").price) == (None, 8)


def test_a_revert_undoes_its_own_cells_and_retires_what_was_added(admin_client, run_import):
    run_import("name,fluid,for_air\nEPR,brake_fluid,yes\nSample,vegetable,no", name="seals.csv")
    number = version.current().number
    run_import("name,notes\nEPR,later", name="seals.csv")
    assert (
        "Sample"
        in admin_client.get(f"/admin/catalog/edit/{Edit.objects.get(version=number).pk}/change/").text
    )
    agree(admin_client, admin_client.post(f"/admin/catalog/revert/version/{number}/"))
    seals = {row["name"]: row for row in everything()["seals"]}
    assert (seals["EPR"]["for_air"], seals["EPR"]["notes"], seals["Sample"]["retired"]) == (
        "no",
        "later",
        "yes",
    )
    assert f"Revert version {number}: 2 rows" in admin_client.get("/admin/catalog/edit/").text


def test_a_retired_part_is_no_longer_offered_and_its_old_report_still_opens(admin_client, make_worksheet):
    worksheet = make_worksheet()
    chosen = {"action": "retire", "_selected_action": Caliper.objects.get(part_number="0720-0000").pk}
    agree(admin_client, admin_client.post("/admin/catalog/caliper/", chosen))
    assert answers.answer(SPINDLE).as_json()["packages"][0]["part_number"] != "0720-0000"
    assert "0720-0000" in admin_client.get(f"/w/{worksheet.token}/").text


def test_entering_a_listed_gap_turns_unchecked_into_a_real_check(admin_client):
    def pad_power():
        named = SPINDLE | {"actuation": "hydraulic", "hydraulic_pressure": "100 bar", "makers": ["Twiflex"]}
        named |= {"speed": "2500 rpm", "stop_time": "0.2 s"}  # Too hard for the least area that it can have.
        result = answers.answer(named | {"package": {"caliper": "T20", "disc_diameter": "305 mm"}}).as_json()
        return next(
            check["status"] for check in result["packages"][0]["checks"] if check["name"] == "pad_power"
        )

    series, page = Series.objects.get(name="T20"), admin_client.get("/admin/catalog/gaps/").text
    link = f"{edit_url(series)}#id_lining_area"
    assert link in page
    assert f"{edit_url(Rating.objects.get(name='FS20P'))}#id_static_force" in page
    assert f"{edit_url(Series.objects.get(name='H47'))}#id_radius_offset" in page
    assert pad_power() == "unchecked"
    edit(admin_client, series, lining_area="200 cm2")
    assert pad_power() == "pass"
    assert link not in admin_client.get("/admin/catalog/gaps/").text


def test_the_logo_is_redrawn_as_a_small_png(admin_client):
    picture = io.BytesIO()
    Image.new("RGB", (2400, 400), "navy").save(picture, "JPEG")
    logo = SimpleUploadedFile("logo.jpg", picture.getvalue() + b"<script>")
    edit(admin_client, Branding.objects.get(), site_name="Sample Brakes", new_logo=logo)
    kind, data = branding.current().logo_data_uri.split(",")
    assert (kind, Image.open(io.BytesIO(base64.b64decode(data))).size) == (
        "data:image/png;base64",
        (600, 100),
    )
    assert "Sample Brakes" in admin_client.get("/").text
    svg = SimpleUploadedFile("logo.png", b"<svg xmlns='http://www.w3.org/2000/svg'/>")
    assert "not a PNG" in edit(admin_client, Branding.objects.get(), new_logo=svg).text


def test_a_16_bit_grey_logo_keeps_its_greys_and_its_transparency():
    upload, picture = io.BytesIO(), Image.new("I;16", (4, 1))
    picture.putdata([0, 0x4040, 0x8080, 0xFFFF])
    picture.save(upload, "PNG", transparency=0x8080)
    logo = Image.open(io.BytesIO(base64.b64decode(redraw(upload.getvalue()).split(",")[1])))
    assert [logo.getpixel((x, 0))[2:] for x in range(4)] == [(0, 255), (64, 255), (128, 0), (255, 255)]


@pytest.mark.parametrize(
    ("table", "key", "values", "message"),
    [
        (Policy, "default", {"shaft_stress": "40 psi"}, "from 5 MPa to 300 MPa"),
        (Policy, "default", {"weak_factor": "1.2"}, "less than or equal to 1"),
        (Disc, "0804-1200", {"bolt_holes": ""}, "A bolt circle needs"),
        (Disc, "0804-1200", {"bolt_holes": "40"}, "do not fit on the bolt circle"),
        (Disc, "0804-1200", {"bolt_circle": "13 in"}, "more than the diameter"),
        (Disc, "0804-1200", {"diameter": "R6 in"}, "radius"),
        (Caliper, "HC3", {"worn_displacement": "1 in³"}, "more than the worn displacement"),
        (Caliper, "HC3", {"spares": "146258; nothing"}, "no spare named “nothing”"),
        (Caliper, "HC3", {"replaced_by": "0804-1200"}, "no caliper “0804-1200”"),
        (Caliper, "HC3", {"replaced_by": "HC3"}, "leads back to the same part"),
        (Condition, "FS595 wear", {"series": "VS"}, "VS is not a series of Tolomatic"),
    ],
)
def test_an_impossible_figure_or_name_is_refused(admin_client, table, key, values, message):
    assert message in edit(admin_client, table.objects.get(**{table.key_column: key}), **values).text


def test_no_list_has_a_filter_that_stutters(admin_client):
    assert "By by" not in admin_client.get("/admin/catalog/edit/").text
    assert "By origin" in admin_client.get("/admin/catalog/edit/").text


@pytest.mark.parametrize(
    "path", ["import/", "gaps/", "conflicts/", "export/calipers.csv", "export/catalog.xlsx", "edit/"]
)
def test_the_upkeep_pages_need_catalog_permissions(client, staff, path):
    assert client.get(f"/admin/catalog/{path}").status_code == 302
    assert staff().get(f"/admin/catalog/{path}").status_code == 403


@pytest.mark.parametrize(
    "path", [f"edit/{HUGE}/change/", "edit/x/change/", f"rating/{HUGE}/history/", "export/x.csv"]
)
def test_a_page_that_does_not_exist_is_not_found(admin_client, path):
    assert admin_client.get(f"/admin/catalog/{path}").status_code == 404


@pytest.mark.parametrize("path", ["revert/version", "revert/change", "conflicts"])
def test_an_action_on_nothing_is_not_found(admin_client, path):
    assert admin_client.post(f"/admin/catalog/{path}/{HUGE}/").status_code == 404


def test_a_reader_may_look_and_export_but_not_import_or_revert(staff, rating):
    client = staff("view_series", "view_rating", "view_caliper")
    assert "20 kN" in client.get(edit_url(rating.series)).text
    assert client.get("/admin/catalog/export/ratings.csv").content.startswith(b"\xef\xbb\xbfname,series,")
    assert upload(client, "part_number,price\nT2,5").status_code == 403
    assert client.post("/admin/catalog/revert/version/1/").status_code == 403


def test_an_import_reaches_only_the_tables_that_its_user_may_change(staff):
    preview = upload(staff("change_caliper"), "name,dynamic_force\nT20,21 kN", "ratings.csv")
    assert "You may not change this table" in preview.text
    assert "20 kN" not in preview.text
