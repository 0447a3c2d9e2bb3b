"""Makes a form happen once, however often its button is pressed.

A form is known by its address, its sender and its fields. Django masks the CSRF field anew each time that
it draws a page, so the same words sent from a fresh page are a new form.
"""

import json
import time
from collections.abc import Iterable
from contextlib import suppress
from datetime import timedelta
from functools import wraps
from typing import Any

from django.contrib import messages
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.utils import timezone
from django.utils.crypto import salted_hmac

from worksheets import storage
from worksheets.access.engineers import View
from worksheets.models import PostedForm

REMEMBERED = timedelta(hours=1)
LEASE = timedelta(minutes=1)
"""A form that has been in hand for this long was left by a worker that was killed."""
_POLL_SECONDS = 0.05


def happens_once(view: View) -> View:
    """Decorates a view that stores something and then redirects.

    A repeat of its POST waits for the first to end, and is given the same redirect and messages.
    A POST that ends in any other way has stored nothing, and is forgotten.
    """

    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
        if request.method != "POST":
            return view(request, **arguments)
        digest = _digest(request)
        if earlier := _claim_or_wait(digest):
            _show(request, earlier.messages)
            return HttpResponseRedirect(earlier.location)
        claim, response = PostedForm.objects.filter(digest=digest), None
        try:
            response = view(request, **arguments)
        finally:
            # A disk that has just filled up must not hide what the view did. The claim then runs out.
            with suppress(storage.StorageError), storage.guarded():
                if isinstance(response, HttpResponseRedirect):
                    claim.update(location=response.url, messages=_show(request))
                else:
                    claim.delete()
        return response

    return guarded


def _digest(request: HttpRequest) -> str:
    files = [(name, file.name, file.size) for name, files in request.FILES.lists() for file in files]
    sent = [request.get_full_path(), request.user.pk, sorted(request.POST.lists()), files]
    return salted_hmac("posted form", json.dumps(sent), algorithm="sha256").hexdigest()


def _claim_or_wait(digest: str) -> PostedForm | None:
    """Returns the outcome of the same form, or None once this request is the one that must handle it."""
    PostedForm.objects.filter(created__lt=timezone.now() - REMEMBERED).delete()
    while True:
        earlier = PostedForm.objects.filter(digest=digest).first()
        if earlier is None:
            if _claim(digest):
                return None
        elif earlier.location:
            return earlier
        elif earlier.created < timezone.now() - LEASE:
            PostedForm.objects.filter(digest=digest, created=earlier.created, location="").delete()
        else:
            time.sleep(_POLL_SECONDS)


def _claim(digest: str) -> bool:
    try:
        with transaction.atomic():
            PostedForm.objects.create(digest=digest)
    except IntegrityError:
        return False
    return True


def _show(request: HttpRequest, more: Iterable[tuple[int, str]] = ()) -> list[tuple[int, str]]:
    """Adds messages to those that wait for the next page, each only once, and returns them all."""
    waiting = [(message.level, str(message)) for message in messages.get_messages(request)]
    every = list(dict.fromkeys([*waiting, *((level, text) for level, text in more)]))
    for level, text in every:  # reading them has used them up
        messages.add_message(request, level, text)
    return every
