"""Which worksheets the queue shows, and in what order. No count or sort reads the whole table."""

from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple

import django_filters
from django import forms
from django.contrib.auth.models import User
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db.models import Q, QuerySet
from django.utils import timezone

from worksheets import search
from worksheets.access import roles
from worksheets.enquiries import listing as enquiry_listing
from worksheets.models import Worksheet
from worksheets.models.worksheet import OPEN, Status
from worksheets.procedures import BY_DUTY

PAGE_SIZE = 25
MOST_COUNTED = 1000
_FIRST_DAY, _LAST_DAY = date(2000, 1, 1), date(2999, 12, 31)

Worksheets = QuerySet[Worksheet]

TABS = {
    "open": "Open",
    Status.NEW.value: "New",
    Status.IN_REVIEW.value: "In review",
    Status.WAITING.value: "Waiting",
    Status.APPROVED.value: "Approved",
    Status.DECLINED.value: "Declined",
    Status.UNSENT.value: "Not sent",
    "all": "All",
}


def in_tab(worksheets: Worksheets, tab: str) -> Worksheets:
    """Work comes urgent and oldest first; the rest, newest first."""
    if tab == "open":
        worksheets = worksheets.filter(open_since__isnull=False)
    elif tab != "all":
        worksheets = worksheets.filter(status=tab)
    return worksheets.order_by(*(("-urgency", "open_since", "id") if tab in ("open", *OPEN) else ("-id",)))


def counted(worksheets: QuerySet[Any]) -> str:
    count = worksheets.order_by().values("pk")[: MOST_COUNTED + 1].count()
    return f"{MOST_COUNTED:,}+" if count > MOST_COUNTED else f"{count:,}"


def next_for(engineer: User, current: Worksheet) -> Worksheet | None:
    """The first in the queue that this engineer can get on with."""
    free = Worksheet.objects.filter(Q(engineer=None) | Q(engineer=engineer)).exclude(status=Status.WAITING)
    return in_tab(free.exclude(pk=current.pk), "open").first()


class Page(NamedTuple):
    rows: list[Worksheet]
    number: int
    has_next: bool


def page_of(worksheets: Worksheets, number: int) -> Page:
    """Django's paginator would count every row."""
    start = (number - 1) * PAGE_SIZE
    rows = list(
        worksheets.prefetch_related("engineer", enquiry_listing.prefetched())[start : start + PAGE_SIZE + 1]
    )
    return Page(rows[:PAGE_SIZE], number, len(rows) > PAGE_SIZE)


def _day(label: str) -> django_filters.DateFilter:
    limits = [MinValueValidator(_FIRST_DAY), MaxValueValidator(_LAST_DAY)]
    return django_filters.DateFilter(label=label, widget=forms.DateInput({"type": "date"}), validators=limits)


def _made_between(worksheets: Worksheets, since: date, until: date) -> Worksheets:
    """Left to itself, the database walks the whole queue in order, looking for a day with few rows."""
    days = Q(created__gte=_midnight(since), created__lt=_midnight(until + timedelta(days=1)))
    found = list(Worksheet.objects.filter(days).values_list("pk", flat=True)[: search.RARE + 1])
    return worksheets.filter(days if len(found) > search.RARE else Q(pk__in=found))


def _midnight(day: date) -> datetime:
    return datetime.combine(day, time(), timezone.get_current_timezone())


def _engineer_choices() -> list[tuple[str, str]]:
    return [("none", "Nobody"), *((str(user.pk), roles.name_of(user)) for user in roles.engineers())]


class QueueForm(forms.Form):
    status = forms.ChoiceField(choices=TABS.items(), required=False)
    page = forms.IntegerField(min_value=1, max_value=1_000_000, required=False)

    @property
    def tab(self) -> str:
        """A search or a flag looks everywhere, unless it is told where."""
        typed = self.cleaned_data
        return typed.get("status") or ("all" if typed.get("q") or typed.get("flagged") else "open")


class QueueFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(label="Search", method="by_words", max_length=200)
    duty = django_filters.ChoiceFilter(
        label="Duty", empty_label="Any", choices=[(duty, duty.capitalize()) for duty in BY_DUTY]
    )
    engineer = django_filters.ChoiceFilter(
        label="Engineer", method="by_engineer", empty_label="Anyone", choices=_engineer_choices
    )
    since = _day("Made from")
    until = _day("Made up to")
    flagged = django_filters.BooleanFilter(label="Flagged only", method="by_flag", widget=forms.CheckboxInput)

    class Meta:
        form = QueueForm

    def by_words(self, worksheets: Worksheets, name: str, query: str) -> Worksheets:
        found = search.matching(worksheets, query)
        if named := enquiry_listing.worksheets_named_by(query):
            return worksheets.filter(pk__in=named) | found
        return found

    def by_engineer(self, worksheets: Worksheets, name: str, key: str) -> Worksheets:
        return worksheets.filter(engineer=None if key == "none" else int(key))

    def by_flag(self, worksheets: Worksheets, name: str, only: bool) -> Worksheets:
        return worksheets.filter(flagged=True) if only else worksheets

    def filter_queryset(self, queryset: Worksheets) -> Worksheets:
        typed = dict(self.form.cleaned_data)
        since, until = typed.pop("since"), typed.pop("until")
        if since or until:
            queryset = _made_between(queryset, since or _FIRST_DAY, until or _LAST_DAY)
        for name, field in self.filters.items():
            queryset = field.filter(queryset, typed.get(name))
        return in_tab(queryset, self.form.tab)
