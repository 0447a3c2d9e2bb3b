"""The site's routes, and some with which a test makes its own server hang, wait or run out of patience."""

import threading
import time

from django.conf import settings
from django.http import FileResponse, HttpResponse
from django.urls import path

from brakesite import server, urls, watchdog
from worksheets import sizing_turns, turns


def draw(request):
    with turns.to_draw():
        return HttpResponse("drawn")


def hang_while_drawing(request):
    with turns.to_draw():
        threading.Event().wait()


def size_until_told(request):
    """Makes a file when it has its turn, and ends when that is deleted."""
    with sizing_turns.to_size():
        (begun := settings.DATA_DIR / "sizing").touch()
        while begun.exists():
            time.sleep(0.02)
    return HttpResponse("sized")


def download(request):
    """Answers as WhiteNoise does, with more than the system's buffers hold."""
    with (large := settings.DATA_DIR / "large").open("wb") as file:
        file.truncate(2**26)
    response = FileResponse(large.open("rb"))
    response._resource_closers.append(large.unlink)
    return response


def outgrow(request):
    server.MEMORY_CEILING = 0
    return HttpResponse()


def hurry(request):
    watchdog.LONGEST_WORK = server.LONGEST_SILENCE = 1
    turns.PATIENCE = 0.2
    return HttpResponse()


VIEWS = draw, hang_while_drawing, size_until_told, download, outgrow, hurry
urlpatterns = [path(view.__name__, view) for view in VIEWS] + urls.urlpatterns
