import re

import pytest
from django.test import Client

from catalog import models
from tests.applications import CART, SPINDLE, SPRING_UNWIND, TOO_SMALL_A_DISC
from tests.report.reading import html_text, page_text
from worksheets import answers, revisions
from worksheets.report.contents import Report
from worksheets.report.pdf import report_html
from worksheets.templatetags.checks import margin

TOO_WEAK = {**SPINDLE, "choice": {"caliper": "P10DA", "disc_diameter": "8 in"}}
MARKUP = "<img src=x onerror=alert(1)>"


def shown(client, worksheet, suffix=""):
    return page_text(client.get(worksheet.get_absolute_url() + suffix))


def test_the_answer_comes_first_and_the_working_last(client, make_worksheet):
    text = shown(client, make_worksheet())
    order = [
        "Recommended",
        "One P20DA on a 10 in disc",
        "0720-0000",
        "Preliminary",
        "Send to an engineer",
        "Torque against disc diameter",
        "The tightest margins",
        "Parts list",
        "You must test",
        "Alternatives",
        "All checks",
        "Why not",
        "Assumptions",
        "12 lb-ft2",
        "The working",
    ]
    places = [text.index(words) for words in order]
    assert places == sorted(places)
    # 1.44 lbf/psi × 80 psi × (5 − 0.875) in = 475 lb·in, against 432 needed.
    assert "Dynamic torque Pass 9% to spare" in text
    assert "\ufdd0" not in text


@pytest.mark.parametrize(
    ("used", "bound", "words"),
    [
        (1.0, "least", "at the limit"),
        (0.999, "most", "at the limit"),
        (1.0001, "least", "1% short"),
        (1.0001, "most", "1% over"),
        (2.0, "least", "50% short"),
        (1.5, "most", "50% over"),
        (12.0, "most", "12 × the limit"),
        (0.25, "least", "4 × the need"),
        (0.0, "least", "over 100 × the need"),
        (-0.2, "most", "100% to spare"),
        (None, "most", ""),
    ],
)
def test_a_margin_is_never_flattered(used, bound, words):
    assert margin({"used": used, "bound": bound}) == words


def test_units_start_as_typed_and_a_switch_is_remembered(client, make_worksheet):
    us, metric = make_worksheet(), make_worksheet({**SPINDLE, "units": "metric"})
    assert "10 in (254 mm) disc" in shown(client, metric)
    assert "10 in disc" in shown(client, us, "?units=furlongs")
    assert "10 in (254 mm) disc" in shown(client, us, "?units=metric")
    assert "10 in (254 mm) disc" in shown(client, us)
    assert "80 psi" in shown(client, us).split("Inputs, as typed")[1]


def test_what_needs_a_person_stands_above_the_checks(client, make_worksheet):
    top = shown(client, make_worksheet({**CART, "vehicle_speed": "120 mph", "stop_distance": "2000 ft"}))
    assert "Is this what you meant?" in top
    top = shown(client, make_worksheet(CART)).split("Download the PDF")[0]
    assert "For an engineer to settle" in top and "written approval" in top


def test_no_match_says_what_failed_and_by_how_much(client, make_worksheet):
    text = shown(client, make_worksheet(TOO_SMALL_A_DISC))
    assert "No match" in text and "Parts list" not in text
    assert "% short" in text.split("The nearest misses")[1]
    assert "10 in disc" in text.split("What would work")[1].split("The nearest misses")[0]


def test_a_named_package_that_fails_is_no_offer(client, make_worksheet):
    worksheet = make_worksheet(TOO_WEAK)
    text = shown(client, worksheet)
    assert "Do not order this package" in text and "Packages that do pass" in text
    assert "Parts list" not in text and "Recommended" not in text
    assert "Not offered" in shown(client, worksheet, "1/compare/")


def test_plotly_loads_only_with_a_chart(client, make_worksheet):
    charted = make_worksheet()
    bare = make_worksheet({**SPRING_UNWIND, "only": "FS20P"})
    assert bare.latest.result["charts"] == []
    assert b"plotly" in client.get(charted.get_absolute_url()).content
    for url in (bare.get_absolute_url(), charted.get_absolute_url() + "1/compare/", "/catalog/"):
        assert b"plotly" not in client.get(url).content


def test_prices_and_lead_times_show_once_there_are_any(client, make_worksheet):
    assert "Lead time" not in shown(client, make_worksheet())
    models.Caliper.objects.filter(part_number="0720-0000").update(price="1250.50", lead_days=12)
    pair = {"caliper": "0720-0000", "disc_diameter": "10 in", "calipers": 2}
    text = shown(client, make_worksheet({**SPINDLE, "package": pair}))
    assert "12 days 1,250.50 2,501.00" in text
    assert "Total of the priced parts only 2,501.00" in text


def test_prices_keep_the_currency_that_they_were_issued_in(client, make_worksheet):
    models.Caliper.objects.filter(part_number="0720-0000").update(price="100")
    worksheet = make_worksheet()
    models.Branding.objects.update(currency="EUR")
    revisions.reissue(worksheet.latest)
    assert "Each (USD)" in shown(client, worksheet)
    assert "100.00 USD each" in page_text(client.get(f"{worksheet.get_absolute_url()}1/compare/"))
    assert "Each (EUR)" in shown(client, make_worksheet())


def test_prices_are_for_staff_only_once_the_setting_says_so(client, make_worksheet, engineer):
    for model in (models.Caliper, models.Disc):
        model.objects.update(price="4321")
    worksheet = make_worksheet()
    suffixes = ("", "1/compare/", "1/package/1/")
    assert all("4,321.00" in shown(client, worksheet, suffix) for suffix in suffixes)
    assert "8,642.00 USD" in shown(client, worksheet).split("Alternatives")[1]
    models.Branding.objects.update(prices_shown_to="staff")
    texts = [shown(client, worksheet, suffix) for suffix in suffixes]
    assert not re.search("4,321|8,642", " ".join([*texts, html_text(report_html(worksheet.latest))]))
    client.force_login(engineer, "django.contrib.auth.backends.ModelBackend")
    assert "4,321.00" in shown(client, worksheet)


def test_one_design_torque_one_notice_and_no_cost_index(client, make_worksheet):
    worksheet = make_worksheet()
    top = shown(client, worksheet).split("The working")[0]
    # 1.5 × (12 + 0.3 for the disc) lb·ft² × 1,200 rpm / (308 × 2 s) = 36 lb·ft.
    assert set(re.findall(r"Design torque,? ([^.]*?) lb·in", top)) == {"432"}
    assert top.lower().count("preliminary") == 1 and "cost index" not in top.lower()
    assert "Cost index" in [fact["label"] for fact in Report(worksheet.latest, "us", staff=True).performance]


def test_a_page_that_is_kept_does_not_read_the_result_again(
    client, make_worksheet, django_assert_max_num_queries
):
    url = make_worksheet().get_absolute_url()
    first = page_text(client.get(url))
    with django_assert_max_num_queries(5) as queries:
        assert page_text(client.get(url)) == first
    assert not any('."result"' in query["sql"] for query in queries.captured_queries)


def test_each_reader_of_a_kept_page_gets_a_form_that_works(make_worksheet):
    url = make_worksheet().get_absolute_url()
    Client().get(url)
    second = Client(enforce_csrf_checks=True)
    token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', second.get(url).content.decode())[1]
    assert second.post(url + "1/choose/", {"package": 1, "csrfmiddlewaretoken": token}).status_code == 302


def test_a_revision_shows_what_changed_and_the_old_one_is_superseded(client, make_worksheet):
    worksheet = make_worksheet()
    revisions.revise(worksheet.latest, answers.answer({**SPINDLE, "stop_time": "1 s"}))
    assert "Stop time 2 s 1 s" in shown(client, worksheet)
    old = shown(client, worksheet, "1/")
    assert "Superseded" in old and "One P20DA on a 10 in disc" in old
    assert "Change and size again" not in old and "Choose" not in old


def test_an_approval_names_its_engineer_and_its_exception(client, make_worksheet, approve):
    worksheet = make_worksheet(TOO_WEAK)
    approval = approve(worksheet, override_reason="A sample reason.")
    top = shown(client, worksheet).split("Download the approved PDF")[0]
    assert f"Approved by Sample Engineer on {approval.created.day} {approval.created:%b %Y}" in top
    assert "a package that fails a check A sample reason." in top and "Preliminary" not in top
    revisions.revise(worksheet.latest, answers.answer(SPINDLE))
    assert "Approved, now superseded" in shown(client, worksheet, "2/")
    assert "Preliminary" in shown(client, worksheet)


def test_an_old_result_opens_whatever_has_happened_to_the_catalog(client, make_worksheet):
    worksheet = make_worksheet({**SPINDLE, "only": "P20"})
    before = shown(client, worksheet)
    models.Series.objects.filter(name="P20").update(name="Renamed", radius_offset="2 in")
    models.Maker.objects.update(retired=True)
    assert shown(client, worksheet) == before
    assert client.get(worksheet.get_absolute_url() + "1/report.pdf").status_code == 200


def test_markup_in_any_field_stays_text(client, make_worksheet):
    models.Caliper.objects.filter(part_number="0720-0000").update(model=MARKUP, description=MARKUP)
    parts = [{"name": MARKUP, "inertia": "6 lb-ft2"}] * 2
    worksheet = make_worksheet(
        {**SPINDLE, "parts": parts}, contact={"name": MARKUP}, details={"project": MARKUP, "comments": MARKUP}
    )
    url = worksheet.get_absolute_url()
    for address in (url, url + "1/compare/", "/catalog/series/p20/", "/catalog/search/?q=" + MARKUP):
        response = client.get(address)
        assert b"<img src=x" not in response.content and MARKUP in page_text(response)


@pytest.mark.parametrize(
    "suffix", ["0/", "2/", "2/report.pdf", "2/compare/", "1/package/999/", "9" * 30 + "/", "%00/"]
)
def test_a_revision_that_does_not_exist_is_not_found(client, make_worksheet, suffix):
    assert client.get(make_worksheet().get_absolute_url() + suffix).status_code == 404
    assert client.get("/w/not-a-token/").status_code == 404
