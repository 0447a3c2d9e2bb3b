from django.contrib.auth.views import LogoutView
from django.urls import include, path, re_path
from django.views.generic import RedirectView

from worksheets.desk import accounts, customer, dashboard, erase_page, mail_page, queue, review, trial

REFERENCE = r"(?P<reference>[0-9A-Z]{4}-[0-9A-Z]{4})"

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

urlpatterns = [
    path("w/<slug:token>/send/", customer.send, name="send"),
    path("w/<slug:token>/reply/", customer.reply, name="reply"),
    path("desk/", include((desk, "desk"))),
    # The admin's sign-in page links to this name if it exists.
    path(
        "desk/forgotten/",
        RedirectView.as_view(pattern_name="desk:password_reset"),
        name="admin_password_reset",
    ),
]
