"""The duties that a brake can have. Each is one file, and one entry in `MACHINES`."""

from sizing.brakes.duties.holding import Holding
from sizing.brakes.duties.machine import Machine
from sizing.brakes.duties.slipping import Slipping
from sizing.brakes.duties.stopping import Stopping
from sizing.brakes.duties.tensioning import Tensioning
from sizing.brakes.duties.vehicle import Vehicle

MACHINES: dict[str, type[Machine]] = {
    machine.duty.value: machine for machine in (Stopping, Holding, Tensioning, Vehicle, Slipping)
}
