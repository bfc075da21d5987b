"""Print preview, page set-up and export."""
