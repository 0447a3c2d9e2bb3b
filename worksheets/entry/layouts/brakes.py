"""The brake worksheets. Each is a preset of one duty, which asks about one machine in its own terms."""

from worksheets.entry.layouts.carrying import CONVEYOR, HOIST, LIFT, TRAVEL
from worksheets.entry.layouts.holding import HOLDING, SCREW
from worksheets.entry.layouts.slipping import SLIPPING, TENSIONING
from worksheets.entry.layouts.turning import MILL, STOPPING
from worksheets.entry.layouts.vehicle import VEHICLE

LAYOUTS = (STOPPING, HOIST, LIFT, TRAVEL, CONVEYOR, SCREW, MILL, TENSIONING, SLIPPING, VEHICLE, HOLDING)
