"""Every duty that the site can size, and the procedure that does it."""

from worksheets.procedures import brakes
from worksheets.procedures.drives import CLUTCH, GEARBOX

BY_DUTY = {duty: procedure for procedure in (brakes.PROCEDURE, CLUTCH, GEARBOX) for duty in procedure.fields}
