"""Every duty that the site can size, and the procedure that does it."""

from worksheets import brakes
from worksheets.drives.procedures import CLUTCH, GEARBOX

BY_DUTY = {duty: procedure for procedure in (brakes.PROCEDURE, CLUTCH, GEARBOX) for duty in procedure.fields}
