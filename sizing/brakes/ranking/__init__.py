"""Finds the packages that pass, and puts the best first."""
