from django.urls import include, path

from catalog.drives import pages as drives
from catalog.pages import brakes, parts, search, sections

sections.register(brakes.SECTION)
sections.register(parts.SECTION)
sections.register(drives.CLUTCHES)
sections.register(drives.GEARBOXES)

app_name = "catalog"
urlpatterns = [
    path("catalog/search/", search.search, name="search"),
    path("catalog/", include([url for section in sections.SECTIONS for url in section.urls])),
]
