"""Signing in, and passwords, for engineers and catalog admins alike."""

from typing import Any

from django.contrib.auth import forms, views
from django.contrib.messages.views import SuccessMessageMixin
from django.urls import reverse, reverse_lazy

from worksheets.access.roles import REVIEW
from worksheets.mail import notices


class Login(views.LoginView):
    template_name = "desk/account/login.html"

    def get_success_url(self) -> str:
        """A catalog admin who came in by the desk's door is taken to the admin."""
        wanted, user = super().get_success_url(), self.request.user
        if wanted.startswith(reverse("desk:queue")) and user.is_staff and not user.has_perm(REVIEW):
            return reverse("admin:index")
        return wanted


class ResetForm(forms.PasswordResetForm):
    def send_mail(  # type: ignore[override]
        self, subject_template: str, body_template: str, context: dict[str, Any], *args: Any, **kwargs: Any
    ) -> None:
        path = reverse("desk:password_reset_confirm", args=[context["uid"], context["token"]])
        notices.offer_password_reset(context["user"], path)


class Reset(SuccessMessageMixin, views.PasswordResetView):
    template_name = "desk/account/reset.html"
    form_class = ResetForm
    success_url = reverse_lazy("desk:login")
    success_message = "If an account has that address, a link to set a new password is on its way."


class ConfirmReset(SuccessMessageMixin, views.PasswordResetConfirmView):
    template_name = "desk/account/password.html"
    success_url = reverse_lazy("desk:login")
    success_message = "Your password is set. Sign in with it."


class ChangePassword(SuccessMessageMixin, views.PasswordChangeView):
    template_name = "desk/account/password.html"
    extra_context = {"validlink": True}
    success_url = reverse_lazy("start")
    success_message = "Your password is changed."
