"""Start-up checks for what a single variable's reader cannot see."""

import difflib
import os
import sys
from ctypes.util import find_library
from typing import Any

from django.conf import settings
from django.core import checks
from django.core.exceptions import ImproperlyConfigured
from django.core.files.storage import StorageHandler

from brakesite import environment


def variable_names(**_: Any) -> list[checks.CheckMessage]:
    messages: list[checks.CheckMessage] = []
    known = [name.removeprefix("BRAKESITE_") for name in environment.known]
    for name in sorted(os.environ.keys() - environment.known - {"BRAKESITE_CHROMIUM"}):
        if name.startswith("BRAKESITE_"):
            close = difflib.get_close_matches(name.removeprefix("BRAKESITE_"), known, n=1)
            meant = [full for full in environment.known if full.removeprefix("BRAKESITE_") in close]
            hint = f"Do you mean {meant[0]}?" if meant else "docs/operations.md lists the settings."
            messages.append(checks.Warning(f"{name} is not a setting.", hint, id="brakesite.W001"))
    return messages


def storage(**_: Any) -> list[checks.CheckMessage]:
    try:
        StorageHandler()["default"]
    except (ImproperlyConfigured, TypeError, ValueError) as error:
        hint = "Check BRAKESITE_STORAGE, a Django storage class, and BRAKESITE_STORAGE_OPTIONS."
        return [checks.Error(f"The storage for files cannot be made: {error}", hint, id="brakesite.E001")]
    return []


def pdf_library(**_: Any) -> list[checks.CheckMessage]:
    # Asking WeasyPrint would take a second. Other systems keep libraries where this search does not look.
    if sys.platform != "linux" or find_library("pangoft2-1.0"):
        return []
    hint = "On Debian: apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-liberation"
    return [checks.Warning("Pango was not found, and PDF reports need it.", hint, id="brakesite.W003")]


def public_address(**_: Any) -> list[checks.CheckMessage]:
    if settings.PUBLIC_URL.startswith("https:"):
        return []
    hint = "Set BRAKESITE_PUBLIC_URL, like https://brakes.example.com. That also mends the HTTPS warnings."
    return [checks.Warning("The site has no public HTTPS address.", hint, id="brakesite.W002")]
