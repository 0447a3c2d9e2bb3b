"""Caliper disc brake selection."""
