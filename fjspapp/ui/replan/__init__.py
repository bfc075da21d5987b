"""Replanning from a moment, and keeping and comparing plans."""
