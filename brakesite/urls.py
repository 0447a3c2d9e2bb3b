from django.contrib import admin
from django.urls import include, path, re_path

from brakesite import errors, views

urlpatterns = [
    re_path(r"^health/?$", views.health, name="health"),
    path("robots.txt", views.robots, name="robots"),
    path("admin/catalog/", include("catalog.admin.urls")),
    path("admin/", admin.site.urls),
    path("", include("catalog.urls")),
    path("", include("worksheets.urls")),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error
