"""The site's name, logo and contact details, for every page and report."""

from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from catalog import models, version


@dataclass(frozen=True)
class Branding:
    name: str
    logo_data_uri: str
    """A PNG that the admin redrew from the upload, or empty."""
    email: str
    phone: str
    address: str
    report_footer: str
    currency: str


@version.cached
def current() -> Branding:
    row = models.Branding.objects.first() or models.Branding()
    return Branding(
        row.site_name, row.logo, row.email, row.phone, row.address, row.report_footer, row.currency
    )


def context(request: HttpRequest) -> dict[str, Any]:
    return {"branding": SimpleLazyObject(current)}
