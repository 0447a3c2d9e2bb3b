"""The clutch and gearbox worksheets."""
