"""Shows the mail that has not gone out, and sends it again."""

from django.conf import settings
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from worksheets.access.engineers import DeskRequest, engineers_only
from worksheets.forms.once import happens_once
from worksheets.mail import outbox
from worksheets.models import Mail

MOST_SHOWN = 100


@engineers_only
@require_http_methods(["GET", "HEAD", "POST"])
@happens_once
def mail(request: DeskRequest) -> HttpResponse:
    if request.method == "POST":
        _act(request)
        return redirect("desk:mail")
    mails = Mail.objects.select_related("worksheet").defer("body").order_by("-id")
    context = {
        "unsent": mails.filter(state__in=outbox.UNSENT)[:MOST_SHOWN],
        "held": mails.filter(state=Mail.State.HELD)[:MOST_SHOWN],
        "sent": mails.filter(state__in=outbox.DONE)[:20],
        "idle_worker": outbox.in_trouble().filter(state=Mail.State.QUEUED, error="").exists(),
        "mail_folder": outbox.writes_files() and settings.EMAIL_FILE_PATH,
    }
    return render(request, "desk/mail.html", context)


def _act(request: DeskRequest) -> None:
    if "discard" in request.POST:
        count = _one(request.POST["discard"]).exclude(state__in=outbox.DONE).delete()[0]
        messages.success(request, f"Mails discarded: {count}.")
    else:
        which = request.POST.get("retry", "")
        undelivered = outbox.in_trouble().exclude(state=Mail.State.UNCONFIRMED)
        count = outbox.retry(undelivered if which == "all" else _one(which))
        messages.success(request, f"Mails queued to go now: {count}.")


def _one(key: str) -> QuerySet[Mail]:
    return Mail.objects.filter(pk=int(key) if key.isdecimal() and len(key) < 18 else 0)
