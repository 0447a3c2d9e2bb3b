from django.urls import path

from worksheets.entry import live, views

urlpatterns = [
    path("", views.start, name="start"),
    path("recent/", views.recent_worksheets, name="recent"),
    path("worksheet/<slug:duty>/", views.worksheet, name="worksheet"),
    path("worksheet/<slug:duty>/live/", live.panel, name="live"),
    path("worksheet/<slug:duty>/fields/", live.redraw, name="redraw"),
    path("w/<slug:token>/change/", views.revise, name="revise"),
    path("w/<slug:token>/copy/", views.copy, name="copy"),
    path("w/<slug:token>/files/<int:pk>/", views.attachment, name="attachment"),
]
