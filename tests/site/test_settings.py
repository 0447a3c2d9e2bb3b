import re
import runpy
import sys
from importlib.metadata import packages_distributions

import pytest

from bench.site import Site
from brakesite import checks


@pytest.fixture
def settings_with(monkeypatch, tmp_path):
    def read(**variables):
        monkeypatch.delenv("DATABASE_URL", raising=False)
        for name, value in {"BRAKESITE_DATA_DIR": str(tmp_path), **variables}.items():
            monkeypatch.setenv(name, value)
        return runpy.run_path(checks.__file__.replace("checks.py", "settings.py"))

    return read


def test_the_secret_key_is_made_once_and_only_its_owner_can_read_it(settings_with, tmp_path):
    first, second = settings_with(), settings_with()
    assert first["SECRET_KEY"] == second["SECRET_KEY"] == (tmp_path / "secret-key").read_text()
    assert (tmp_path / "secret-key").stat().st_mode & 0o077 == 0
    assert settings_with(BRAKESITE_DATA_DIR=str(tmp_path / "other"))["SECRET_KEY"] != first["SECRET_KEY"]
    assert first["DEBUG"] is False


def test_the_public_address_gives_host_origin_cookies_and_sender(settings_with):
    found = settings_with(BRAKESITE_PUBLIC_URL="HTTPS://Brakes.Example.com:443/")
    assert found["PUBLIC_URL"] == "https://brakes.example.com"
    assert "brakes.example.com" in found["ALLOWED_HOSTS"]
    assert found["CSRF_TRUSTED_ORIGINS"] == ["https://brakes.example.com"]
    assert found["SESSION_COOKIE_SECURE"] and found["CSRF_COOKIE_SECURE"]
    assert found["DEFAULT_FROM_EMAIL"] == "brakesite@brakes.example.com"


def test_a_plain_http_address_leaves_cookies_usable(settings_with):
    found = settings_with(BRAKESITE_PUBLIC_URL="http://brakes.example.com:8080")
    assert "brakes.example.com" in found["ALLOWED_HOSTS"]
    assert "CSRF_COOKIE_SECURE" not in found


@pytest.mark.parametrize(
    ("port", "user", "starttls", "tls"),
    [("587", "", True, False), ("465", "", False, True), ("25", "", False, False), ("25", "me", True, False)],
)
def test_an_smtp_password_is_not_sent_in_the_clear_by_default(settings_with, port, user, starttls, tls):
    found = settings_with(BRAKESITE_SMTP_HOST="localhost", BRAKESITE_SMTP_PORT=port, BRAKESITE_SMTP_USER=user)
    assert (found["EMAIL_USE_TLS"], found["EMAIL_USE_SSL"]) == (starttls, tls)
    assert found["EMAIL_BACKEND"].endswith("smtp.EmailBackend")


@pytest.mark.parametrize(
    ("name", "value", "hint"),
    [
        ("BRAKESITE_PUBLIC_URL", "brakes.example.com", "like https://"),
        ("BRAKESITE_PUBLIC_URL", "https://example.com/brakes", "no path"),
        ("BRAKESITE_DATA_DIR", f"{__file__}/data", "can write to"),
        ("BRAKESITE_SECRET_KEY", "hunter2", "50 random characters"),
        ("BRAKESITE_DEBUG", "perhaps", "Use one of"),
        ("BRAKESITE_WORKERS", "0", "from 1 to 64"),
        ("BRAKESITE_SMTP_PORT", "smtp", "whole number"),
        ("BRAKESITE_MAIL_FROM", "nobody", "e-mail address"),
        ("BRAKESITE_RATE_PDF", "lots", "600/minute"),
        ("BRAKESITE_TIME_ZONE", "Mars/Olympus", "America/Chicago"),
        ("BRAKESITE_CLIENT_IP_HEADER", "X-Forwarded-For: 1", "header's name"),
        ("BRAKESITE_STORAGE_OPTIONS", "location=/srv", "JSON object"),
        ("DATABASE_URL", "mysql://me:hunter2@localhost/brakes", "postgres://"),
        ("DATABASE_URL", "postgres://me:hunter2@localhost:port/brakes", "postgres://"),
        ("DATABASE_URL", "brakes", "postgres://"),
    ],
)
def test_a_bad_setting_stops_the_start_with_a_hint(settings_with, name, value, hint):
    with pytest.raises(SystemExit, match=name) as stop:
        settings_with(**{name: value})
    assert hint in str(stop.value)
    assert "hunter2" not in str(stop.value)


def test_a_misspelt_variable_is_pointed_out(monkeypatch):
    monkeypatch.setenv("BRAKESITE_PUBLIC_URI", "https://example.com")
    [warning] = checks.variable_names()
    assert warning.hint == "Do you mean BRAKESITE_PUBLIC_URL?"


def test_a_storage_that_cannot_be_made_is_an_error(settings):
    assert checks.storage() == []
    settings.STORAGES = settings.STORAGES | {"default": {"BACKEND": "no.such.Storage"}}
    [error] = checks.storage()
    assert "BRAKESITE_STORAGE" in error.hint


def test_the_deploy_check_is_clean_with_a_public_https_address(tmp_path):
    site = Site(tmp_path, BRAKESITE_PUBLIC_URL="https://brakes.example.com")
    done = site.run("check", "--deploy", "--fail-level", "WARNING")
    assert done.stdout.strip() == "System check identified no issues (0 silenced).", done.stderr


def test_the_manuals_samples_keep_the_data_folder_and_the_links_private(settings):
    manual = (settings.BASE_DIR / "docs/operations.md").read_text()
    unit, nginx = (re.search(f"```{kind}\n(.*?)```", manual, re.DOTALL)[1] for kind in ("ini", "nginx"))
    assert {"StateDirectoryMode=0700", "UMask=0077"} <= set(unit.splitlines())
    servers = nginx.split("server {")[1:]
    assert servers
    for server in servers:
        for_every_location = server.partition("location")[0]
        assert "access_log off;" in for_every_location and "error_log /dev/null;" in for_every_location


def test_every_package_that_the_product_imports_is_declared(settings):
    def normal(name):
        return re.sub("[-_.]+", "-", name).lower()

    ours = ("brakesite", "worksheets", "catalog", "sizing", "released_names")
    required = re.findall(r"(?m)^[\w.-]+", (settings.BASE_DIR / "requirements.txt").read_text())
    declared = {*map(normal, required), "boto3", "botocore", "pydantic-core"}  # They come with others.
    code = "".join(path.read_text() for name in ours for path in (settings.BASE_DIR / name).rglob("*.py"))
    found = re.findall(r"(?m)^ *(?:import (\w+)[\w.]*(?: as \w+)?$|from (\w+)[\w.]* import )", code)
    imported = {"".join(names) for names in found} - {*ours, *sys.stdlib_module_names}
    providers = packages_distributions()
    assert "django" in imported
    assert {name for name in imported if not declared & set(map(normal, providers[name]))} == set()


def test_the_manual_lists_every_variable(settings):
    manual = (settings.BASE_DIR / "docs/operations.md").read_text()
    assert [name for name in checks.environment.known if f"`{name}`" not in manual] == []
