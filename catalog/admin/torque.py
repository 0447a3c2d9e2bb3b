"""Shows the torques that a series or a rating gives, on its edit page."""

from typing import Any

from django.http import HttpRequest, HttpResponse

from catalog import snapshot
from catalog.admin.base import TableAdmin
from catalog.models import Rating
from catalog.pages.torque import TorqueSheet
from catalog.unit_choice import chosen_units


class TorqueAdmin(TableAdmin):
    change_form_template = "admin/catalog/torque_form.html"

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any
    ) -> HttpResponse:
        if (stored := context["original"]) and stored.pk:
            inlines = [form for inline in context["inline_admin_formsets"] for form in inline.formset]
            # While a large change waits for confirmation, its torques are what there is to check.
            typed = [form.instance for form in (context["adminform"].form, *inlines) if form.asking]
            context |= {"sheet": self._sheet(request, stored.pk, typed), "unsaved": bool(typed)}
        return super().render_change_form(request, context, *args, **kwargs)

    def _sheet(self, request: HttpRequest, pk: int, typed: list[Any]) -> TorqueSheet:
        def latest(row: Any) -> Any:
            return next((each for each in typed if each == row), row)

        row = latest(self.model.objects.get(pk=pk))
        if isinstance(row, Rating):
            series, ratings = row.series, [row]
        else:
            series, ratings = row, [latest(rating) for rating in row.rating_set.filter(retired=False)]
        stock = series.maker.disc_set.filter(offered=True, retired=False, ventilated=False)
        return TorqueSheet(
            snapshot.series(series, snapshot.maker(series.maker)),
            {rating.name: snapshot.rating(rating) for rating in ratings},
            chosen_units(request),
            stock=[disc.si("diameter") for disc in stock.exclude(thickness="")],
        )
