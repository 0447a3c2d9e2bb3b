"""The site's name, logo and contact details, for every page and report."""

from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from catalog import models, version
from catalog.models.site import PricesShown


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
    public_prices: bool = True
    """False where prices are for staff and quotations only."""
    quotation_terms: str = ""
    quotation_days: int = 30


@version.cached
def current() -> Branding:
    row = models.Branding.objects.first() or models.Branding()
    return Branding(
        name=row.site_name,
        logo_data_uri=row.logo,
        email=row.email,
        phone=row.phone,
        address=row.address,
        report_footer=row.report_footer,
        currency=row.currency,
        public_prices=row.prices_shown_to == PricesShown.EVERYONE,
        quotation_terms=row.quotation_terms,
        quotation_days=row.quotation_days,
    )


def context(request: HttpRequest) -> dict[str, Any]:
    return {"branding": SimpleLazyObject(current)}
