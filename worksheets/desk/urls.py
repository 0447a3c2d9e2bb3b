from django.contrib.auth.views import LogoutView
from django.urls import include, path, re_path
from django.views.generic import RedirectView

from worksheets.desk import (
    accounts,
    dashboard,
    enquiry_pages,
    erase_page,
    mail_page,
    queue,
    review,
    sales,
    trial,
)

REFERENCE = r"(?P<reference>[0-9A-Z]{4}-[0-9A-Z]{4})"
_ENQUIRY = r"^enquiries/(?P<reference>E-[0-9A-Z]{4}-[0-9A-Z]{4})"
_VERSION = r"quotation-(?P<version>[0-9]{1,6})"

desk = [
    path("", queue.queue, name="queue"),
    path("export.csv", queue.export, name="export"),
    path("dashboard/", dashboard.dashboard, name="dashboard"),
    path("mail/", mail_page.mail, name="mail"),
    path("erase/", erase_page.erase, name="erase"),
    re_path(f"^{REFERENCE}/$", review.review, name="review"),
    re_path(f"^{REFERENCE}/package/$", trial.try_package, name="package"),
    path("login/", accounts.Login.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("password/", accounts.ChangePassword.as_view(), name="password_change"),
    path("reset/", accounts.Reset.as_view(), name="password_reset"),
    path("reset/<slug:uidb64>/<slug:token>/", accounts.ConfirmReset.as_view(), name="password_reset_confirm"),
]

_enquiries = [
    path("quotations/", sales.quotations, name="quotations"),
    re_path(f"{_ENQUIRY}/$", enquiry_pages.enquiry_page, name="enquiry"),
    re_path(f"{_ENQUIRY}/quotation/$", enquiry_pages.edit, name="edit"),
    re_path(rf"{_ENQUIRY}/{_VERSION}\.pdf$", enquiry_pages.quotation_pdf, name="pdf"),
    re_path(rf"{_ENQUIRY}/{_VERSION}\.csv$", enquiry_pages.quotation_csv, name="csv"),
]

urlpatterns = [
    path("desk/", include((desk, "desk"))),
    path("desk/", include((_enquiries, "enquiries"))),
    # The admin's sign-in page links to this name if it exists.
    path(
        "desk/forgotten/",
        RedirectView.as_view(pattern_name="desk:password_reset"),
        name="admin_password_reset",
    ),
]
