import re

from django.apps import apps
from django.contrib.auth.models import Group

from tests.desk.conftest import work
from worksheets.access import roles
from worksheets.mail import notices


def test_each_group_has_its_own_permissions_and_no_others(colleague, catalog_admin):
    roles.ensure_groups()
    assert colleague.get_all_permissions() == {"worksheets.review_worksheet"}
    granted = catalog_admin.get_all_permissions()
    assert {name.partition(".")[0] for name in granted} == {"catalog"}
    for model in apps.get_app_config("catalog").get_models():
        for verb in model._meta.default_permissions:
            assert f"catalog.{verb}_{model._meta.model_name}" in granted


def test_joining_the_catalog_admins_opens_the_admin(colleague, catalog_admin):
    assert (catalog_admin.is_staff, colleague.is_staff) == (True, False)
    Group.objects.get(name=roles.CATALOG_ADMINS).user_set.add(colleague)
    colleague.refresh_from_db()
    assert colleague.is_staff


def test_signing_in_leads_each_to_their_own_door(client, colleague, catalog_admin):
    def lands(user, wanted):
        return client.post(
            "/desk/login/", {"username": user.username, "password": "sample-password", "next": wanted}
        ).url

    assert lands(colleague, "/desk/mail/") == "/desk/mail/"
    assert lands(colleague, "https://elsewhere.example.com/") == "/desk/"
    assert lands(catalog_admin, "/desk/") == "/admin/"


def test_a_password_is_reset_once_by_a_link_that_the_desk_never_shows(client, desk, colleague, mailoutbox):
    client.post("/desk/reset/", {"email": colleague.email}, headers={"Host": "localhost"})
    queued = desk.get("/desk/mail/").text
    work()
    link = re.search(r"https://brakes\.example\.com(\S+)", mailoutbox[0].body)[1]
    assert link not in queued
    password = dict.fromkeys(("new_password1", "new_password2"), "another sample password")
    assert "Your password is set" in client.post(client.get(link).url, password, follow=True).text
    assert client.login(username="colleague", password="another sample password")
    assert "has been used" in client.get(link, follow=True).text


def test_reset_mail_is_limited_and_does_not_tell_who_has_an_account(client, colleague, mailoutbox):
    addresses = ["nobody@example.com", *[colleague.email] * (notices.RESETS_TO_AN_ADDRESS + 1)]
    assert {client.post("/desk/reset/", {"email": address}).url for address in addresses} == {"/desk/login/"}
    work()
    assert len(mailoutbox) == notices.RESETS_TO_AN_ADDRESS
