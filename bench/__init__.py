"""`make bench`: the speed and memory targets, measured against real servers on loopback."""
