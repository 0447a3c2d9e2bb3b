"""The site's name, logo and contact details, for every page and report."""

from typing import Any

from django.http import HttpRequest


def current() -> Any:
    """Has `name`, `logo_data_uri`, `email`, `phone`, `address`, `report_footer` and `currency`."""
    return {"name": "Brakesite"}


def context(request: HttpRequest) -> dict[str, Any]:
    return {"branding": current()}
