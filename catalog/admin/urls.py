from django.contrib import admin
from django.urls import path

from catalog.admin import history, preview, repricing, transfer, upkeep

staff = admin.site.admin_view

app_name = "catalog_admin"
urlpatterns = [
    path("import/", staff(transfer.transfer), name="transfer"),
    path("export/<slug:name>.<slug:ending>", staff(transfer.download), name="download"),
    path("prices/", staff(transfer.price_list), name="price_list"),
    path("prices/change/", staff(repricing.change_prices), name="change_prices"),
    path("preview/<slug:token>/", staff(preview.again), name="preview"),
    path("preview/<slug:token>/skipped.csv", staff(preview.skipped), name="skipped"),
    path("preview/<slug:token>/columns/<int:index>/", staff(transfer.pick_columns), name="pick_columns"),
    path("confirm/", staff(preview.confirm), name="confirm"),
    path("revert/version/<int:version>/", staff(history.revert_version), name="revert_version"),
    path("revert/change/<int:pk>/", staff(history.revert_change), name="revert_change"),
    path("gaps/", staff(upkeep.gaps), name="gaps"),
    path("conflicts/", staff(upkeep.conflicts), name="conflicts"),
    path("conflicts/<int:pk>/", staff(upkeep.settle), name="settle"),
]
