"""Every worksheet, by its address, in the order of the start page."""

from worksheets.drives import layouts as drives
from worksheets.entry.layouts import brakes

LAYOUTS = {layout.slug: layout for layout in (*brakes.LAYOUTS, *drives.LAYOUTS)}
