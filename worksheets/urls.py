from django.urls import include, path

urlpatterns = [
    path("", include("worksheets.entry.urls")),
    path("", include("worksheets.customer.urls")),
    path("", include("worksheets.desk.urls")),
    path("", include("worksheets.api.urls")),
]
