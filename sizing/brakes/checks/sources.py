"""Where a limit comes from when it is no maker's."""

POLICY = "Sizing policy"
METHOD = "Sizing method"
WORKSHEET = "The worksheet"
