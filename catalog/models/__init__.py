from catalog.drives import models as drives
from catalog.models.calipers import Caliper, Rating, Series
from catalog.models.conditions import Condition
from catalog.models.history import Baseline, Change, Conflict, Edit, State
from catalog.models.imports import ColumnChoice, Preview
from catalog.models.makers import Lining, Maker, Material, Seals
from catalog.models.parts import Accessory, Disc, Hub, Intensifier
from catalog.models.site import Branding, Policy
from catalog.models.spares import Spare

__all__ = [
    "Accessory",
    "Baseline",
    "Branding",
    "Caliper",
    "Change",
    "ColumnChoice",
    "Condition",
    "Conflict",
    "Disc",
    "Edit",
    "Hub",
    "Intensifier",
    "Lining",
    "Maker",
    "Material",
    "Policy",
    "Preview",
    "Rating",
    "Seals",
    "Series",
    "Spare",
    "State",
    "drives",
]
