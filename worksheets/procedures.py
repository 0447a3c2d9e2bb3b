"""Every duty that the site can size, and the procedure that does it."""

from worksheets import brakes

BY_DUTY = {duty: procedure for procedure in (brakes.PROCEDURE,) for duty in procedure.fields}
