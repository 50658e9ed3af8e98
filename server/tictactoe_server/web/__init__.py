"""The Tornado application."""
