"""Aligning two folders. `run.py` has the steps.

One process owns the output folder and hands jobs to workers, which only read. What a job returns is kept in the
ledger under a digest of all that it depends on. Resuming is thus no special case: every run takes every step, and
finds most jobs done. Lists of files live in SQLite, so that memory does not grow with the archive.
"""
