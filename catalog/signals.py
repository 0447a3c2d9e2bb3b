from django.dispatch import Signal

catalog_changed = Signal()
"""Sent once after each committed change to the catalog, with `version`, its new number."""
