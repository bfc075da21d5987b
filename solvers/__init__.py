"""Scheduling in whole numbers: no Qt, no files, no dates."""
