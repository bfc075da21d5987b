"""The Times page."""
