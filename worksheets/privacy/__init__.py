"""Erases a customer's personal data."""
