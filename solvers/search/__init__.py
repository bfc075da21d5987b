"""The default method: NSGA-II with compiled local search."""
