"""Errors, ids, JSON text, paths and times."""
