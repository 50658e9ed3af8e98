"""Set-up and build steps, shared by run.py and the wheel's build."""
