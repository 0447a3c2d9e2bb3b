"""Who is a sales engineer and who keeps the catalog. Neither role opens the other's door."""

from typing import Any

from django.contrib.auth.models import Group, Permission, User
from django.db.models import QuerySet

ENGINEERS = "Sales engineers"
CATALOG_ADMINS = "Catalog admins"
REVIEW = "worksheets.review_worksheet"


def ensure_groups() -> None:
    """Make the two groups, and give them any permission of theirs that they lack. Safe to repeat."""
    granted = {
        ENGINEERS: Permission.objects.filter(
            content_type__app_label="worksheets", codename="review_worksheet"
        ),
        CATALOG_ADMINS: Permission.objects.filter(content_type__app_label="catalog"),
    }
    for name, permissions in granted.items():
        Group.objects.get_or_create(name=name)[0].permissions.add(*permissions)


def engineers(*, superusers: bool = True) -> QuerySet[User]:
    found = User.objects.with_perm(
        REVIEW, include_superusers=superusers, backend="django.contrib.auth.backends.ModelBackend"
    )
    return found.order_by("first_name", "last_name", "username")


def name_of(user: User) -> str:
    return user.get_full_name() or user.get_username()


def admit_catalog_admins(instance: User | Group, action: str, pk_set: set[int] | None, **_: Any) -> None:
    """The admin lets in only staff, so joining the catalog admins makes a user staff."""
    if action != "post_add" or not pk_set:
        return
    if isinstance(instance, Group):
        if instance.name == CATALOG_ADMINS:
            User.objects.filter(pk__in=pk_set).update(is_staff=True)
    elif Group.objects.filter(pk__in=pk_set, name=CATALOG_ADMINS).exists():
        instance.is_staff = True
        instance.save(update_fields=["is_staff"])
