"""The rules, and what a stored game means. Nothing here knows of SQL or HTTP."""
