"""Clutches and gearboxes: their tables, snapshot, admin and public pages."""
