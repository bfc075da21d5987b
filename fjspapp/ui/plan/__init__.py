"""The Plan page: run the search, then choose among its plans."""
