from django.urls import path

from worksheets.api.views import api

urlpatterns = [path("api/v1/", api.urls)]
