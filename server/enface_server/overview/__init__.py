"""Knowing the state of every translation in the workspace. Start reading at `overview.py`."""
