"""Every worksheet, by its address, in the order of the start page."""

from worksheets.entry.layouts import brakes, drives

LAYOUTS = {layout.slug: layout for layout in (*brakes.LAYOUTS, *drives.LAYOUTS)}
