"""Errors, ids, JSON text and times."""
