from django.apps import AppConfig
from django.db.models.signals import m2m_changed, post_save


class WorksheetsConfig(AppConfig):
    name = "worksheets"

    def ready(self) -> None:
        from django.contrib.auth.models import User

        from catalog.signals import catalog_changed
        from worksheets import search
        from worksheets.access import roles
        from worksheets.models import Worksheet
        from worksheets.rechecks import impact
        from worksheets.revisions import revision_added
        from worksheets.workflow import progress

        revision_added.connect(progress.follow_revision)
        catalog_changed.connect(impact.start)
        post_save.connect(search.follow_save, Worksheet)
        m2m_changed.connect(roles.admit_catalog_admins, User.groups.through)
