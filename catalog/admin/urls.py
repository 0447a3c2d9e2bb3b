from django.contrib import admin
from django.urls import path

from catalog.admin import history, preview, transfer, upkeep

staff = admin.site.admin_view

app_name = "catalog_admin"
urlpatterns = [
    path("import/", staff(transfer.transfer), name="transfer"),
    path("export/<slug:name>.<slug:ending>", staff(transfer.download), name="download"),
    path("confirm/", staff(preview.confirm), name="confirm"),
    path("revert/version/<int:version>/", staff(history.revert_version), name="revert_version"),
    path("revert/change/<int:pk>/", staff(history.revert_change), name="revert_change"),
    path("gaps/", staff(upkeep.gaps), name="gaps"),
    path("conflicts/", staff(upkeep.conflicts), name="conflicts"),
    path("conflicts/<int:pk>/", staff(upkeep.settle), name="settle"),
]
